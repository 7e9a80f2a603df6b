package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A one-off period in which a stylist or resource cannot be booked in a shop. */
public record Block(long id, long shopId, long resourceId, ZoneId zone, Details details) {
  /** The fields of a block that staff can edit. */
  public record Details(Instant start, Instant end, @Nullable String reason) {
    private static final Duration MAX_LENGTH = Duration.ofDays(3660);

    public Details {
      start = start.truncatedTo(ChronoUnit.SECONDS);
      end = end.truncatedTo(ChronoUnit.SECONDS);
      if (!end.isAfter(start)) throw Problem.invalid("end", "must be after start.");
      if (Duration.between(start, end).compareTo(MAX_LENGTH) > 0) {
        throw Problem.invalid("end", "must be within " + MAX_LENGTH.toDays() + " days of start.");
      }
      Require.text("reason", reason, 1000);
    }
  }

  /** Every minute that the block touches. */
  public MinuteRange span() {
    return new MinuteRange(EpochMinutes.floor(details.start), EpochMinutes.ceil(details.end));
  }
}
