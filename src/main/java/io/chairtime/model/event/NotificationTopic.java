package io.chairtime.model.event;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A step in a booking's life that people are told of. Its names are a stored format. */
public enum NotificationTopic {
  RESERVED,
  /** Time from the waitlist. */
  OFFERED,
  /** A reservation or an offer has ended. */
  WITHDRAWN,
  REQUESTED,
  CONFIRMED,
  REJECTED,
  RESCHEDULED,
  CANCELLED,
  COMPLETED,
  NO_SHOW,
  PAID,
  REFUNDED,
  REMINDER;

  /** None for a change that concerns no one else, such as a note or an arrival. */
  public static @Nullable NotificationTopic of(@Nullable Appointment before, Appointment after) {
    if (before == null || before.status() != after.status()) return ofStatus(before, after);
    BookingDetails was = before.particulars();
    BookingDetails is = after.particulars();
    if (is.moves() != was.moves()) return RESCHEDULED;
    if (is.refund() != was.refund())
      return is.refund() == BookingDetails.Refund.DONE ? REFUNDED : null;
    return Billing.standingOf(before) == Billing.standingOf(after) ? null : PAID;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Staff hear of nothing until it is a booking. */
  public boolean concernsStaff(Appointment appointment) {
    return this != WITHDRAWN
        && this != REFUNDED
        && this != REMINDER
        && appointment.status() != AppointmentStatus.RESERVED;
  }

  /** Whether it makes a reminder or an offer that has not left yet untrue. */
  public boolean outdatesPrompts() {
    return this == WITHDRAWN || this == REJECTED || this == CANCELLED || this == RESCHEDULED;
  }

  private static @Nullable NotificationTopic ofStatus(
      @Nullable Appointment before, Appointment after) {
    return switch (after.status()) {
      case RESERVED ->
          after.particulars().source() == BookingDetails.Source.WAITLIST ? OFFERED : RESERVED;
      case CANCELLED ->
          before == null || !before.status().isPending()
              ? null
              : before.status() == AppointmentStatus.RESERVED ? WITHDRAWN : CANCELLED;
      case REQUESTED -> REQUESTED;
      case CONFIRMED -> CONFIRMED;
      case REJECTED -> REJECTED;
      case COMPLETED -> COMPLETED;
      case NO_SHOW -> NO_SHOW;
      case HELD, EXPIRED, RELEASED -> null;
    };
  }
}
