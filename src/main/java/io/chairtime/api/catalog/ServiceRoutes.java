package io.chairtime.api.catalog;

import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.ServiceJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.catalog.Services;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to manage the company's services, and to list those that one shop offers. */
public final class ServiceRoutes {
  private static final String ONE = "/v1/services/{service}";

  private final Services services;
  private final AvailabilitySearches searches;

  public ServiceRoutes(Services services, AvailabilitySearches searches) {
    this.services = services;
    this.searches = searches;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/services",
            Permission.WORK_ON_BOOKINGS,
            call ->
                services
                    .list(
                        call.caller(),
                        call.optionalQuery("category", TextValueFormats::text),
                        call.page())
                    .map(page -> ListJson.page(page, ServiceJson::of))),
        Route.post(
            "/v1/services",
            Permission.MANAGE_COMPANY,
            call ->
                services
                    .create(call.caller(), ServiceJson.readNew(call.json()))
                    .map(ServiceJson::of)
                    .map(ApiResponse::created)),
        Route.get(
            ONE,
            Permission.WORK_ON_BOOKINGS,
            call ->
                services
                    .get(call.caller(), call.pathId("service"))
                    .map(ServiceJson::of)
                    .map(ApiResponse::ok)),
        Route.get(
            ONE + "/appointments-to-come",
            Permission.MANAGE_COMPANY,
            call ->
                services
                    .countToCome(call.caller(), call.pathId("service"))
                    .map(count -> ApiResponse.ok(JsonObject.of("count", count)))),
        Route.patch(ONE, Permission.MANAGE_COMPANY, this::update),
        Route.delete(
            ONE,
            Permission.MANAGE_COMPANY,
            call -> services.delete(call.caller(), call.pathId("service"))),
        Route.get(
            "/v1/shops/{shop}/services",
            Permission.BROWSE,
            call ->
                searches
                    .menu(call.caller(), call.pathId("shop"), call.page())
                    .map(page -> ListJson.page(page, ServiceJson::of))));
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    return services
        .update(
            call.caller(), call.pathId("service"), current -> ServiceJson.readOver(body, current))
        .map(ServiceJson::of)
        .map(ApiResponse::ok);
  }
}
