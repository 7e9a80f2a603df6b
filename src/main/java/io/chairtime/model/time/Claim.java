package io.chairtime.model.time;

import java.util.List;
import java.util.function.LongPredicate;

/**
 * All the time that one hold or appointment takes, on any number of resources and days.
 *
 * @param owner the id of the hold or appointment; claims of one owner never collide
 * @param untilMillis when the claim lapses by itself
 */
public record Claim(long owner, List<SeatInterval> intervals, long untilMillis) {
  public static final long NEVER = Long.MAX_VALUE;

  public static Claim lasting(long owner, List<SeatInterval> intervals) {
    return new Claim(owner, intervals, NEVER);
  }

  public static Claim nothing(long owner) {
    return lasting(owner, List.of());
  }

  /** The part of this claim that lies on some of its resources. */
  public Claim on(LongPredicate resources) {
    return new Claim(
        owner,
        intervals.stream().filter(part -> resources.test(part.resourceId())).toList(),
        untilMillis);
  }
}
