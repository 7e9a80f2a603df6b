package io.chairtime.api;

import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.INSTANT;

import io.chairtime.booking.Waitlists;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Choice;
import io.chairtime.model.Customer;
import io.chairtime.model.WaitlistEntry;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Waitlists. */
final class WaitlistRoutes {
  private final Waitlists waitlists;

  WaitlistRoutes(Waitlists waitlists) {
    this.waitlists = waitlists;
  }

  List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/waitlist",
            Right.MANAGE,
            call -> join(waitlists, call).map(WaitlistRoutes::json).map(Reply::created)),
        Route.get(
            "/v1/waitlist/{id}",
            Right.MANAGE,
            call ->
                waitlists
                    .get(call.caller(), call.pathId("id"))
                    .map(WaitlistRoutes::json)
                    .map(Reply::ok)),
        Route.delete(
            "/v1/waitlist/{id}",
            Right.MANAGE,
            call -> waitlists.leave(call.caller(), call.pathId("id"))),
        Route.get(
            "/v1/shops/{shop}/waitlist",
            Right.MANAGE,
            call ->
                waitlists
                    .list(call.caller(), call.pathId("shop"), call.page())
                    .map(page -> Lists.page(page, WaitlistRoutes::json))));
  }

  static Future<WaitlistEntry> join(Waitlists waitlists, Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    WaitlistEntry.Request request =
        new WaitlistEntry.Request(
            Wishes.choice(body),
            body.required("from", INSTANT),
            body.required("to", INSTANT),
            body.required("customer", Wishes.CUSTOMER));
    body.refuseOthers();
    return waitlists.join(call.caller(), shopId, request);
  }

  static JsonObject json(WaitlistEntry entry) {
    WaitlistEntry.Request request = entry.request();
    Choice choice = request.choice();
    return new JsonObject()
        .put("id", Long.toString(entry.id()))
        .put("status", Formats.write(entry.state()))
        .put("shopId", Long.toString(entry.shopId()))
        .put("serviceId", Long.toString(choice.serviceId()))
        .put("stylistId", Lists.id(choice.stylistId()))
        .put("resourceId", Lists.id(choice.resourceId()))
        .put("durationMinutes", choice.minutes())
        .put("quantity", choice.quantity())
        .put("from", Formats.write(request.from(), entry.zone()))
        .put("to", Formats.write(request.to(), entry.zone()))
        .put("customer", CustomerJson.json(new Customer(Customer.UNMATCHED, request.customer())))
        .put("offerId", Lists.id(entry.offerId()))
        .put("createdAt", Formats.write(entry.createdAt(), entry.zone()));
  }
}
