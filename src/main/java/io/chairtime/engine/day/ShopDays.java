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
 * One shop's time, across days and resources: it splits each claim and scan among the days that it
 * touches. Owned by the shard's event loop.
 */
public final class ShopDays {
  private static final Logger log = LoggerFactory.getLogger(ShopDays.class);

  private final DayLocations locations;
  private final WallClock clock;
  private final Runnable onFreed;
  private final Runnable onTaken;

  /**
   * @param onFreed told whenever time may have been given back
   * @param onTaken told whenever time may have been taken
   */
  public ShopDays(DayLocations locations, WallClock clock, Runnable onFreed, Runnable onTaken) {
    this.onTaken = onTaken;
    this.locations = locations;
    this.clock = clock;
    this.onFreed = onFreed;
  }

  /**
   * Takes all of a claim's time or none of it, on top of what its owner has.
   *
   * @param before what the owner has now, and is left with after a refusal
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

  /** Replaces an owner's time with what has been decided. Later requests find it done. */
  public void settle(Claim before, Claim after) {
    List<SeatInterval> both = new ArrayList<>(before.intervals());
    both.addAll(after.intervals());
    for (long key : DayKey.touchedBy(both, clock)) settle(key, after);
    if (!both.isEmpty()) onFreed.run();
  }

  public void free(Claim claim) {
    settle(claim, Claim.nothing(claim.owner()));
  }

  /** Copies what some resources have taken in a window, but for one owner's time. */
  public Future<CalendarSnapshot> look(
      ShopCatalog catalog,
      List<Long> resourceIds,
      MinuteRange window,
      long ignoredOwner,
      Instant now) {
    long nowMillis = now.toEpochMilli();
    Function<StylistDay, StylistDay.Taken> look = day -> day.look(ignoredOwner, nowMillis);
    CalendarSnapshot calendar = new CalendarSnapshot(catalog, window);
    // Days long past hold nothing.
    long from = Math.max(window.from(), EpochMinutes.floor(now) - DayLocations.MEMORY_MINUTES);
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

  public Future<ShopDayView.Claims> survey(long resourceId, LocalDate date, Instant now) {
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
