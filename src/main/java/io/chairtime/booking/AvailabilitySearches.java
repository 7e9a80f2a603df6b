package io.chairtime.booking;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.shop.Query;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.FreeRanges;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.PriceQuote;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.availability.SlotListing;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.availability.StylistDaySlots;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.MenuOrder;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers questions about what a shop offers and when it is free. */
public final class AvailabilitySearches {
  private static final int MAX_SHOPS = 50;

  /** A shop's first opening. */
  public record Earliest(long shopId, ZoneId zone, Availability.Opening opening) {}

  private final ShopCommandSender shops;

  AvailabilitySearches(ShopCommandSender shops) {
    this.shops = shops;
  }

  public Future<ShopOverview> overview(Caller caller, long shopId) {
    return shops.toShop(caller, shopId, new Query.Describe());
  }

  /**
   * The services for which the shop has the stylists and resources, with the shop's own prices and
   * lengths.
   */
  public Future<Page<ShopService>> menu(Caller caller, long shopId, Page.Request page) {
    return overview(caller, shopId).map(overview -> menuOf(overview, page));
  }

  public static Page<ShopService> menuOf(ShopOverview overview, Page.Request page) {
    return MenuOrder.page(overview.offers().stream().filter(ShopService::isBookable), page);
  }

  /**
   * One resource's day, with the starts marked at which {@code minutes} would fit. The default
   * length is one step of the shop's grid.
   */
  public Future<StylistDaySlots> day(
      Caller caller,
      long shopId,
      Resource.Kind kind,
      long resourceId,
      LocalDate date,
      @Nullable Integer minutes) {
    if (minutes != null) Require.range("durationMinutes", minutes, 1, EpochMinutes.PER_DAY);
    return shops.toShop(caller, shopId, new Query.ScanDay(kind, resourceId, date, minutes));
  }

  /**
   * With a {@code movingId}, finds new times for that appointment, and treats its current time as
   * free.
   */
  public Future<Availability> availability(
      Caller caller,
      long shopId,
      ServiceChoice choice,
      DateRange dates,
      Availability.Listing listing,
      @Nullable Long movingId) {
    ShopCommandSender.requireInShop(shopId, movingId, "appointmentId");
    return shops.toShop(
        caller,
        shopId,
        new Query.ScanRange(choice, dates.ofAtMost(Availability.MAX_DAYS), listing, movingId));
  }

  /**
   * An overview of one date, or the openings for a service choice on it. The shop then sends a
   * {@code ChangeSignal} at its next change.
   */
  public Future<ShopDayView> watch(
      Caller caller, long shopId, LocalDate date, @Nullable ServiceChoice choice) {
    return shops.toShop(caller, shopId, new Query.WatchDay(date, choice));
  }

  /** The times that an appointment can move to: with the stylist named, or with any. */
  public Future<Availability> newTimes(
      Caller caller, long id, @Nullable Long stylistId, DateRange dates) {
    return shops
        .toOwnerOf(caller, id, "appointment", new Query.FindAppointment(id))
        .compose(
            moving ->
                availability(
                    caller,
                    moving.shopId(),
                    new ServiceChoice(moving.placement().serviceId(), stylistId),
                    dates,
                    Availability.Listing.BY_TIME,
                    id));
  }

  public Future<SlotListing> slots(
      Caller caller, long shopId, ServiceChoice choice, DateRange dates, boolean withPast) {
    return shops.toShop(
        caller,
        shopId,
        new Query.ScanSlots(choice, dates.ofAtMost(Availability.MAX_DAYS), withPast));
  }

  /** The slots of a service that are free, and start in a stretch of time. */
  public Future<List<SlotListing.Row>> freeSlots(
      Caller caller, Shop shop, long serviceId, MinuteRange window) {
    return slots(
            caller,
            shop.id(),
            new ServiceChoice(serviceId, null),
            DateRange.covering(window, shop.settings().timeZone()),
            false)
        .map(
            table ->
                table.rows().stream()
                    .filter(row -> row.free() > 0 && window.overlaps(row.start(), row.start() + 1))
                    .toList());
  }

  /**
   * The shops that offer a service: the one named, or else among all the caller's shops. A caller
   * with more than 50 shops must name one.
   */
  public Future<List<ShopOverview>> offering(Caller caller, long serviceId, @Nullable Long shopId) {
    return shops
        .shopsOf(caller, shopId, MAX_SHOPS)
        .compose(ids -> Future.all(ids.stream().map(id -> overview(caller, id)).toList()))
        .map(
            all -> {
              List<ShopOverview> overviews = all.list();
              if (overviews.stream().allMatch(overview -> overview.offer(serviceId).isEmpty()))
                throw new Problem(Problem.Code.NOT_FOUND, "serviceId", "names no service.");
              return overviews.stream()
                  .filter(
                      overview ->
                          overview.offer(serviceId).filter(ShopService::isBookable).isPresent())
                  .toList();
            });
  }

  public Future<FreeRanges> freeRanges(
      Caller caller, long shopId, ServiceChoice choice, DateRange dates) {
    return shops.toShop(
        caller, shopId, new Query.ScanFreeRanges(choice, dates.ofAtMost(Availability.MAX_DAYS)));
  }

  /**
   * A dry run that claims nothing. It fails as a real claim would if the {@code planned} intervals
   * were also taken.
   */
  public Future<AssignedSlot> dryRun(
      Caller caller, long shopId, RequestedSlot slotRequest, List<SeatInterval> planned) {
    return shops.toShop(
        caller, shopId, new Query.DryRun(ClaimPermissions.check(caller, slotRequest), planned));
  }

  /** Those of these starts that a claim would get. Each is tried as a {@link #dryRun}, in turn. */
  public Future<Set<Long>> claimable(
      Caller caller,
      long shopId,
      ServiceChoice choice,
      Set<OverridableRule> waived,
      List<Long> starts) {
    Set<Long> found = new HashSet<>();
    Future<?> tried = succeededFuture();
    for (long start : starts) {
      RequestedSlot slotRequest = new RequestedSlot(choice, EpochMinutes.toInstant(start), waived);
      tried =
          tried.compose(
              previous ->
                  dryRun(caller, shopId, slotRequest, List.of())
                      .compose(
                          slot -> succeededFuture(found.add(start)),
                          failure ->
                              failure instanceof Problem problem && SlotRefusal.is(problem)
                                  ? succeededFuture(false)
                                  : failedFuture(failure)));
    }
    return tried.map(found);
  }

  /**
   * The totals for each date. Working time comes from the current schedules, even for past dates.
   */
  public Future<List<ShopDayTotals>> dayTotals(Caller caller, long shopId, DateRange dates) {
    List<LocalDate> each = dates.ofAtMost(62).from().datesUntil(dates.to().plusDays(1)).toList();
    return overview(caller, shopId)
        .compose(
            overview ->
                shops.readIn(
                    caller, shopId, sql -> ShopDayTotalsRows.read(sql, overview.shop(), each)))
        .compose(
            days -> {
              List<ShopDayTotals> whole = new ArrayList<>();
              Future<?> read = succeededFuture();
              for (ShopDayTotals day : days)
                read =
                    read.compose(previous -> watch(caller, shopId, day.date(), null))
                        .map(dayView -> whole.add(day.working(dayView.workingMinutes())));
              return read.map(whole);
            });
  }

  public Future<MultiServiceVisit.Plans> visits(
      Caller caller, long shopId, MultiServiceVisit visit, DateRange dates) {
    return shops.toShop(
        caller, shopId, new Query.ScanVisits(visit, dates.ofAtMost(MultiServiceVisit.MAX_DAYS)));
  }

  public Future<PriceQuote> quote(Caller caller, long shopId, List<ServiceChoice> steps) {
    if (steps.isEmpty()) throw Problem.invalid("steps", "must name at least one service.");
    Require.atMost("steps", steps.size(), Shop.MAX_HOLDS_PER_ORDER);
    return shops.toShop(
        caller,
        shopId,
        new Query.Quote(steps.stream().map(step -> ClaimPermissions.check(caller, step)).toList()));
  }

  /** The first opening of each shop that has one, the earliest first. */
  public Future<List<Earliest>> earliest(
      Caller caller, List<Long> shopIds, ServiceChoice choice, DateRange dates) {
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

  /**
   * If the chosen stylist or resource does not work in the shop, it gives no opening and does not
   * fail.
   */
  private Future<List<Earliest>> firstIn(
      Caller caller, long shopId, ServiceChoice choice, DateRange dates) {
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
