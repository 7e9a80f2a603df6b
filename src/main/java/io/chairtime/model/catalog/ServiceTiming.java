package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How long a service takes, including its buffers and processing time.
 *
 * @param durationMinutes its length, or the shortest length that the customer may choose
 * @param maxDurationMinutes the longest length that they may choose; null if the length is fixed
 * @param allDay whether it takes a whole local date instead
 */
public record ServiceTiming(
    int durationMinutes,
    @Nullable Integer maxDurationMinutes,
    boolean allDay,
    int bufferBeforeMinutes,
    int bufferAfterMinutes,
    List<Processing> processing) {
  public static final int MAX_BUFFER_MINUTES = 720;

  /** A stretch of the service in which the stylist is free for others. */
  public record Processing(int afterMinutes, int minutes) {
    public Processing {
      Require.range("afterMinutes", afterMinutes, 0, EpochMinutes.PER_DAY);
      Require.range("minutes", minutes, 1, EpochMinutes.PER_DAY);
    }
  }

  public ServiceTiming {
    Require.range("durationMinutes", durationMinutes, 1, EpochMinutes.PER_DAY);
    if (maxDurationMinutes != null)
      Require.range(
          "maxDurationMinutes", maxDurationMinutes, durationMinutes, EpochMinutes.PER_DAY);
    Require.range("bufferBeforeMinutes", bufferBeforeMinutes, 0, MAX_BUFFER_MINUTES);
    Require.range("bufferAfterMinutes", bufferAfterMinutes, 0, MAX_BUFFER_MINUTES);
    Require.atMost("processing", processing.size(), 10);
    processing =
        processing.stream().sorted(Comparator.comparingInt(Processing::afterMinutes)).toList();
    int freeUntil = 0;
    for (Processing gap : processing) {
      if (gap.afterMinutes < freeUntil) throw Problem.invalid("processing", "must not overlap.");
      freeUntil = gap.afterMinutes + gap.minutes;
    }
    if (freeUntil > durationMinutes
        || processing.stream().mapToInt(Processing::minutes).sum() == durationMinutes) {
      throw Problem.invalid("processing", "must fit inside durationMinutes and leave some work.");
    }
    if (allDay
        && (durationMinutes != EpochMinutes.PER_DAY
            || bufferBeforeMinutes + bufferAfterMinutes + freeUntil > 0))
      throw Problem.invalid(
          "allDay", "needs a durationMinutes of 1440, and no buffers or processing.");
  }

  /** Creates a fixed length with no buffers and no processing time. */
  public static ServiceTiming plain(int minutes) {
    return new ServiceTiming(minutes, null, false, 0, 0, List.of());
  }

  ServiceTiming lasting(int minutes) {
    return new ServiceTiming(
        minutes, maxDurationMinutes, allDay, bufferBeforeMinutes, bufferAfterMinutes, processing);
  }

  public int longest() {
    return Objects.requireNonNullElse(maxDurationMinutes, durationMinutes);
  }

  /** Returns when the stylist is busy if the service lasts this many minutes. */
  public BusyPattern busyPattern(int minutes) {
    List<MinuteRange> busy = new ArrayList<>(processing.size() + 1);
    long from = -bufferBeforeMinutes;
    // If staff shorten the service below its normal length, it gets no processing time.
    for (Processing gap : minutes < durationMinutes ? List.<Processing>of() : processing) {
      if (from < gap.afterMinutes) busy.add(new MinuteRange(from, gap.afterMinutes));
      from = (long) gap.afterMinutes + gap.minutes;
    }
    long end = (long) minutes + bufferAfterMinutes;
    if (from < end) busy.add(new MinuteRange(from, end));
    return new BusyPattern(minutes, busy);
  }
}
