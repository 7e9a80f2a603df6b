package io.chairtime.model.appointment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Something that staff can do to a booking. Each step asks the same rule that its change enforces,
 * so a page needs no copy of the lifecycle.
 */
public enum BookingStep {
  CONFIRM,
  REJECT,
  ACCEPT,
  ARRIVE,
  COMPLETE,
  NO_SHOW,
  CANCEL,
  RESCHEDULE,
  MARK_PAID,
  REFUND,
  RETRY_REFUND,
  UNDO,
  CHANGE_PRICE;

  private static final List<BookingStep> ALL = List.of(values());

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /**
   * The steps that the booking's state allows. It reads no clock, so that a repeated request gets
   * the same answer. A step may still be refused because its time has gone or a deadline has
   * passed.
   */
  public static List<BookingStep> allowedFor(Appointment booking) {
    if (booking.status().isHold()) return List.of();
    List<BookingStep> allowed = new ArrayList<>();
    for (BookingStep step : ALL) {
      if (step.isAllowed(booking)) allowed.add(step);
    }
    return List.copyOf(allowed);
  }

  /** The name in the API, which is that of the step's route. */
  public String label() {
    return label;
  }

  private boolean isAllowed(Appointment booking) {
    return switch (this) {
      case CONFIRM -> booking.canBecome(AppointmentStatus.CONFIRMED);
      case REJECT -> booking.canBecome(AppointmentStatus.REJECTED);
      case ACCEPT -> booking.canBeAccepted();
      case ARRIVE -> booking.canArrive();
      case COMPLETE -> booking.canBecome(AppointmentStatus.COMPLETED);
      case NO_SHOW -> booking.canBecome(AppointmentStatus.NO_SHOW);
      case CANCEL -> booking.canBecome(AppointmentStatus.CANCELLED);
      case RESCHEDULE -> booking.canMove();
      case MARK_PAID -> Billing.canBePaidAtDesk(booking);
      case REFUND -> Billing.canBeRefunded(booking);
      case RETRY_REFUND -> Billing.moneyStateOf(booking) == Billing.MoneyState.REFUND_FAILED;
      case UNDO -> Undo.stepOf(booking) != null;
      case CHANGE_PRICE -> booking.canChangePrice();
    };
  }
}
