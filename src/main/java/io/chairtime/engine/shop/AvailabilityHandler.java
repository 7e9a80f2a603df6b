package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.CalendarSnapshot;
import io.chairtime.model.availability.FreeRanges;
import io.chairtime.model.availability.MoveChoiceResolver;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.OpeningSearch;
import io.chairtime.model.availability.Planner;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ResolvedServiceChoice;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.SlotListing;
import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.availability.StylistDaySlots;
import io.chairtime.model.availability.VisitPlanner;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Answers availability queries from a snapshot of the stylist-days. It starts no verticle. */
final class AvailabilityHandler {
  private final LoadedShop shop;

  AvailabilityHandler(LoadedShop shop) {
    this.shop = shop;
  }

  Future<StylistDaySlots> day(RequestOrigin origin, Query.ScanDay scan) {
    ShopCatalog catalog = shop.catalog().seenBy(origin);
    long id = scan.resourceId();
    catalog.require(scan.kind(), id);
    WorkingTime workingTime = catalog.member(id).workingTime();
    List<MinuteRange> shifts = workingTime.shiftsOn(scan.date());
    if (shifts.isEmpty()) return succeededFuture(new StylistDaySlots(shop.zone(), List.of()));
    Instant now = shop.node().now();
    Shop.Settings settings = catalog.settings();
    int minutes = Objects.requireNonNullElse(scan.minutes(), settings.slotMinutes());
    MinuteRange starts = new MinuteRange(shifts.get(0).from(), shifts.get(shifts.size() - 1).to());
    return shop.days()
        .snapshot(
            catalog,
            List.of(id),
            new MinuteRange(starts.from(), starts.to() + minutes),
            StylistDay.NO_ONE,
            now)
        .map(
            calendar ->
                StylistDaySlots.of(
                    settings, workingTime, shifts, minutes, calendar.calendarOf(id), now));
  }

  Future<Availability> range(RequestOrigin origin, Query.ScanRange scan) {
    Long movingId = scan.movingId();
    if (movingId == null)
      return range(
          ResolvedServiceChoice.of(shop.catalog().seenBy(origin), scan.choice(), Set.of()),
          scan,
          StylistDay.NO_ONE);
    return shop.lookup()
        .appointment(origin, movingId)
        .compose(
            moving -> {
              moving.requireMovable();
              ResolvedServiceChoice resolved =
                  MoveChoiceResolver.anywhere(
                      shop.catalog().seenBy(origin, moving.placement()),
                      moving.placement(),
                      scan.choice(),
                      Set.of());
              return range(resolved, scan, movingId);
            });
  }

  private Future<Availability> range(
      ResolvedServiceChoice resolved, Query.ScanRange scan, long ignoredOwner) {
    Future<Availability> listed =
        list(resolved, window(scan.dates()), scan.listing(), ignoredOwner);
    if (scan.listing() == Availability.Listing.FIRST_ONLY) return listed;
    return listed.map(
        found -> OpeningSearch.withClosedDates(found, resolved, scan.dates(), shop.node().now()));
  }

  /** Free ranges ignore the gap rule, because they describe free time and not one booking. */
  Future<FreeRanges> freeRanges(RequestOrigin origin, Query.ScanFreeRanges scan) {
    ResolvedServiceChoice resolved =
        ResolvedServiceChoice.of(
            shop.catalog().seenBy(origin), scan.choice(), Set.of(OverridableRule.GAPS));
    MinuteRange window = window(scan.dates());
    return openings(
            resolved,
            window,
            OpeningSearch.surroundings(resolved.relevantTime(window)),
            StylistDay.NO_ONE)
        .map(OpeningSearch::ranges);
  }

  Future<SlotListing> table(RequestOrigin origin, Query.ScanSlots scan) {
    ResolvedServiceChoice resolved =
        ResolvedServiceChoice.of(shop.catalog().seenBy(origin), scan.choice(), Set.of());
    MinuteRange window = window(scan.dates());
    Instant now = shop.node().now();
    return shop.days()
        .snapshot(
            resolved.catalog(),
            resolved.resourceIds(),
            resolved.relevantTime(window),
            StylistDay.NO_ONE,
            now)
        .map(
            calendar ->
                SlotListing.of(new Planner(resolved, calendar, now), window, scan.withPast()));
  }

  Future<AssignedSlot> dryRun(RequestOrigin origin, Query.DryRun scan) {
    RequestedSlot slotRequest = scan.wish();
    ResolvedServiceChoice resolved =
        ResolvedServiceChoice.of(
                shop.catalog().seenBy(origin), slotRequest.choice(), slotRequest.waived())
            .forClaim();
    long start = EpochMinutes.floor(slotRequest.start());
    Instant now = shop.node().now();
    return shop.days()
        .snapshot(
            resolved.catalog(),
            resolved.resourceIds(),
            resolved.relevantTime(new MinuteRange(start, start + 1)),
            StylistDay.NO_ONE,
            now)
        .map(
            calendar ->
                new Planner(resolved, calendar, now)
                    .place(slotRequest.start(), scan.planned(), ThreadLocalRandom.current()));
  }

  Future<ShopDayView> dayView(RequestOrigin origin, Query.WatchDay scan) {
    ShopCatalog catalog = shop.catalog().seenBy(origin);
    Instant now = shop.node().now();
    MinuteRange day = window(new DateRange(scan.date(), scan.date()));
    ServiceChoice choice = scan.choice();
    if (choice != null)
      return list(
              ResolvedServiceChoice.of(catalog, choice, Set.of()),
              day,
              Availability.Listing.BY_TIME,
              StylistDay.NO_ONE)
          .map(openings -> new ShopDayView(shop.zone(), scan.date(), List.of(), openings));

    List<Long> ids = catalog.members().stream().map(ShopCatalog.Member::id).toList();
    Future<CalendarSnapshot> calendar =
        shop.days().snapshot(catalog, ids, day, StylistDay.NO_ONE, now);
    List<Future<ShopDayView.Column>> columns =
        ids.stream()
            .map(
                id ->
                    shop.days()
                        .claimsOn(id, scan.date(), now)
                        .compose(
                            claims ->
                                calendar.map(
                                    taken ->
                                        ShopDayView.Column.of(
                                            catalog.member(id),
                                            day,
                                            taken.calendarOf(id),
                                            claims))))
            .toList();
    return Future.all(columns)
        .map(all -> new ShopDayView(shop.zone(), scan.date(), all.list(), null));
  }

  Future<MultiServiceVisit.Plans> visits(RequestOrigin origin, Query.ScanVisits scan) {
    ShopCatalog catalog = shop.catalog().seenBy(origin);
    Instant now = shop.node().now();
    MinuteRange window = window(scan.dates());
    VisitPlanner visitPlanner = new VisitPlanner(catalog, scan.visit(), Set.of(), false);
    return shop.days()
        .snapshot(
            catalog, visitPlanner.resourceIds(), visitPlanner.reach(window), StylistDay.NO_ONE, now)
        .map(
            calendar ->
                new MultiServiceVisit.Plans(
                    shop.zone(),
                    visitPlanner.search(window, calendar, now, ThreadLocalRandom.current())));
  }

  Future<Availability> list(
      ResolvedServiceChoice resolved,
      MinuteRange window,
      Availability.Listing listing,
      long ignoredOwner) {
    MinuteRange reach = resolved.relevantTime(window);
    if (listing == Availability.Listing.BY_FIT) reach = OpeningSearch.surroundings(reach);
    return openings(resolved, window, reach, ignoredOwner).map(openings -> openings.list(listing));
  }

  private Future<OpeningSearch> openings(
      ResolvedServiceChoice resolved, MinuteRange window, MinuteRange reach, long ignoredOwner) {
    Instant now = shop.node().now();
    return shop.days()
        .snapshot(resolved.catalog(), resolved.resourceIds(), reach, ignoredOwner, now)
        .map(calendar -> new OpeningSearch(new Planner(resolved, calendar, now), window));
  }

  private MinuteRange window(DateRange dates) {
    return shop.catalog().clock().span(dates.from(), dates.to());
  }
}
