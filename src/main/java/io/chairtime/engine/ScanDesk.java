package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.Dates;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.DaySheet;
import io.chairtime.model.Demand;
import io.chairtime.model.Diary;
import io.chairtime.model.FreeRanges;
import io.chairtime.model.Itinerary;
import io.chairtime.model.Minutes;
import io.chairtime.model.Moving;
import io.chairtime.model.Openings;
import io.chairtime.model.Origin;
import io.chairtime.model.Placement;
import io.chairtime.model.Planner;
import io.chairtime.model.ResourceDay;
import io.chairtime.model.Rota;
import io.chairtime.model.Rule;
import io.chairtime.model.Shop;
import io.chairtime.model.ShopCatalog;
import io.chairtime.model.SlotTable;
import io.chairtime.model.Span;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Answers what is free, from a look at the days. It starts no verticle. */
final class ScanDesk {
  private final LoadedShop shop;

  ScanDesk(LoadedShop shop) {
    this.shop = shop;
  }

  Future<DayOutlook> day(Query.ScanDay scan) {
    ShopCatalog catalog = shop.catalog();
    long id = scan.resourceId();
    catalog.require(scan.kind(), id);
    Rota rota = catalog.member(id).rota();
    List<Span> shifts = rota.shiftsOn(scan.date());
    if (shifts.isEmpty()) return succeededFuture(new DayOutlook(shop.zone(), List.of()));
    Instant now = shop.node().now();
    Shop.Settings settings = catalog.settings();
    int minutes = Objects.requireNonNullElse(scan.minutes(), settings.slotMinutes());
    Span starts = new Span(shifts.get(0).from(), shifts.get(shifts.size() - 1).to());
    return shop.days()
        .look(
            catalog,
            List.of(id),
            new Span(starts.from(), starts.to() + minutes),
            ResourceDay.NO_ONE,
            now)
        .map(diary -> DayOutlook.of(settings, rota, shifts, minutes, diary.page(id), now));
  }

  Future<Availability> range(Origin origin, Query.ScanRange scan) {
    Span window = window(scan.dates());
    Long movingId = scan.movingId();
    if (movingId == null)
      return list(
          Demand.of(shop.catalog(), scan.choice(), Set.of()),
          window,
          scan.listing(),
          ResourceDay.NO_ONE);
    return shop.lookup()
        .appointment(origin, movingId)
        .compose(
            moving -> {
              moving.requireMovable();
              Demand demand =
                  Moving.anywhere(shop.catalog(), moving.placement(), scan.choice(), Set.of());
              return list(demand, window, scan.listing(), movingId);
            });
  }

  /** A range is free time, so it takes no notice of the gaps that a booking in it might leave. */
  Future<FreeRanges> freeRanges(Query.ScanFreeRanges scan) {
    Demand demand = Demand.of(shop.catalog(), scan.choice(), Set.of(Rule.GAPS));
    Span window = window(scan.dates());
    return openings(demand, window, Openings.surroundings(demand.reach(window)), ResourceDay.NO_ONE)
        .map(Openings::ranges);
  }

  Future<SlotTable> table(Query.ScanSlots scan) {
    Demand demand = Demand.of(shop.catalog(), scan.choice(), Set.of());
    Span window = window(scan.dates());
    Instant now = shop.node().now();
    return shop.days()
        .look(demand.catalog(), demand.resourceIds(), demand.reach(window), ResourceDay.NO_ONE, now)
        .map(diary -> SlotTable.of(new Planner(demand, diary, now), window, scan.withPast()));
  }

  Future<Placement> rehearse(Query.Rehearse scan) {
    Wish wish = scan.wish();
    Demand demand = Demand.of(shop.catalog(), wish.choice(), wish.waived()).forClaim();
    long start = Minutes.floor(wish.start());
    Instant now = shop.node().now();
    return shop.days()
        .look(
            demand.catalog(),
            demand.resourceIds(),
            demand.reach(new Span(start, start + 1)),
            ResourceDay.NO_ONE,
            now)
        .map(
            diary ->
                new Planner(demand, diary, now)
                    .place(wish.start(), scan.planned(), ThreadLocalRandom.current()));
  }

  Future<DaySheet> sheet(Query.Watch scan) {
    ShopCatalog catalog = shop.catalog();
    Instant now = shop.node().now();
    Span day = window(new Dates(scan.date(), scan.date()));
    Choice choice = scan.choice();
    if (choice != null)
      return list(
              Demand.of(catalog, choice, Set.of()),
              day,
              Availability.Listing.BY_TIME,
              ResourceDay.NO_ONE)
          .map(openings -> new DaySheet(shop.zone(), scan.date(), List.of(), openings));

    List<Long> ids = catalog.members().stream().map(ShopCatalog.Member::id).toList();
    Future<Diary> diary = shop.days().look(catalog, ids, day, ResourceDay.NO_ONE, now);
    List<Future<DaySheet.Column>> columns =
        ids.stream()
            .map(
                id ->
                    shop.days()
                        .survey(id, scan.date(), now)
                        .compose(
                            claims ->
                                diary.map(
                                    taken ->
                                        DaySheet.Column.of(
                                            catalog.member(id), day, taken.page(id), claims))))
            .toList();
    return Future.all(columns).map(all -> new DaySheet(shop.zone(), scan.date(), all.list(), null));
  }

  Future<Visit.Plans> visits(Query.ScanVisits scan) {
    Instant now = shop.node().now();
    Span window = window(scan.dates());
    Itinerary itinerary = new Itinerary(shop.catalog(), scan.visit(), Set.of(), false);
    return shop.days()
        .look(
            shop.catalog(),
            itinerary.resourceIds(),
            itinerary.reach(window),
            ResourceDay.NO_ONE,
            now)
        .map(
            diary ->
                new Visit.Plans(
                    shop.zone(),
                    itinerary.search(window, diary, now, ThreadLocalRandom.current())));
  }

  Future<Availability> list(
      Demand demand, Span window, Availability.Listing listing, long ignoredOwner) {
    Span reach = demand.reach(window);
    if (listing == Availability.Listing.BY_FIT) reach = Openings.surroundings(reach);
    return openings(demand, window, reach, ignoredOwner).map(openings -> openings.list(listing));
  }

  private Future<Openings> openings(Demand demand, Span window, Span reach, long ignoredOwner) {
    Instant now = shop.node().now();
    return shop.days()
        .look(demand.catalog(), demand.resourceIds(), reach, ignoredOwner, now)
        .map(diary -> new Openings(new Planner(demand, diary, now), window));
  }

  private Span window(Dates dates) {
    return shop.catalog().clock().span(dates.from(), dates.to());
  }
}
