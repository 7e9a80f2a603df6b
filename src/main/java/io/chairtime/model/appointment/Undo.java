package io.chairtime.model.appointment;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes back the steps of the front desk, the latest first. It reverses only what the step itself
 * changed, so later notes and moves stay. So does a refund that the step set off, because that
 * money may already have left.
 */
public final class Undo {
  /**
   * A step that can be taken back, with what the booking had before it.
   *
   * @param money null unless the step is a payment
   * @param laterIds the later dates of the series that the same request cancelled
   */
  public record Entry(
      BookingStep step,
      AppointmentStatus status,
      @Nullable Instant answerBy,
      @Nullable Instant payBy,
      @Nullable MoneyBefore money,
      @Nullable List<Long> laterIds) {}

  /** Where a booking's money stood before a payment at the desk. */
  public record MoneyBefore(
      @Nullable Instant paidAt,
      BookingDetails.@Nullable Refund refund,
      @Nullable Balance balance,
      @Nullable DeskPayment payment) {}

  private Undo() {}

  /** Returns the step that {@link #apply} would take back, or null if there is none. */
  public static @Nullable BookingStep stepOf(Appointment booking) {
    Entry last = entryOf(booking);
    return last == null ? null : last.step;
  }

  /** The later dates of the series that were cancelled by the booking's last step. */
  public static List<Long> laterIdsOf(Appointment booking) {
    Entry last = booking.deskRecord().lastStep();
    return last == null || last.laterIds == null ? List.of() : last.laterIds;
  }

  /** Returns the booking without its last step. The caller must claim any time that this needs. */
  public static Appointment apply(Appointment booking, Instant now) {
    Entry last = entryOf(booking);
    if (last == null) throw Appointment.invalidTransition("There is nothing to undo.");
    // Without its deadline, a reservation would keep its time for ever.
    if (last.step == BookingStep.CANCEL
        && last.status == AppointmentStatus.RESERVED
        && last.answerBy != null
        && !now.isBefore(last.answerBy))
      throw Appointment.invalidTransition("The reservation's time to be accepted has run out.");
    BookingDetails details = booking.particulars();
    DeskRecord desk = booking.deskRecord().withoutLastStep();
    AppointmentStatus status = booking.status();
    if (last.money != null) {
      details = details.paymentUndone(last.money);
      desk = desk.withPayment(last.money.payment);
    } else if (last.step == BookingStep.ARRIVE) {
      details = details.arrivalUndone();
    } else {
      desk = status.takesTime() ? desk.withFreedAt(null) : desk.restored();
      details = details.cancelled(null);
      status = last.status;
    }
    // A confirmation that came in between has settled the deadlines.
    if (status == last.status) details = details.due(last.answerBy, last.payBy);
    // A deadline that has passed meanwhile is dropped, or the booking would lapse at once.
    details =
        details.due(
            ifAhead(details.answerBy(), now),
            details.hasHadMoney() ? null : ifAhead(details.payBy(), now));
    return booking.next(status, null, details.withDesk(desk));
  }

  static Appointment record(
      BookingStep step, Appointment before, Appointment after, @Nullable List<Long> laterIds) {
    BookingDetails was = before.particulars();
    MoneyBefore money =
        step == BookingStep.MARK_PAID
            ? new MoneyBefore(
                was.paidAt(), was.refund(), was.balance(), before.deskRecord().payment())
            : null;
    Entry entry = new Entry(step, before.status(), was.answerBy(), was.payBy(), money, laterIds);
    return after.withDesk(desk -> desk.after(entry));
  }

  private static @Nullable Entry entryOf(Appointment booking) {
    Entry last = booking.deskRecord().lastStep();
    if (last == null || booking.particulars().removal() != null) return null;
    boolean calledOff = last.step == BookingStep.CANCEL || last.step == BookingStep.REJECT;
    // A booking that has ended in any other way has lapsed since its last step.
    return calledOff || booking.status().takesTime() ? last : null;
  }

  private static @Nullable Instant ifAhead(@Nullable Instant deadline, Instant now) {
    return deadline != null && now.isBefore(deadline) ? deadline : null;
  }
}
