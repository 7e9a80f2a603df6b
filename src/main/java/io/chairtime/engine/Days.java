package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Claim;
import io.chairtime.model.DaySheet;
import io.chairtime.model.Diary;
import io.chairtime.model.Interval;
import io.chairtime.model.Minutes;
import io.chairtime.model.ResourceDay;
import io.chairtime.model.ShopCatalog;
import io.chairtime.model.Span;
import io.chairtime.model.WallClock;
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
final class Days {
  private static final Logger log = LoggerFactory.getLogger(Days.class);

  private final DayRoster roster;
  private final WallClock clock;
  private final Runnable onFreed;
  private final Runnable onTaken;

  /**
   * @param onFreed told whenever time may have been given back
   * @param onTaken told whenever time may have been taken
   */
  Days(DayRoster roster, WallClock clock, Runnable onFreed, Runnable onTaken) {
    this.onTaken = onTaken;
    this.roster = roster;
    this.clock = clock;
    this.onFreed = onFreed;
  }

  /**
   * Takes all of a claim's time or none of it, on top of what its owner has.
   *
   * @param before what the owner has now, and is left with after a refusal
   */
  Future<Boolean> claim(Claim wanted, Claim before, Instant now) {
    long[] keys = DayKey.touchedBy(wanted.intervals(), clock);
    roster.requireRoomFor(keys);
    onTaken.run();
    long nowMillis = now.toEpochMilli();
    return claimFrom(0, keys, day -> day.claim(wanted, nowMillis), before);
  }

  /** As {@link #claim}, for several owners: all of them get their time, or none. */
  Future<Boolean> claimAll(List<Claim> wanted, List<Claim> before, Instant now) {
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
  void settle(Claim before, Claim after) {
    List<Interval> both = new ArrayList<>(before.intervals());
    both.addAll(after.intervals());
    for (long key : DayKey.touchedBy(both, clock)) settle(key, after);
    if (!both.isEmpty()) onFreed.run();
  }

  void free(Claim claim) {
    settle(claim, Claim.nothing(claim.owner()));
  }

  /** Copies what some resources have taken in a window, but for one owner's time. */
  Future<Diary> look(
      ShopCatalog catalog, List<Long> resourceIds, Span window, long ignoredOwner, Instant now) {
    long nowMillis = now.toEpochMilli();
    Function<ResourceDay, ResourceDay.Taken> look = day -> day.look(ignoredOwner, nowMillis);
    Diary diary = new Diary(catalog, window);
    // Days long past hold nothing.
    long from = Math.max(window.from(), Minutes.floor(now) - DayRoster.MEMORY_MINUTES);
    LocalDate first = clock.dateOf(from);
    LocalDate last = clock.dateOf(Math.max(from, window.to() - 1));
    List<Future<?>> answers = new ArrayList<>();
    for (long id : resourceIds) {
      for (long key = DayKey.of(id, first); key <= DayKey.of(id, last); key++) {
        if (roster.hasClaims(key))
          answers.add(roster.peek(key, look).onSuccess(day -> diary.add(id, day)));
      }
    }
    return Future.all(answers).map(diary);
  }

  Future<DaySheet.Claims> survey(long resourceId, LocalDate date, Instant now) {
    long key = DayKey.of(resourceId, date);
    long nowMillis = now.toEpochMilli();
    return roster.hasClaims(key)
        ? roster.peek(
            key,
            day -> new DaySheet.Claims(day.taken(true, nowMillis), day.taken(false, nowMillis)))
        : succeededFuture(new DaySheet.Claims(List.of(), List.of()));
  }

  private Future<Boolean> claimFrom(
      int index, long[] keys, Function<ResourceDay, Boolean> take, Claim before) {
    Future<Boolean> granted = roster.verticleOf(keys[index]).ask(take);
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
    roster
        .verticleOf(key)
        .ask(
            day -> {
              day.settle(claim);
              return true;
            })
        .onFailure(e -> log.error("Cannot settle {}", claim, e));
  }
}
