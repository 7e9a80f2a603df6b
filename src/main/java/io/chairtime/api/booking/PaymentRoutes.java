package io.chairtime.api.booking;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.Payment;
import io.chairtime.model.catalog.Price;
import io.chairtime.payments.Payments;
import io.chairtime.payments.StripeWebhookHandler;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;

/** Routes to start, list and refund payments, and to receive Stripe's webhook events. */
public final class PaymentRoutes {
  private final Payments payments;
  private final StripeWebhookHandler stripe;
  private final AppointmentJson appointments;

  public PaymentRoutes(ApplicationServices backend) {
    this.payments = backend.payments();
    this.stripe = backend.stripeEvents();
    this.appointments = new AppointmentJson(backend);
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/appointments/{id}/payment-intent",
            Permission.CHANGE_OWN_BOOKINGS,
            call -> checkout(payments, call.caller(), call.pathId("id"), call.optionalJson())),
        Route.get(
            "/v1/appointments/{id}/payments",
            Permission.RUN_DESK,
            call ->
                payments
                    .of(call.caller(), call.pathId("id"))
                    .map(all -> ListJson.page(new Page<>(all, null), PaymentRoutes::json))),
        Route.post("/v1/appointments/{id}/refund", Permission.RUN_DESK, this::refund),
        Route.post("/v1/appointments/{id}/retry-refund", Permission.RUN_DESK, this::retryRefund),
        Route.post("/webhooks/stripe", Permission.NONE, this::receive));
  }

  private Future<ApiResponse> refund(ApiRequest call) {
    JsonFields body = call.optionalJson();
    BigDecimal amount = body.optional("amount", JsonTypes.DECIMAL);
    Caller caller = body.readAll(fields -> SlotRequestJson.sender(call, fields));
    return payments
        .refund(caller, call.pathId("id"), amount)
        .map(appointments::of)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> retryRefund(ApiRequest call) {
    call.optionalJson().refuseOthers();
    return payments
        .retryRefunds(call.caller(), call.pathId("id"))
        .map(appointments::of)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> receive(ApiRequest call) {
    return stripe
        .receive(call.bodyText(), call.request().getHeader("stripe-signature"))
        .map(ApiResponse.ok(JsonObject.of("received", true)));
  }

  public static Future<ApiResponse> checkout(
      Payments payments, Caller caller, long id, JsonFields fields) {
    Billing.Part part = fields.optional("pay", JsonTypes.oneOf(Billing.Part.class));
    fields.refuseOthers();
    return payments
        .checkout(caller, id, part)
        .map(
            checkout ->
                ApiResponse.ok(
                        json(checkout.payment())
                            .put("clientSecret", checkout.clientSecret())
                            .put("publishableKey", checkout.publishableKey()))
                    .uncached());
  }

  private static JsonObject json(Payment payment) {
    return new JsonObject()
        .put("paymentIntentId", payment.intentId())
        .put("status", TextValueFormats.write(payment.state()))
        .put("amount", payment.amount().toPlainString())
        .put(
            "refunded",
            Price.round(payment.refund().returned(), payment.currency()).toPlainString())
        .put("currency", payment.currency().getCurrencyCode())
        .put("stripeAccountId", payment.account())
        .put("detail", payment.detail())
        .put("createdAt", TextValueFormats.writeUtc(payment.createdAt()));
  }
}
