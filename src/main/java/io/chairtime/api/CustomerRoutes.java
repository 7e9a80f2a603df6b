package io.chairtime.api;

import io.chairtime.catalog.Customers;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Customer;
import io.chairtime.model.Dossier;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Customers. */
final class CustomerRoutes {
  private final Customers customers;

  private final AppointmentJson appointments;

  CustomerRoutes(Customers customers, AppointmentJson appointments) {
    this.appointments = appointments;
    this.customers = customers;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v1/customers", Right.MANAGE, this::list),
        Route.post("/v1/customers", Right.OWN, this::create),
        Route.get(
            "/v1/customers/{customer}",
            Right.MANAGE,
            call ->
                customers
                    .get(call.caller(), call.pathId("customer"))
                    .map(CustomerJson::json)
                    .map(Reply::ok)),
        Route.patch("/v1/customers/{customer}", Right.MANAGE, this::update),
        Route.delete(
            "/v1/customers/{customer}",
            Right.OWN,
            call -> customers.delete(call.caller(), call.pathId("customer"))),
        Route.get(
            "/v1/customers/{customer}/export",
            Right.OWN,
            call -> customers.export(call.caller(), call.pathId("customer")).map(this::export)),
        Route.post(
            "/v1/customers/{customer}/erase",
            Right.OWN,
            call -> customers.erase(call.caller(), call.pathId("customer")).map(Reply.NO_CONTENT)));
  }

  private Reply export(Dossier dossier) {
    return Reply.ok(
            new JsonObject()
                .put("customer", CustomerJson.json(dossier.customer()))
                .put("appointments", Lists.array(dossier.appointments(), appointments::of))
                .put("waitlist", Lists.array(dossier.waitlist(), WaitlistRoutes::json))
                .put("partnerUsers", Lists.array(dossier.atPartners(), ReferralRoutes::json)))
        .uncached();
  }

  private Future<Reply> list(Call call) {
    Customer.Search search =
        new Customer.Search(
            call.optionalQuery("name", Formats::text),
            call.optionalQuery("email", Formats::text),
            // A leading plus sign arrives as a space unless the sender escaped it.
            call.optionalQuery("phone", (field, text) -> text.replaceFirst("^ ", "+")));
    return customers
        .list(call.caller(), search, call.page())
        .map(page -> Lists.page(page, CustomerJson::json));
  }

  private Future<Reply> create(Call call) {
    return customers
        .create(call.caller(), call.json().readAll(body -> CustomerJson.contact(body, null)))
        .map(CustomerJson::json)
        .map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields fields = call.json();
    return customers
        .update(
            call.caller(),
            call.pathId("customer"),
            current -> fields.readAll(body -> CustomerJson.contact(body, current)))
        .map(CustomerJson::json)
        .map(Reply::ok);
  }
}
