package io.chairtime.booking;

import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which appointments a list shows. An empty set of statuses means all but expired and released
 * holds.
 *
 * @param trashed whether to show the appointments in the trash, in place of the others
 */
public record AppointmentFilter(
    @Nullable Long shopId,
    @Nullable Long stylistId,
    @Nullable Long resourceId,
    @Nullable Long customerId,
    @Nullable Bound from,
    @Nullable Bound to,
    Set<AppointmentStatus> statuses,
    boolean trashed) {

  /** A limit on the start: an instant, or a date that is read in each shop's own zone. */
  public sealed interface Bound {
    /** The first instant that is included when this is the lower limit. */
    Instant opening(ZoneId zone);

    /** The first instant that is excluded when this is the upper limit. */
    Instant closing(ZoneId zone);
  }

  /** An instant. It is included as a lower limit, and excluded as an upper one. */
  public record At(Instant instant) implements Bound {
    /** The lower limit that leaves out whatever has begun by now. */
    public static At after(Instant now) {
      return new At(EpochMinutes.toInstant(EpochMinutes.floor(now) + 1));
    }

    @Override
    public Instant opening(ZoneId zone) {
      return instant;
    }

    @Override
    public Instant closing(ZoneId zone) {
      return instant;
    }
  }

  /** A whole date. It is included both as a lower and as an upper limit. */
  public record On(LocalDate date) implements Bound {
    @Override
    public Instant opening(ZoneId zone) {
      return date.atStartOfDay(zone).toInstant();
    }

    @Override
    public Instant closing(ZoneId zone) {
      return date.plusDays(1).atStartOfDay(zone).toInstant();
    }
  }

  public AppointmentFilter {
    if (statuses.isEmpty())
      statuses =
          EnumSet.complementOf(EnumSet.of(AppointmentStatus.EXPIRED, AppointmentStatus.RELEASED));
  }
}
