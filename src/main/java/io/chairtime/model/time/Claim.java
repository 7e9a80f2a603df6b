package io.chairtime.model.time;

import java.util.List;
import java.util.function.LongPredicate;

/**
 * All the time that one hold or booking takes, on any number of resources and days.
 *
 * @param owner the id of the appointment; claims of the same owner never clash with each other
 * @param untilMillis when the claim expires, or {@link #NEVER}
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
