package io.chairtime.api.booking;

import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.INSTANT;

import io.chairtime.api.json.CustomerJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.Waitlists;
import io.chairtime.customers.Customers;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.catalog.ServiceChoice;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;

/** Routes to join, read and leave a shop's waitlist. */
public final class WaitlistRoutes {
  private final Waitlists waitlists;
  private final Customers customers;

  public WaitlistRoutes(Waitlists waitlists, Customers customers) {
    this.waitlists = waitlists;
    this.customers = customers;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/waitlist",
            Permission.RUN_DESK,
            call -> join(call).map(WaitlistRoutes::json).map(ApiResponse::created)),
        Route.get(
            "/v1/waitlist/{id}",
            Permission.RUN_DESK,
            call ->
                waitlists
                    .get(call.caller(), call.pathId("id"))
                    .map(WaitlistRoutes::json)
                    .map(ApiResponse::ok)),
        Route.delete(
            "/v1/waitlist/{id}",
            Permission.RUN_DESK,
            call -> waitlists.leave(call.caller(), call.pathId("id"))),
        Route.get(
            "/v1/shops/{shop}/waitlist",
            Permission.RUN_DESK,
            call ->
                waitlists
                    .list(
                        call.caller(),
                        call.pathId("shop"),
                        call.queryOr("current", TextValueFormats::flag, false),
                        call.page())
                    .map(page -> ListJson.page(page, WaitlistRoutes::json))));
  }

  public static Future<WaitlistEntry> join(Waitlists waitlists, ApiRequest call) {
    JsonFields body = call.json();
    return join(waitlists, call, body, body.required("customer", SlotRequestJson.CUSTOMER));
  }

  private Future<WaitlistEntry> join(ApiRequest call) {
    JsonFields body = call.json();
    return CustomerJson.required(customers, call.caller(), body)
        .compose(customer -> join(waitlists, call, body, customer));
  }

  private static Future<WaitlistEntry> join(
      Waitlists waitlists, ApiRequest call, JsonFields body, Contact customer) {
    long shopId = body.required("shopId", ID);
    WaitlistEntry.Request request =
        new WaitlistEntry.Request(
            SlotRequestJson.choice(body),
            body.required("from", INSTANT),
            body.required("to", INSTANT),
            customer);
    body.refuseOthers();
    return waitlists.join(call.caller(), shopId, request);
  }

  public static JsonObject json(WaitlistEntry entry) {
    WaitlistEntry.Request request = entry.request();
    ServiceChoice choice = request.choice();
    return new JsonObject()
        .put("id", Long.toString(entry.id()))
        .put("status", TextValueFormats.write(entry.state()))
        .put("shopId", Long.toString(entry.shopId()))
        .put("serviceId", Long.toString(choice.serviceId()))
        .put("stylistId", ListJson.id(choice.stylistId()))
        .put("resourceId", ListJson.id(choice.resourceId()))
        .put("durationMinutes", choice.minutes())
        .put("quantity", choice.quantity())
        .put("from", TextValueFormats.write(request.from(), entry.zone()))
        .put("to", TextValueFormats.write(request.to(), entry.zone()))
        .put(
            "customer",
            CustomerJson.json(
                new Customer(
                    Objects.requireNonNullElse(request.customer().customerId(), Customer.UNMATCHED),
                    request.customer())))
        .put("offerId", ListJson.id(entry.offerId()))
        .put("createdAt", TextValueFormats.write(entry.createdAt(), entry.zone()));
  }
}
