package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.EpochMinutes;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of the front desk. Each returns the booking's next version, ready for {@link Undo}. */
public final class DeskSteps {
  private DeskSteps() {}

  public static Appointment arrive(Appointment booking, Instant now) {
    return Undo.record(BookingStep.ARRIVE, booking, booking.arrived(now), null);
  }

  /** Changes the status. A no-show or an early finish gives back the rest of the booking's time. */
  public static Appointment changeStatus(
      Appointment booking,
      AppointmentStatus status,
      BookingDeadlinePolicies policies,
      Instant now) {
    Appointment next = new BookingDeadlineChecks(policies).step(booking, status);
    AssignedSlot slot = booking.placement();
    return switch (status) {
      case REJECTED -> Undo.record(BookingStep.REJECT, booking, next, null);
      case NO_SHOW -> Undo.record(BookingStep.NO_SHOW, booking, ended(next, 0, now), null);
      case COMPLETED ->
          Undo.record(BookingStep.COMPLETE, booking, ended(next, slot.bufferAfter(), now), null);
      default -> next;
    };
  }

  /**
   * Cancels a booking.
   *
   * @param laterIds the later dates of its series that are cancelled with it
   */
  public static Appointment cancel(
      Appointment booking, @Nullable String note, List<Long> laterIds) {
    Appointment cancelled =
        booking.with(AppointmentStatus.CANCELLED).withDesk(desk -> desk.withCancelNote(note));
    return Undo.record(
        BookingStep.CANCEL, booking, cancelled, laterIds.isEmpty() ? null : laterIds);
  }

  /** Records that whatever was missing from the price has been paid at the desk. */
  public static Appointment pay(Appointment booking, @Nullable DeskPayment payment, Instant now) {
    Currency currency = booking.placement().price().currency();
    BigDecimal tip = payment == null ? null : payment.tip();
    if (tip != null && Price.round(tip, currency).compareTo(tip) != 0)
      throw Problem.invalid("tip", "has more decimals than " + currency + " has.");
    // A payment that was refunded whole is over, and the new one takes its place.
    DeskPayment earlier =
        booking.particulars().refund() == null ? booking.deskRecord().payment() : null;
    DeskPayment all = earlier == null ? payment : payment == null ? earlier : earlier.plus(payment);
    return Undo.record(
        BookingStep.MARK_PAID,
        booking,
        Billing.paid(booking, now).withDesk(desk -> desk.withPayment(all)),
        null);
  }

  /** A booking that has not begun needs no cleaning up, and gives back all of its time. */
  private static Appointment ended(Appointment booking, long cleanUpMinutes, Instant now) {
    AssignedSlot slot = booking.placement();
    long minute = EpochMinutes.floor(now);
    if (minute >= slot.end()) return booking;
    long freed = minute < slot.start() ? slot.start() : minute + cleanUpMinutes;
    return booking.withDesk(desk -> desk.withFreedAt(EpochMinutes.toInstant(freed)));
  }
}
