package io.chairtime.model.event;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Balance;
import io.chairtime.model.appointment.BookingDetails;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change to a booking that people are notified of. The constants' names are stored, so they must
 * not change.
 */
public enum NotificationTopic {
  RESERVED,
  /** A time was offered to someone on the waitlist. */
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

  /** Returns the topic of a change, or null if no one is notified, as for a note or an arrival. */
  public static @Nullable NotificationTopic of(@Nullable Appointment before, Appointment after) {
    if (before == null || before.status() != after.status()) return ofStatus(before, after);
    BookingDetails was = before.particulars();
    BookingDetails is = after.particulars();
    if (is.moves() != was.moves()) return RESCHEDULED;
    if (Balance.of(after).returned().compareTo(Balance.of(before).returned()) > 0) return REFUNDED;
    boolean moneyCame =
        !Objects.equals(is.charge(), was.charge())
            || (is.paidAt() != null && was.paidAt() == null)
            || Balance.of(after).kept().compareTo(Balance.of(before).kept()) > 0
            || (was.refund() != null && is.refund() == null);
    return moneyCame ? PAID : null;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether staff are notified too. They are not told about reservations, refunds or reminders. */
  public boolean concernsStaff(Appointment appointment) {
    return this != WITHDRAWN
        && this != REFUNDED
        && this != REMINDER
        && appointment.status() != AppointmentStatus.RESERVED;
  }

  /** Whether this change makes an unsent reminder or offer out of date. */
  public boolean cancelsUnsentReminders() {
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
