package io.chairtime.api.booking;

import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.Payment;
import io.chairtime.payments.Payments;
import io.chairtime.payments.StripeEvents;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to start and list online payments, and to receive Stripe's webhook events. */
public final class PaymentRoutes {
  private final Payments payments;
  private final StripeEvents stripe;

  public PaymentRoutes(ApplicationServices backend) {
    this.payments = backend.payments();
    this.stripe = backend.stripeEvents();
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/appointments/{id}/payment-intent",
            Permission.KEEP,
            call -> checkout(payments, call.caller(), call.pathId("id"), call.optionalJson())),
        Route.get(
            "/v1/appointments/{id}/payments",
            Permission.MANAGE,
            call ->
                payments
                    .of(call.caller(), call.pathId("id"))
                    .map(all -> ListJson.page(new Page<>(all, null), PaymentRoutes::json))),
        Route.post(
            "/webhooks/stripe/",
            Permission.OPEN,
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
        .put("status", TextFormats.write(payment.state()))
        .put("amount", payment.amount().toPlainString())
        .put("currency", payment.currency().getCurrencyCode())
        .put("stripeAccountId", payment.account())
        .put("detail", payment.detail())
        .put("createdAt", TextFormats.writeUtc(payment.createdAt()));
  }
}
