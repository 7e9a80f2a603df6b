package io.chairtime.api.customers;

import io.chairtime.api.booking.WaitlistRoutes;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.CustomerJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.partners.ReferralRoutes;
import io.chairtime.customers.CustomerExport;
import io.chairtime.customers.CustomerSummary;
import io.chairtime.customers.Customers;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        Route.post("/v1/customers", Permission.RUN_DESK, this::create),
        Route.get(
            "/v1/customers/{customer}",
            Permission.RUN_DESK,
            call ->
                customers
                    .get(call.caller(), call.pathId("customer"))
                    .map(CustomerJson::json)
                    .map(ApiResponse::ok)),
        Route.patch("/v1/customers/{customer}", Permission.RUN_DESK, this::update),
        Route.post("/v1/customers/{customer}/merge", Permission.RUN_DESK, this::merge),
        Route.get("/v1/customers/{customer}/duplicates", Permission.RUN_DESK, this::duplicates),
        Route.get("/v1/customer-summaries", Permission.WORK_ON_BOOKINGS, this::summaries),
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
                .put("otherContacts", customerExport.otherContacts())
                .put(
                    "appointments", ListJson.array(customerExport.appointments(), appointments::of))
                .put("waitlist", ListJson.array(customerExport.waitlist(), WaitlistRoutes::json))
                .put(
                    "partnerUsers",
                    ListJson.array(customerExport.atPartners(), ReferralRoutes::json)))
        .uncached();
  }

  private Future<ApiResponse> list(ApiRequest call) {
    String q = call.optionalQuery("q", TextValueFormats::text);
    Customer.Search search =
        new Customer.Search(
            call.optionalQuery("name", TextValueFormats::text),
            call.optionalQuery("email", TextValueFormats::text),
            // A leading plus sign arrives as a space unless the sender escaped it.
            call.optionalQuery("phone", (field, text) -> text.replaceFirst("^ ", "+")),
            q == null || q.isBlank() ? null : q,
            call.optionalQuery("shopId", TextValueFormats::id));
    return customers
        .list(call.caller(), search, call.page())
        .map(page -> ListJson.page(page, CustomerJson::json));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields fields = call.json();
    Customers.SaveOptions options = options(fields);
    return customers
        .create(call.caller(), fields.readAll(body -> CustomerJson.record(body, null)), options)
        .map(CustomerJson::json)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields fields = call.json();
    return customers
        .update(
            call.caller(),
            call.pathId("customer"),
            current -> fields.readAll(body -> CustomerJson.record(body, current)),
            options(fields))
        .map(CustomerJson::json)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> merge(ApiRequest call) {
    long from = call.json().readAll(body -> body.required("from", JsonTypes.ID));
    return customers
        .merge(call.caller(), call.pathId("customer"), from)
        .map(CustomerJson::json)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> duplicates(ApiRequest call) {
    return customers
        .duplicatesOf(call.caller(), call.pathId("customer"))
        .map(found -> ListJson.page(new Page<>(found, null), CustomerJson::json));
  }

  private Future<ApiResponse> summaries(ApiRequest call) {
    List<Long> ids = call.query("ids", TextValueFormats::ids);
    return customers
        .summaries(call.caller(), ids)
        .map(found -> ListJson.page(new Page<>(found, null), CustomerRoutes::json));
  }

  private static Customers.SaveOptions options(JsonFields body) {
    return new Customers.SaveOptions(
        body.optional("shopId", JsonTypes.ID),
        body.or("allowSharedContact", JsonTypes.BOOLEAN, false));
  }

  private static JsonObject json(CustomerSummary summary) {
    return new JsonObject()
        .put("id", Long.toString(summary.id()))
        .put("visits", summary.visits())
        .put("noShows", summary.noShows())
        .put("cancellations", summary.cancellations())
        .put("firstStart", time(summary.firstStart()))
        .put("lastVisit", time(summary.lastVisit()))
        .put("hasNotes", summary.hasNotes())
        .put("barred", summary.barred());
  }

  private static @Nullable String time(@Nullable ZonedDateTime time) {
    return time == null ? null : TextValueFormats.write(time.toInstant(), time.getZone());
  }
}
