package io.chairtime.model;

import java.time.Instant;
import java.util.Locale;

/**
 * A change that others may want to hear of, stored in the transaction that makes it.
 *
 * @param actor who made the change
 * @param subject what changed, as it is afterwards
 */
public record Event(
    long companyId, long shopId, Type type, String actor, Instant at, Object subject) {
  /** The kinds of change. */
  public enum Type {
    APPOINTMENT_CREATED,
    APPOINTMENT_RESCHEDULED,
    APPOINTMENT_CANCELLED,
    APPOINTMENT_UPDATED,
    AVAILABILITY_CREATED,
    AVAILABILITY_UPDATED,
    AVAILABILITY_DELETED;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '.');

    public String label() {
      return label;
    }
  }
}
