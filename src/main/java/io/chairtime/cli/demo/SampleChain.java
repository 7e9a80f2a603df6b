package io.chairtime.cli.demo;

import io.chairtime.accounts.CompanyCreation;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedPermissions;
import io.chairtime.model.Page;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.DateRange;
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

/**
 * Creates the demo's fictional chain, through the same services as any other company. Its methods
 * block.
 */
public final class SampleChain {
  private static final String MIKE = "@FadeMasterMike";
  private static final List<DayOfWeek> EVERY_DAY = List.of(DayOfWeek.values());

  private final ApplicationServices backend;
  private final CatalogServices catalog;

  public SampleChain(ApplicationServices backend) {
    this.backend = backend;
    this.catalog = backend.catalog();
  }

  public CompanyCreation.Credentials load() {
    // Account emails are unique in an installation, and a database can have several sample chains.
    String ownerEmail =
        "owner-"
            + Integer.toHexString(ThreadLocalRandom.current().nextInt())
            + "@fade-and-co.example";
    CompanyCreation.Credentials credentials =
        backend.accounts().companyCreation().create("Fade & Co.", ownerEmail).await();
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
        Service.Details.plain("Haircut", ServiceTiming.plain(30), new BigDecimal("35.00")),
        everyone);
    service(
        owner,
        Service.Details.plain("Skin fade", ServiceTiming.plain(60), new BigDecimal("50.00")),
        barbers);
    service(
        owner,
        Service.Details.plain(
            "Hot towel shave",
            new ServiceTiming(45, null, false, 0, 15, List.of()),
            new BigDecimal("40.00")),
        barbers);
    service(
        owner,
        Service.Details.plain(
            "Colour",
            new ServiceTiming(
                120, null, false, 0, 0, List.of(new ServiceTiming.Processing(30, 60))),
            new BigDecimal("110.00")),
        colourists);
    SampleBookings bookings = new SampleBookings(backend.scheduling(), owner);
    Stream.of(brooklyn, chicago, berlin, sydney).forEach(bookings::fill);
    return credentials;
  }

  /** The path of the first shop's booking page. */
  public Optional<String> bookingPage(CompanyCreation.Credentials credentials) {
    return firstShop(callerOf(credentials)).map(shop -> "/book/" + shop.slug()).findFirst();
  }

  /** The body of a request for Mike's first opening from tomorrow on, while there is one. */
  public Optional<JsonObject> nextBooking(CompanyCreation.Credentials credentials) {
    Caller owner = callerOf(credentials);
    return firstShop(owner)
        .map(shop -> backend.scheduling().searches().overview(owner, shop.id()).await())
        .flatMap(
            overview ->
                overview.stylists().stream()
                    .filter(stylist -> stylist.goesBy(MIKE))
                    .flatMap(
                        mike ->
                            overview.offers().stream()
                                .filter(shopService -> shopService.stylistIds().contains(mike.id()))
                                .flatMap(
                                    shopService ->
                                        openings(owner, overview.shop(), shopService, mike))))
        .findFirst();
  }

  private Stream<Shop> firstShop(Caller owner) {
    return catalog.shops().list(owner, new Page.Request(1, null)).await().items().stream();
  }

  private Stream<JsonObject> openings(
      Caller owner, Shop shop, ShopService shopService, Resource stylist) {
    LocalDate tomorrow = LocalDate.now(shop.settings().timeZone()).plusDays(1);
    Availability free =
        backend
            .scheduling()
            .searches()
            .availability(
                owner,
                shop.id(),
                new ServiceChoice(shopService.serviceId(), stylist.id()),
                new DateRange(tomorrow, tomorrow.plusDays(13)),
                Availability.Listing.BY_TIME,
                null)
            .await();
    return free.openings().stream()
        .map(
            opening ->
                new JsonObject()
                    .put("shopId", Long.toString(shop.id()))
                    .put("serviceId", Long.toString(shopService.serviceId()))
                    .put("stylistId", Long.toString(stylist.id()))
                    .put("start", TextValueFormats.write(opening.start(), free.zone()))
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

  /** Adds a stylist who works every day, with a one-hour break after three hours. */
  private long stylist(
      Caller owner, long shopId, String name, String screenName, int opens, int closes) {
    long id =
        catalog
            .resources(Resource.Kind.STYLIST)
            .create(owner, new Resource.Details(name, screenName, 1))
            .await()
            .id();
    List<TimeOfDayRange> shift = List.of(TimeOfDayRange.between(opens * 60, closes * 60));
    Schedule.Break pause =
        new Schedule.Break(
            EVERY_DAY,
            TimeOfDayRange.between((opens + 3) * 60, (opens + 4) * 60),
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

  private static Caller callerOf(CompanyCreation.Credentials credentials) {
    return new Caller(GrantedPermissions.ofOperator(Long.parseLong(credentials.companyId())));
  }
}
