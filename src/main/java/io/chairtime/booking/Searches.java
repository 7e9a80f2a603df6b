package io.chairtime.booking;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.Query;
import io.chairtime.identity.Caller;
import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.Dates;
import io.chairtime.model.DayFigures;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.DaySheet;
import io.chairtime.model.FreeRanges;
import io.chairtime.model.Interval;
import io.chairtime.model.Minutes;
import io.chairtime.model.Offer;
import io.chairtime.model.Page;
import io.chairtime.model.Placement;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.Resource;
import io.chairtime.model.Shop;
import io.chairtime.model.ShopFront;
import io.chairtime.model.SlotTable;
import io.chairtime.model.Span;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import io.chairtime.store.FigureRows;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a shop has, and when it is free. */
public final class Searches {
  private static final int MAX_SHOPS = 50;

  /** A shop's first opening. */
  public record Earliest(long shopId, ZoneId zone, Availability.Opening opening) {}

  private final Shards shards;

  Searches(Shards shards) {
    this.shards = shards;
  }

  public Future<ShopFront> shopFront(Caller caller, long shopId) {
    return shards.toShop(caller, shopId, new Query.Describe());
  }

  /** The services that the shop has someone and something for, on its own terms. */
  public Future<Page<Offer>> menu(Caller caller, long shopId, Page.Request page) {
    return shopFront(caller, shopId)
        .map(
            front ->
                front.offers().stream()
                    .filter(offer -> offer.canBeHad() && offer.serviceId() > page.after(0)))
        .map(offers -> page.of(offers.limit(page.rows()).toList(), Offer::serviceId));
  }

  /** Marks the starts that fit a length, which by default is one step of the shop's grid. */
  public Future<DayOutlook> day(
      Caller caller,
      long shopId,
      Resource.Kind kind,
      long resourceId,
      LocalDate date,
      @Nullable Integer minutes) {
    if (minutes != null) Require.range("durationMinutes", minutes, 1, Minutes.PER_DAY);
    return shards.toShop(caller, shopId, new Query.ScanDay(kind, resourceId, date, minutes));
  }

  /** With a {@code movingId}, finds new times for that appointment, which is not in its own way. */
  public Future<Availability> availability(
      Caller caller,
      long shopId,
      Choice choice,
      Dates dates,
      Availability.Listing listing,
      @Nullable Long movingId) {
    Shards.requireInShop(shopId, movingId, "appointmentId");
    return shards.toShop(
        caller,
        shopId,
        new Query.ScanRange(choice, dates.ofAtMost(Availability.MAX_DAYS), listing, movingId));
  }

  /**
   * A date at a glance, or a choice's openings on it. The pulse beats at the shop's next change.
   */
  public Future<DaySheet> watch(
      Caller caller, long shopId, LocalDate date, @Nullable Choice choice) {
    return shards.toShop(caller, shopId, new Query.Watch(date, choice));
  }

  /** The times that an appointment can move to: with the stylist named, or with any. */
  public Future<Availability> newTimes(
      Caller caller, long id, @Nullable Long stylistId, Dates dates) {
    return shards
        .toOwnerOf(caller, id, "appointment", new Query.FindAppointment(id))
        .compose(
            moving ->
                availability(
                    caller,
                    moving.shopId(),
                    new Choice(moving.placement().serviceId(), stylistId),
                    dates,
                    Availability.Listing.BY_TIME,
                    id));
  }

  public Future<SlotTable> slots(
      Caller caller, long shopId, Choice choice, Dates dates, boolean withPast) {
    return shards.toShop(
        caller,
        shopId,
        new Query.ScanSlots(choice, dates.ofAtMost(Availability.MAX_DAYS), withPast));
  }

  /** The slots of a service that are free, and start in a stretch of time. */
  public Future<List<SlotTable.Row>> freeSlots(
      Caller caller, Shop shop, long serviceId, Span window) {
    return slots(
            caller,
            shop.id(),
            new Choice(serviceId, null),
            Dates.covering(window, shop.settings().timeZone()),
            false)
        .map(
            table ->
                table.rows().stream()
                    .filter(row -> row.free() > 0 && window.overlaps(row.start(), row.start() + 1))
                    .toList());
  }

  /** The shop named, or else those of the caller's that offer the service. They may have 50. */
  public Future<List<ShopFront>> offering(Caller caller, long serviceId, @Nullable Long shopId) {
    return shards
        .shopsOf(caller, shopId, MAX_SHOPS)
        .compose(ids -> Future.all(ids.stream().map(id -> shopFront(caller, id)).toList()))
        .map(
            all -> {
              List<ShopFront> fronts = all.list();
              if (fronts.stream().allMatch(front -> front.offer(serviceId).isEmpty()))
                throw new Problem(Problem.Code.NOT_FOUND, "serviceId", "names no service.");
              return fronts.stream()
                  .filter(front -> front.offer(serviceId).filter(Offer::canBeHad).isPresent())
                  .toList();
            });
  }

  public Future<FreeRanges> freeRanges(Caller caller, long shopId, Choice choice, Dates dates) {
    return shards.toShop(
        caller, shopId, new Query.ScanFreeRanges(choice, dates.ofAtMost(Availability.MAX_DAYS)));
  }

  /** Fails as a claim would, if the {@code planned} time were taken too. */
  public Future<Placement> rehearse(Caller caller, long shopId, Wish wish, List<Interval> planned) {
    return shards.toShop(caller, shopId, new Query.Rehearse(Powers.check(caller, wish), planned));
  }

  /** Working time is by the schedules as they are now, for past dates too. */
  public Future<List<DayFigures>> figures(Caller caller, long shopId, Dates dates) {
    List<LocalDate> each = dates.ofAtMost(62).from().datesUntil(dates.to().plusDays(1)).toList();
    return shopFront(caller, shopId)
        .compose(
            front -> shards.readIn(caller, shopId, sql -> FigureRows.read(sql, front.shop(), each)))
        .compose(
            days -> {
              List<DayFigures> whole = new ArrayList<>();
              Future<?> read = succeededFuture();
              for (DayFigures day : days)
                read =
                    read.compose(previous -> watch(caller, shopId, day.date(), null))
                        .map(sheet -> whole.add(day.working(sheet.workingMinutes())));
              return read.map(whole);
            });
  }

  public Future<Visit.Plans> visits(Caller caller, long shopId, Visit visit, Dates dates) {
    return shards.toShop(
        caller, shopId, new Query.ScanVisits(visit, dates.ofAtMost(Visit.MAX_DAYS)));
  }

  /** The first opening of each shop that has one, the earliest first. */
  public Future<List<Earliest>> earliest(
      Caller caller, List<Long> shopIds, Choice choice, Dates dates) {
    Require.atMost("shopIds", shopIds.size(), MAX_SHOPS);
    List<Future<List<Earliest>>> asked =
        shopIds.stream().distinct().map(shopId -> firstIn(caller, shopId, choice, dates)).toList();
    return Future.all(asked)
        .map(
            all ->
                asked.stream()
                    .flatMap(answer -> answer.result().stream())
                    .sorted(Comparator.comparingLong(found -> found.opening.start()))
                    .toList());
  }

  /** A shop where the stylist or resource named does not work has no opening with them. */
  private Future<List<Earliest>> firstIn(Caller caller, long shopId, Choice choice, Dates dates) {
    return availability(caller, shopId, choice, dates, Availability.Listing.FIRST_ONLY, null)
        .map(
            free ->
                free.openings().stream()
                    .map(opening -> new Earliest(shopId, free.zone(), opening))
                    .toList())
        .recover(
            failure -> {
              boolean elsewhere =
                  failure instanceof Problem problem
                      && problem.code() == Problem.Code.NOT_FOUND
                      && ("stylistId".equals(problem.field())
                          || "resourceId".equals(problem.field()));
              return elsewhere ? succeededFuture(List.of()) : failedFuture(failure);
            });
  }
}
