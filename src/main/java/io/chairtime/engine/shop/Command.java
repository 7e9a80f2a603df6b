package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Contact;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.DeskPayment;
import io.chairtime.model.appointment.DeskSteps;
import io.chairtime.model.appointment.OnlineRefund;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.appointment.OrderGuests;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.time.Claim;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request for a shop's shard to carry out. Commands are plain data, so that they can be sent to
 * another node.
 *
 * <p>In these records, {@code wish} is the requested service and start, and {@code remarks} are the
 * booking's notes, metadata and custom field answers.
 */
public sealed interface Command<R>
    permits Command.ForAppointment,
        Command.ForOrder,
        Command.ForWaitlist,
        Command.BookSeries,
        Command.Internal,
        Query {
  /** Runs the command if its sender may use the shop, and only once for an idempotency key. */
  default Future<R> runOnce(LoadedShop shop, RequestOrigin sender) {
    RequestOrigin origin = sender.admittedTo(shop.catalog().shop());
    IdempotencyKey key = origin.key();
    if (key == null) return runOn(shop, origin);
    return shop.idempotency().once(key, answerType(), () -> runOn(shop, origin));
  }

  /** Calls the shop's handler for this kind of command. */
  Future<R> runOn(LoadedShop shop, RequestOrigin origin);

  /** The type in which the answer is stored and sent. */
  Class<R> answerType();

  /** A command that answers with an appointment. */
  sealed interface ForAppointment extends Command<Appointment> {
    @Override
    default Class<Appointment> answerType() {
      return Appointment.class;
    }
  }

  /** A command that answers with an order. */
  sealed interface ForOrder extends Command<Order> {
    @Override
    default Class<Order> answerType() {
      return Order.class;
    }
  }

  /** A command that answers with an entry of the waitlist. */
  sealed interface ForWaitlist extends Command<WaitlistEntry> {
    @Override
    default Class<WaitlistEntry> answerType() {
      return WaitlistEntry.class;
    }
  }

  /** An internal command that a node sends to its own shards. It is never sent to another node. */
  sealed interface Internal extends Command<Boolean> {
    @Override
    default Class<Boolean> answerType() {
      return Boolean.class;
    }
  }

  /**
   * Holds a time, in the given order or a new one.
   *
   * @param wish the requested service and start
   * @param orderId the order to add the hold to, or null for a new order
   * @param prospect the intended customer, who is kept on the hold only if {@code remarks} is given
   * @param remarks the notes to keep on the hold for its booking
   */
  record Hold(
      RequestedSlot wish,
      @Nullable Long orderId,
      @Nullable Contact prospect,
      @Nullable BookingNotes remarks)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.holds().place(origin, this);
    }
  }

  /** Holds every step of a visit, in the given order or a new one. */
  record HoldVisit(
      MultiServiceVisit visit, Instant start, Set<OverridableRule> waived, @Nullable Long orderId)
      implements ForOrder {
    @Override
    public Future<Order> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.holds().placeVisit(origin, this);
    }
  }

  /** Releases a hold and frees its time. */
  record Release(long holdId) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.holds().release(origin, holdId);
    }
  }

  /** Opens an order with no holds yet. */
  record CreateOrder() implements ForOrder {
    @Override
    public Future<Order> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.holds().openOrder(origin);
    }
  }

  /** Books the holds of an order that {@code holdIds} names, or all of them if it is empty. */
  record Submit(
      long orderId,
      @Nullable Contact customer,
      List<Long> holdIds,
      @Nullable BookingNotes remarks,
      @Nullable OrderGuests guests,
      @Nullable AppointmentStatus status)
      implements ForOrder {
    @Override
    public Future<Order> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.bookings().submit(origin, this);
    }
  }

  /** Books a time directly, without a hold. */
  record Book(
      RequestedSlot wish,
      @Nullable Contact customer,
      @Nullable BookingNotes remarks,
      Partner.@Nullable Referral referral,
      @Nullable BookingTermOverrides terms)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.bookings().book(origin, this);
    }
  }

  /** Imports a booking that was made in another system. It gets no deadlines. */
  record ImportBooking(
      RequestedSlot wish,
      @Nullable Contact customer,
      @Nullable String notes,
      BookingTermOverrides terms)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.bookings().adopt(origin, this);
    }
  }

  /** Reserves a time durably. If {@code until} is null, the reservation does not expire. */
  record Reserve(
      RequestedSlot wish,
      @Nullable Contact customer,
      @Nullable BookingNotes remarks,
      @Nullable Instant until)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.bookings().reserve(origin, this);
    }
  }

  /** Books an appointment that repeats every week or every few weeks. */
  record BookSeries(
      RequestedSlot wish,
      AppointmentSeries.Pattern pattern,
      @Nullable Contact customer,
      @Nullable BookingNotes remarks,
      @Nullable AppointmentStatus status)
      implements Command<AppointmentSeries> {
    @Override
    public Future<AppointmentSeries> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.bookings().bookSeries(origin, this);
    }

    @Override
    public Class<AppointmentSeries> answerType() {
      return AppointmentSeries.class;
    }
  }

  /**
   * Moves a booking. If a customer asks, the shop's cut-off applies.
   *
   * @param following true to move the rest of its series too, and otherwise null
   */
  record Reschedule(long id, MoveRequest move, boolean byCustomer, @Nullable Boolean following)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return new MoveHandler(shop, origin, this).run();
    }
  }

  /** Cancels a booking, and with {@code following} the rest of its series. */
  record Cancel(long id, boolean following, boolean byCustomer, @Nullable String note)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes().cancel(origin, this);
    }
  }

  /** Changes a booking's status, for example to confirm, reject or complete it. */
  record ChangeStatus(long id, AppointmentStatus next) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .update(
              origin,
              id,
              current ->
                  DeskSteps.changeStatus(
                      current, next, shop.catalog().settings().policies(), shop.node().now()));
    }
  }

  /**
   * Takes back a booking's last step at the desk. With {@code following}, the dates of its series
   * that were cancelled with it come back too.
   */
  record UndoStep(long id, boolean following) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return new UndoHandler(shop, origin, this).run();
    }
  }

  /** Turns a reservation into a booking. */
  record Accept(long id, @Nullable Contact customer, BookingNotes.Patch remarks)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return BarredCustomerCheck.unlessBarred(
          shop, origin, this, () -> shop.changes().accept(origin, this));
    }
  }

  /** Records that the customer has arrived. */
  record Arrive(long id) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .update(origin, id, current -> DeskSteps.arrive(current, shop.node().now()));
    }
  }

  /** Records the customer's word that they will come. */
  record ConfirmAttendance(long id) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .recordExternalChange(
              origin, id, current -> current.attendanceConfirmed(shop.node().now()));
    }
  }

  /** Records that a booking was paid at the front desk. */
  record MarkPaid(long id, @Nullable DeskPayment payment) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .update(origin, id, current -> DeskSteps.pay(current, payment, shop.node().now()));
    }
  }

  /** Applies an online payment to a booking. The returned booking shows whether it was accepted. */
  record Charge(long id, BookingDetails.Charge charge) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .recordExternalChange(
              origin, id, current -> Billing.charged(current, charge, shop.node().now()));
    }
  }

  /** Records whether a PaymentIntent's money is on its way to a booking. */
  record MarkProcessing(long id, String intentId, boolean onItsWay) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .recordExternalChange(
              origin,
              id,
              current -> Billing.processing(current, intentId, onItsWay, shop.node().now()));
    }
  }

  /** Refunds an amount, or all that the shop has of a booking's money if that is null. */
  record Refund(long id, @Nullable BigDecimal amount) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes().update(origin, id, current -> Billing.refund(current, amount));
    }
  }

  /** Makes a booking's failed refund due again, if it has one. */
  record RetryRefund(long id) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes().recordExternalChange(origin, id, Billing::refundRetried);
    }
  }

  /** Records the refunds that Stripe lists for a PaymentIntent. */
  record RecordRefunds(long id, String intentId, OnlineRefund atStripe) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .recordExternalChange(
              origin, id, current -> Billing.refundsSeen(current, intentId, atStripe));
    }
  }

  /** Records that Stripe would not make the refund that is due on a PaymentIntent. */
  record GiveUpRefund(long id, String intentId) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .recordExternalChange(origin, id, current -> Billing.refundGivenUp(current, intentId));
    }
  }

  /** Records that all of a PaymentIntent was refunded. Nodes of release 1 send this. */
  record MarkRefunded(long id, String intentId) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes()
          .recordExternalChange(origin, id, current -> Billing.refunded(current, intentId));
    }
  }

  /** Changes notes or a booking's price, or gives a walk-in or a hold a customer. */
  record Amend(
      long id,
      BookingNotes.Patch patch,
      BookingTermOverrides.@Nullable Quote price,
      @Nullable Contact customer)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return HoldAmendHandler.amend(shop, origin, this);
    }
  }

  /** Puts a booking in the trash, or deletes it. */
  record Remove(long id, BookingDetails.Removal how) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes().remove(origin, id, how);
    }
  }

  /** Puts a customer at the end of the waitlist. */
  record JoinWaitlist(WaitlistEntry.Request request) implements ForWaitlist {
    @Override
    public Future<WaitlistEntry> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.bookings().joinWaitlist(origin, request);
    }
  }

  /** Removes a customer from the waitlist. */
  record LeaveWaitlist(long id) implements ForWaitlist {
    @Override
    public Future<WaitlistEntry> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.waitlist().leave(origin, id);
    }
  }

  /** Cancels a booking whose deadline has passed. */
  record Lapse(long id) implements Internal {
    @Override
    public Future<Boolean> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.changes().lapse(origin, id).map(true);
    }
  }

  /** Offers freed time to the customers on the waitlist. */
  record ServeWaitlist() implements Internal {
    @Override
    public Future<Boolean> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.waitlist().serve(origin);
    }
  }

  /**
   * Applies a commit from another shop that changed the time of a stylist who works in both shops.
   */
  record ApplyOtherShopsBooking(Claim before, Claim after) implements Internal {
    @Override
    public Future<Boolean> runOn(LoadedShop shop, RequestOrigin origin) {
      shop.days().settle(before.on(shop.catalog()::has), after.on(shop.catalog()::has));
      return succeededFuture(true);
    }
  }
}
