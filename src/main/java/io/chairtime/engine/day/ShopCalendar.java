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
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    long nowMillis = now.toEpochMilli();
    return claim(wanted, before, day -> day.claim(wanted, nowMillis));
  }

  /** As {@link #claim}, for several owners: all of them get their time, or none. */
  public Future<Boolean> claimAll(List<Claim> wanted, List<Claim> before, Instant now) {
    return claimEach(wanted, before, (one, had) -> claim(one, had, now));
  }

  /**
   * As {@link #claimAll}, for owners who move in one commit. One may take the time that another is
   * about to give up. The caller makes sure that the wanted claims do not overlap each other.
   */
  public Future<Boolean> claimTogether(List<Claim> wanted, List<Claim> before, Instant now) {
    Set<Long> owners = wanted.stream().map(Claim::owner).collect(Collectors.toSet());
    long nowMillis = now.toEpochMilli();
    return claimEach(
        wanted,
        before,
        (one, had) -> claim(one, had, day -> day.claimAmong(owners, one, nowMillis)));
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
    return snapshot(
        catalog, resourceIds, window, day -> day.snapshot(ignoredOwner, nowMillis), now);
  }

  /** As {@link #snapshot}, leaving out the time of several owners. */
  public Future<CalendarSnapshot> snapshotWithout(
      ShopCatalog catalog,
      List<Long> resourceIds,
      MinuteRange window,
      Set<Long> owners,
      Instant now) {
    long nowMillis = now.toEpochMilli();
    return snapshot(
        catalog, resourceIds, window, day -> day.snapshotWithout(owners, nowMillis), now);
  }

  private Future<CalendarSnapshot> snapshot(
      ShopCatalog catalog,
      List<Long> resourceIds,
      MinuteRange window,
      Function<StylistDay, StylistDay.Taken> look,
      Instant now) {
    CalendarSnapshot calendar = new CalendarSnapshot(catalog, window);
    // Days this far in the past matter only to a past visit, whose whole window lies there.
    long from =
        Math.max(
            window.from(),
            Math.min(window.to(), EpochMinutes.floor(now)) - StylistDayCache.KEEP_PAST_MINUTES);
    // No claim is that old, and a date before 1970 has no key.
    if (from < EpochMinutes.PER_DAY) return succeededFuture(calendar);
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

  private Future<Boolean> claim(Claim wanted, Claim before, Function<StylistDay, Boolean> take) {
    long[] keys = DayKey.touchedBy(wanted.intervals(), clock);
    locations.requireRoomFor(keys);
    onTaken.run();
    return claimFrom(0, keys, take, before);
  }

  private Future<Boolean> claimEach(
      List<Claim> wanted, List<Claim> before, BiFunction<Claim, Claim, Future<Boolean>> claim) {
    if (wanted.isEmpty()) return succeededFuture(true);
    return succeededFuture()
        .compose(ready -> claim.apply(wanted.get(0), before.get(0)))
        .compose(
            first ->
                !first
                    ? succeededFuture(false)
                    : claimEach(
                            wanted.subList(1, wanted.size()),
                            before.subList(1, before.size()),
                            claim)
                        .andThen(
                            rest -> {
                              if (rest.failed() || !rest.result())
                                settle(wanted.get(0), before.get(0));
                            }));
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
