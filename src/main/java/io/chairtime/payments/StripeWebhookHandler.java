package io.chairtime.payments;

import static io.chairtime.model.appointment.Payment.State.CANCELLED;
import static io.chairtime.model.appointment.Payment.State.FAILED;
import static io.chairtime.model.appointment.Payment.State.OPEN;
import static io.chairtime.model.appointment.Payment.State.REFUNDED;
import static io.chairtime.model.appointment.Payment.State.REFUND_DUE;
import static io.chairtime.model.appointment.Payment.State.REFUND_FAILED;
import static io.chairtime.model.appointment.Payment.State.SUCCEEDED;
import static io.chairtime.model.appointment.Payment.UNPAID;
import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.Payment;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.json.jackson.DatabindCodec;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Handles Stripe's webhook events. A payment's state only moves forward, and a booking accepts only
 * one charge, so events may arrive twice and in any order.
 */
public final class StripeWebhookHandler {

  private static final Set<Payment.State> NOT_RETURNED =
      Set.of(OPEN, FAILED, CANCELLED, SUCCEEDED, REFUND_DUE);

  private final InstantSource clock;
  private final Database database;
  private final CommandDispatcher shards;
  private final @Nullable StripeGateway stripe;

  public StripeWebhookHandler(
      InstantSource clock,
      Database database,
      CommandDispatcher shards,
      @Nullable StripeGateway stripe) {
    this.clock = clock;
    this.database = database;
    this.shards = shards;
    this.stripe = stripe;
  }

  /**
   * Checks an event's signature and applies it. If this fails, Stripe sends the event again. An
   * event about a PaymentIntent that Chairtime did not create is ignored.
   */
  public Future<?> receive(String body, @Nullable String signature) {
    if (stripe == null) throw new Problem(Problem.Code.NOT_SET_UP, "Online payment is not set up.");
    if (signature == null || !stripe.signed(body, signature, clock.instant()))
      throw Problem.invalid("Stripe-Signature", "is missing, wrong or too old.");
    JsonNode event = parse(body);
    JsonNode object = event.at("/data/object");
    String type = event.path("type").asText();
    String intentId =
        object.path(type.startsWith("payment_intent.") ? "id" : "payment_intent").asText();
    return database
        .read(sql -> PaymentRows.find(sql, intentId))
        .map(
            found ->
                found.filter(
                    payment ->
                        Objects.equals(payment.account(), event.path("account").textValue())))
        .compose(
            found ->
                found.isEmpty() ? succeededFuture() : apply(type, object, found.get()).mapEmpty());
  }

  /** Records a refund, first on the booking and then on the payment. */
  Future<?> returned(Payment payment) {
    return tellBooking(payment).compose(told -> step(payment, NOT_RETURNED, REFUNDED, null));
  }

  private Future<?> apply(String type, JsonNode object, Payment payment) {
    return switch (type) {
      case "payment_intent.succeeded" -> succeeded(payment, object);
      case "payment_intent.payment_failed" ->
          step(
              payment,
              Set.of(OPEN, FAILED),
              FAILED,
              object.at("/last_payment_error/code").asText("failed"));
      case "payment_intent.canceled" -> step(payment, Set.of(OPEN, FAILED), CANCELLED, null);
      // Update the payment first, so that a success being handled right now sees the refund.
      case "charge.refunded" ->
          object.path("refunded").asBoolean()
              ? step(payment, NOT_RETURNED, REFUNDED, null).compose(noted -> tellBooking(payment))
              : succeededFuture();
      case "refund.failed" ->
          step(
              payment,
              Set.of(REFUND_DUE, REFUNDED),
              REFUND_FAILED,
              object.path("failure_reason").asText("unknown"));
      default -> succeededFuture();
    };
  }

  private Future<?> succeeded(Payment payment, JsonNode intent) {
    if (payment.state() == REFUNDED) return tellBooking(payment);
    if (!UNPAID.contains(payment.state())) return succeededFuture();
    if (intent.path("amount_received").asLong()
            != StripeAmounts.of(payment.amount(), payment.currency())
        || !intent.path("currency").asText().equalsIgnoreCase(payment.currency().getCurrencyCode()))
      return step(payment, UNPAID, REFUND_DUE, "It was not the amount asked for.");
    return send(
            payment,
            new Command.Charge(
                payment.appointmentId(),
                new BookingDetails.Charge(
                    payment.intentId(), payment.amount(), payment.currency())))
        // If the booking accepted the charge, the same commit marked the payment as paid, and this
        // step does nothing.
        .compose(
            offered ->
                step(payment, UNPAID, REFUND_DUE, "The booking had ended, or had been paid."))
        .compose(settled -> database.read(sql -> PaymentRows.find(sql, payment.intentId())))
        .compose(
            now ->
                now.orElseThrow().state() == REFUNDED ? tellBooking(payment) : succeededFuture());
  }

  private Future<Void> tellBooking(Payment payment) {
    return send(payment, new Command.MarkRefunded(payment.appointmentId(), payment.intentId()));
  }

  /**
   * Sends a command to the booking's shop. Not found is ignored, since the shop may have been
   * deleted.
   */
  private Future<Void> send(Payment payment, Command<Appointment> command) {
    return shards
        .send(
            AppointmentIds.shopOf(payment.appointmentId()),
            new RequestOrigin(payment.companyId(), "stripe", null, null, null, false),
            command)
        .<Void>mapEmpty()
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.NOT_FOUND)
                    ? succeededFuture()
                    : failedFuture(failure));
  }

  private Future<Boolean> step(
      Payment payment, Set<Payment.State> from, Payment.State to, @Nullable String detail) {
    return database.transaction(sql -> PaymentRows.step(sql, payment.intentId(), from, to, detail));
  }

  private static JsonNode parse(String body) {
    try {
      return DatabindCodec.mapper().readTree(body);
    } catch (JsonProcessingException malformed) {
      throw new Problem(Problem.Code.INVALID_REQUEST, "The body is not valid JSON.");
    }
  }
}
