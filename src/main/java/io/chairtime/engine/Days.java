package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Bitmap;
import io.chairtime.model.Claim;
import io.chairtime.model.Footprint;
import io.chairtime.model.Interval;
import io.chairtime.model.Minutes;
import io.chairtime.model.Span;
import io.chairtime.model.WallClock;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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

  Days(DayRoster roster, WallClock clock) {
    this.roster = roster;
    this.clock = clock;
  }

  /**
   * Takes all of a claim's time or none of it, on top of what its owner has.
   *
   * @param before what the owner has now, and is left with after a refusal
   */
  Future<Boolean> claim(Claim wanted, Claim before, Instant now) {
    long[] keys = DayKey.touchedBy(wanted.intervals(), clock);
    roster.requireRoomFor(keys);
    return claimFrom(0, keys, new DayRequest.Take(wanted, now.toEpochMilli()), before);
  }

  /** Replaces an owner's time with what has been decided. Later requests find it done. */
  void settle(Claim before, Claim after) {
    List<Interval> both = new ArrayList<>(before.intervals());
    both.addAll(after.intervals());
    for (long key : DayKey.touchedBy(both, clock)) settle(key, after);
  }

  /** The starts in a window at which the footprint would meet time that the stylist has taken. */
  Future<Bitmap> clashes(
      long stylistId, Span window, Footprint footprint, long ignoredOwner, Instant now) {
    DayRequest.Scan scan = new DayRequest.Scan(footprint, 0, ignoredOwner, now.toEpochMilli());
    // Days long past hold nothing.
    long from =
        Math.max(
            window.from() + footprint.reach().from(),
            Minutes.floor(now) - DayRoster.MEMORY_MINUTES);
    long last =
        DayKey.of(stylistId, clock.dateOf(Math.max(from, window.to() + footprint.reach().to())));
    Bitmap clashes = new Bitmap(window.from(), window.to());
    List<Future<?>> answers = new ArrayList<>();
    for (long key = DayKey.of(stylistId, clock.dateOf(from)); key <= last; key++) {
      if (roster.hasClaims(key)) answers.add(roster.peek(key, scan).onSuccess(clashes::addAll));
    }
    return Future.all(answers).map(clashes);
  }

  private Future<Boolean> claimFrom(int index, long[] keys, DayRequest.Take take, Claim before) {
    Future<Boolean> granted = roster.ask(keys[index], take);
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
        .ask(key, new DayRequest.Settle(claim))
        .onFailure(e -> log.error("Cannot settle {}", claim, e));
  }
}
