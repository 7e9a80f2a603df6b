package io.chairtime.engine.day;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.availability.CalendarSnapshot;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Claims, frees and reads the time of one shop, by splitting each operation among the stylist-days
 * that it touches. Only the shard's event loop may use it.
 */
public final class ShopCalendar {
  private static final Logger log = LoggerFactory.getLogger(ShopCalendar.class);

  private final StylistDayCache locations;
  private final WallClock clock;
  private final Runnable onFreed;
  private final Runnable onTaken;

  /**
   * Creates the days of one shop.
   *
   * @param onFreed called whenever time may have been freed
   * @param onTaken called whenever time may have been taken
   */
  public ShopCalendar(
      StylistDayCache locations, WallClock clock, Runnable onFreed, Runnable onTaken) {
    this.onTaken = onTaken;
    this.locations = locations;
    this.clock = clock;
    this.onFreed = onFreed;
  }

  /**
   * Takes all of a claim's time or none of it, in addition to the time that its owner has.
   *
   * @param before the owner's current time, which is restored if the claim is refused
   */
  public Future<Boolean> claim(Claim wanted, Claim before, Instant now) {
    long[] keys = DayKey.touchedBy(wanted.intervals(), clock);
    locations.requireRoomFor(keys);
    onTaken.run();
    long nowMillis = now.toEpochMilli();
    return claimFrom(0, keys, day -> day.claim(wanted, nowMillis), before);
  }

  /** As {@link #claim}, for several owners: all of them get their time, or none. */
  public Future<Boolean> claimAll(List<Claim> wanted, List<Claim> before, Instant now) {
    if (wanted.isEmpty()) return succeededFuture(true);
    return succeededFuture()
        .compose(ready -> claim(wanted.get(0), before.get(0), now))
        .compose(
            first ->
                !first
                    ? succeededFuture(false)
                    : claimAll(
                            wanted.subList(1, wanted.size()), before.subList(1, before.size()), now)
                        .andThen(
                            rest -> {
                              if (rest.failed() || !rest.result())
                                settle(wanted.get(0), before.get(0));
                            }));
  }

  /**
   * Replaces an owner's time with a claim that was already decided. Any later request sees the
   * change.
   */
  public void settle(Claim before, Claim after) {
    List<SeatInterval> both = new ArrayList<>(before.intervals());
    both.addAll(after.intervals());
    for (long key : DayKey.touchedBy(both, clock)) settle(key, after);
    if (!both.isEmpty()) onFreed.run();
  }

  public void free(Claim claim) {
    settle(claim, Claim.nothing(claim.owner()));
  }

  /**
   * Copies the taken time of some resources in a window, leaving out that of {@code ignoredOwner}.
   */
  public Future<CalendarSnapshot> snapshot(
      ShopCatalog catalog,
      List<Long> resourceIds,
      MinuteRange window,
      long ignoredOwner,
      Instant now) {
    long nowMillis = now.toEpochMilli();
    Function<StylistDay, StylistDay.Taken> look = day -> day.snapshot(ignoredOwner, nowMillis);
    CalendarSnapshot calendar = new CalendarSnapshot(catalog, window);
    // Days this far in the past have no claims.
    long from =
        Math.max(window.from(), EpochMinutes.floor(now) - StylistDayCache.KEEP_PAST_MINUTES);
    LocalDate first = clock.dateOf(from);
    LocalDate last = clock.dateOf(Math.max(from, window.to() - 1));
    List<Future<?>> answers = new ArrayList<>();
    for (long id : resourceIds) {
      for (long key = DayKey.of(id, first); key <= DayKey.of(id, last); key++) {
        if (locations.hasClaims(key))
          answers.add(locations.peek(key, look).onSuccess(day -> calendar.add(id, day)));
      }
    }
    return Future.all(answers).map(calendar);
  }

  public Future<ShopDayView.Claims> claimsOn(long resourceId, LocalDate date, Instant now) {
    long key = DayKey.of(resourceId, date);
    long nowMillis = now.toEpochMilli();
    return locations.hasClaims(key)
        ? locations.peek(
            key,
            day -> new ShopDayView.Claims(day.taken(true, nowMillis), day.taken(false, nowMillis)))
        : succeededFuture(new ShopDayView.Claims(List.of(), List.of()));
  }

  private Future<Boolean> claimFrom(
      int index, long[] keys, Function<StylistDay, Boolean> take, Claim before) {
    Future<Boolean> granted = locations.verticleOf(keys[index]).ask(take);
    if (index == keys.length - 1) return granted;
    return granted.compose(
        first ->
            !first
                ? succeededFuture(false)
                : claimFrom(index + 1, keys, take, before)
                    .andThen(
                        rest -> {
                          if (rest.failed() || !rest.result()) settle(keys[index], before);
                        }));
  }

  private void settle(long key, Claim claim) {
    locations
        .verticleOf(key)
        .ask(
            day -> {
              day.settle(claim);
              return true;
            })
        .onFailure(e -> log.error("Cannot settle {}", claim, e));
  }
}
