package io.chairtime.cli;

import io.chairtime.accounts.Founding;
import io.chairtime.catalog.Catalog;
import io.chairtime.http.Backend;
import io.chairtime.http.Formats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Grant;
import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.Dates;
import io.chairtime.model.Hours;
import io.chairtime.model.Offer;
import io.chairtime.model.Page;
import io.chairtime.model.Resource;
import io.chairtime.model.Schedule;
import io.chairtime.model.Service;
import io.chairtime.model.Shop;
import io.chairtime.model.Timing;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fictional chain to try things on, made through the same services as any other. Blocks. */
final class SampleChain {
  private static final String MIKE = "@FadeMasterMike";
  private static final List<DayOfWeek> EVERY_DAY = List.of(DayOfWeek.values());

  private final Backend backend;
  private final Catalog catalog;

  SampleChain(Backend backend) {
    this.backend = backend;
    this.catalog = backend.catalog();
  }

  Founding.Credentials load() {
    // Account emails are unique in an installation, and a database can have several sample chains.
    String ownerEmail =
        "owner-"
            + Integer.toHexString(ThreadLocalRandom.current().nextInt())
            + "@fade-and-co.example";
    Founding.Credentials credentials =
        backend.accounts().founding().create("Fade & Co.", ownerEmail).await();
    Caller owner = callerOf(credentials);

    long brooklyn = shop(owner, "Fade & Co. Brooklyn", "America/New_York", "USD");
    long chicago = shop(owner, "Fade & Co. Wicker Park", "America/Chicago", "USD");
    long berlin = shop(owner, "Fade & Co. Kreuzberg", "Europe/Berlin", "EUR");
    long sydney = shop(owner, "Fade & Co. Newtown", "Australia/Sydney", "AUD");
    List<Long> barbers =
        List.of(
            stylist(owner, brooklyn, "Mike Sample", MIKE, 9, 17),
            stylist(owner, chicago, "Luis Sample", "@LuisLines", 8, 16),
            stylist(owner, berlin, "Deniz Sample", "@NightCutsDeniz", 18, 2),
            stylist(owner, sydney, "Tama Sample", "@TamaTapers", 9, 17));
    List<Long> colourists =
        List.of(
            stylist(owner, brooklyn, "Priya Sample", "@PriyaColours", 10, 19),
            stylist(owner, chicago, "Dana Sample", "@DanaDoesHair", 11, 20),
            stylist(owner, berlin, "Olena Sample", "@OlenaStyles", 10, 18));
    List<Long> everyone = Stream.concat(barbers.stream(), colourists.stream()).toList();

    service(
        owner,
        Service.Details.plain("Haircut", Timing.plain(30), new BigDecimal("35.00")),
        everyone);
    service(
        owner,
        Service.Details.plain("Skin fade", Timing.plain(60), new BigDecimal("50.00")),
        barbers);
    service(
        owner,
        Service.Details.plain(
            "Hot towel shave",
            new Timing(45, null, false, 0, 15, List.of()),
            new BigDecimal("40.00")),
        barbers);
    service(
        owner,
        Service.Details.plain(
            "Colour",
            new Timing(120, null, false, 0, 0, List.of(new Timing.Processing(30, 60))),
            new BigDecimal("110.00")),
        colourists);
    SampleDiary diary = new SampleDiary(backend.scheduling(), owner);
    Stream.of(brooklyn, chicago, berlin, sydney).forEach(diary::fill);
    return credentials;
  }

  /** The path of the first shop's booking page. */
  Optional<String> bookingPage(Founding.Credentials credentials) {
    return firstShop(callerOf(credentials)).map(shop -> "/book/" + shop.slug()).findFirst();
  }

  /** The body of a request for Mike's first opening from tomorrow on, while there is one. */
  Optional<JsonObject> nextBooking(Founding.Credentials credentials) {
    Caller owner = callerOf(credentials);
    return firstShop(owner)
        .map(shop -> backend.scheduling().searches().shopFront(owner, shop.id()).await())
        .flatMap(
            front ->
                front.stylists().stream()
                    .filter(stylist -> stylist.goesBy(MIKE))
                    .flatMap(
                        mike ->
                            front.offers().stream()
                                .filter(offer -> offer.stylistIds().contains(mike.id()))
                                .flatMap(offer -> openings(owner, front.shop(), offer, mike))))
        .findFirst();
  }

  private Stream<Shop> firstShop(Caller owner) {
    return catalog.shops().list(owner, new Page.Request(1, null)).await().items().stream();
  }

  private Stream<JsonObject> openings(Caller owner, Shop shop, Offer offer, Resource stylist) {
    LocalDate tomorrow = LocalDate.now(shop.settings().timeZone()).plusDays(1);
    Availability free =
        backend
            .scheduling()
            .searches()
            .availability(
                owner,
                shop.id(),
                new Choice(offer.serviceId(), stylist.id()),
                new Dates(tomorrow, tomorrow.plusDays(13)),
                Availability.Listing.BY_TIME,
                null)
            .await();
    return free.openings().stream()
        .map(
            opening ->
                new JsonObject()
                    .put("shopId", Long.toString(shop.id()))
                    .put("serviceId", Long.toString(offer.serviceId()))
                    .put("stylistId", Long.toString(stylist.id()))
                    .put("start", Formats.write(opening.start(), free.zone()))
                    .put(
                        "customer",
                        new JsonObject()
                            .put("name", "Ann Example")
                            .put("email", "ann@example.com")));
  }

  private long shop(Caller owner, String name, String zone, String currency) {
    return catalog
        .shops()
        .create(
            owner,
            Shop.Settings.defaults(name, ZoneId.of(zone), Currency.getInstance(currency))
                .reachedAt("1 Sample Street", null))
        .await()
        .id();
  }

  /** Works every day, with an hour's break three hours in. */
  private long stylist(
      Caller owner, long shopId, String name, String screenName, int opens, int closes) {
    long id =
        catalog
            .resources(Resource.Kind.STYLIST)
            .create(owner, new Resource.Details(name, screenName, 1))
            .await()
            .id();
    List<Hours> shift = List.of(Hours.between(opens * 60, closes * 60));
    Schedule.Break pause =
        new Schedule.Break(
            EVERY_DAY,
            Hours.between((opens + 3) * 60, (opens + 4) * 60),
            opens < 12 ? "Lunch Break" : "Dinner Break");
    Schedule schedule =
        new Schedule(
            EVERY_DAY.stream().collect(Collectors.toMap(day -> day, day -> shift)),
            List.of(pause),
            Map.of());
    catalog.schedules(Resource.Kind.STYLIST).put(owner, shopId, id, none -> schedule).await();
    return id;
  }

  private void service(Caller owner, Service.Details details, List<Long> stylistIds) {
    catalog
        .services()
        .create(owner, new Service(0, details, stylistIds, List.of(), List.of()))
        .await();
  }

  private static Caller callerOf(Founding.Credentials credentials) {
    return new Caller(Grant.ofOperator(Long.parseLong(credentials.companyId())));
  }
}
