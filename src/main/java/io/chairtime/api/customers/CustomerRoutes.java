package io.chairtime.api.customers;

import io.chairtime.api.booking.WaitlistRoutes;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.CustomerJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.partners.ReferralRoutes;
import io.chairtime.customers.CustomerExport;
import io.chairtime.customers.Customers;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to manage customers, and to export or erase one customer's personal data. */
public final class CustomerRoutes {
  private final Customers customers;

  private final AppointmentJson appointments;

  public CustomerRoutes(Customers customers, AppointmentJson appointments) {
    this.appointments = appointments;
    this.customers = customers;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/v1/customers", Permission.RUN_DESK, this::list),
        Route.post("/v1/customers", Permission.MANAGE_COMPANY, this::create),
        Route.get(
            "/v1/customers/{customer}",
            Permission.RUN_DESK,
            call ->
                customers
                    .get(call.caller(), call.pathId("customer"))
                    .map(CustomerJson::json)
                    .map(ApiResponse::ok)),
        Route.patch("/v1/customers/{customer}", Permission.RUN_DESK, this::update),
        Route.delete(
            "/v1/customers/{customer}",
            Permission.MANAGE_COMPANY,
            call -> customers.delete(call.caller(), call.pathId("customer"))),
        Route.get(
            "/v1/customers/{customer}/export",
            Permission.MANAGE_COMPANY,
            call -> customers.export(call.caller(), call.pathId("customer")).map(this::export)),
        Route.post(
            "/v1/customers/{customer}/erase",
            Permission.MANAGE_COMPANY,
            call ->
                customers
                    .erase(call.caller(), call.pathId("customer"))
                    .map(ApiResponse.NO_CONTENT)));
  }

  private ApiResponse export(CustomerExport customerExport) {
    return ApiResponse.ok(
            new JsonObject()
                .put("customer", CustomerJson.json(customerExport.customer()))
                .put(
                    "appointments", ListJson.array(customerExport.appointments(), appointments::of))
                .put("waitlist", ListJson.array(customerExport.waitlist(), WaitlistRoutes::json))
                .put(
                    "partnerUsers",
                    ListJson.array(customerExport.atPartners(), ReferralRoutes::json)))
        .uncached();
  }

  private Future<ApiResponse> list(ApiRequest call) {
    Customer.Search search =
        new Customer.Search(
            call.optionalQuery("name", TextValueFormats::text),
            call.optionalQuery("email", TextValueFormats::text),
            // A leading plus sign arrives as a space unless the sender escaped it.
            call.optionalQuery("phone", (field, text) -> text.replaceFirst("^ ", "+")));
    return customers
        .list(call.caller(), search, call.page())
        .map(page -> ListJson.page(page, CustomerJson::json));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    return customers
        .create(call.caller(), call.json().readAll(body -> CustomerJson.contact(body, null)))
        .map(CustomerJson::json)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields fields = call.json();
    return customers
        .update(
            call.caller(),
            call.pathId("customer"),
            current -> fields.readAll(body -> CustomerJson.contact(body, current)))
        .map(CustomerJson::json)
        .map(ApiResponse::ok);
  }
}
