package io.chairtime.api.booking;

import io.chairtime.api.json.ListJson;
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
import io.chairtime.payments.Payments;
import io.chairtime.payments.StripeWebhookHandler;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to start and list online payments, and to receive Stripe's webhook events. */
public final class PaymentRoutes {
  private final Payments payments;
  private final StripeWebhookHandler stripe;

  public PaymentRoutes(ApplicationServices backend) {
    this.payments = backend.payments();
    this.stripe = backend.stripeEvents();
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/appointments/{id}/payment-intent",
            Permission.CHANGE_OWN_BOOKINGS,
            call -> checkout(payments, call.caller(), call.pathId("id"), call.optionalJson())),
        Route.get(
            "/v1/appointments/{id}/payments",
            Permission.MANAGE_SHOP,
            call ->
                payments
                    .of(call.caller(), call.pathId("id"))
                    .map(all -> ListJson.page(new Page<>(all, null), PaymentRoutes::json))),
        Route.post(
            "/webhooks/stripe",
            Permission.NONE,
            call ->
                stripe
                    .receive(call.bodyText(), call.request().getHeader("stripe-signature"))
                    .map(ApiResponse.ok(JsonObject.of("received", true)))));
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
        .put("currency", payment.currency().getCurrencyCode())
        .put("stripeAccountId", payment.account())
        .put("detail", payment.detail())
        .put("createdAt", TextValueFormats.writeUtc(payment.createdAt()));
  }
}
