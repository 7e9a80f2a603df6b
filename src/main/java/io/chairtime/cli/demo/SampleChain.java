package io.chairtime.cli.demo;

import io.chairtime.accounts.CompanyCreation;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedPermissions;
import io.chairtime.model.Page;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.CompanySite;
import io.chairtime.model.time.DateRange;
import io.vertx.core.json.JsonObject;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * Creates the demo's fictional chain, through the same services as any other company. Its methods
 * block.
 */
public final class SampleChain {
  private final ApplicationServices backend;
  private final CatalogServices catalog;
  private final InstantSource clock;

  public SampleChain(ApplicationServices backend, InstantSource clock) {
    this.clock = clock;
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

    catalog
        .companies()
        .update(
            owner,
            company -> company,
            site -> new CompanySite(site.slug(), SamplePictures.BRAND_COLOR, site.logo()))
        .await();
    catalog.companies().setLogo(owner, SamplePictures.logo()).await();
    Map<Long, SampleTeam.Trade> trades = new LinkedHashMap<>();
    List<Long> shopIds = new ArrayList<>();
    for (SampleTeam.Branch branch : SampleTeam.BRANCHES) shopIds.add(open(owner, branch, trades));
    for (SampleMenu.Item item : SampleMenu.ALL) {
      List<Long> stylistIds =
          trades.keySet().stream().filter(id -> item.trades().contains(trades.get(id))).toList();
      catalog
          .services()
          .create(owner, new Service(0, item.details(), stylistIds, List.of(), List.of()))
          .await();
    }
    SampleBookings bookings = new SampleBookings(backend.scheduling(), owner, clock.instant());
    SampleCustomerRecords.add(backend.customers(), owner, shopIds.get(0));
    bookings.openBusyShop(shopIds.get(0));
    shopIds.stream().skip(1).forEach(bookings::fillQuietShop);
    return credentials;
  }

  /** Makes the first shop busy again, if days have passed since it was filled. */
  public void refill(CompanyCreation.Credentials credentials) {
    Caller owner = callerOf(credentials);
    SampleBookings bookings = new SampleBookings(backend.scheduling(), owner, clock.instant());
    firstShop(owner).forEach(shop -> bookings.refillBusyShop(shop.id()));
  }

  /** Today's date in the first shop. */
  public LocalDate today() {
    return LocalDate.ofInstant(clock.instant(), SampleTeam.BRANCHES.get(0).settings().timeZone());
  }

  /** Gives the first shop a receptionist, and returns their email and password. */
  public JsonObject hireReceptionist(CompanyCreation.Credentials credentials) {
    Caller owner = callerOf(credentials);
    String email = credentials.ownerEmail().replace("owner", "desk");
    StaffPosition position =
        new StaffPosition(Role.RECEPTIONIST, firstShop(owner).map(Shop::id).toList(), null);
    String password =
        backend.accounts().companyCreation().addStaff(owner.companyId(), email, position).await();
    return JsonObject.of("email", email, "password", password);
  }

  /** The path of the company's home page. */
  public String homePage(CompanyCreation.Credentials credentials) {
    return "/c/" + catalog.companies().site(callerOf(credentials)).await().slug();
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
                    .filter(stylist -> stylist.goesBy(SampleTeam.MIKE))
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
    LocalDate tomorrow =
        LocalDate.ofInstant(clock.instant(), shop.settings().timeZone()).plusDays(1);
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

  /** Adds a shop and its stylists. Each has a day off in the week, but not today. */
  private long open(Caller owner, SampleTeam.Branch branch, Map<Long, SampleTeam.Trade> trades) {
    Shop shop = catalog.shops().create(owner, branch.settings()).await();
    LocalDate today = LocalDate.ofInstant(clock.instant(), shop.settings().timeZone());
    for (SampleTeam.Member member : branch.team()) {
      long id =
          catalog.resources(Resource.Kind.STYLIST).create(owner, member.details()).await().id();
      Schedule schedule = member.schedule(today, today.getDayOfWeek().plus(6 - trades.size() % 6));
      catalog
          .resources(Resource.Kind.STYLIST)
          .setPhoto(owner, id, SamplePictures.portrait(member, trades.size()))
          .await();
      catalog.schedules(Resource.Kind.STYLIST).put(owner, shop.id(), id, none -> schedule).await();
      trades.put(id, member.trade());
    }
    return shop.id();
  }

  private static Caller callerOf(CompanyCreation.Credentials credentials) {
    return new Caller(GrantedPermissions.ofOperator(Long.parseLong(credentials.companyId())));
  }
}
