package io.chairtime.api;

import io.chairtime.booking.Searches;
import io.chairtime.catalog.Services;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.vertx.core.Future;
import java.util.List;

/** The company's menu, and each shop's view of it. */
final class ServiceRoutes {
  private static final String ONE = "/v1/services/{service}";

  private final Services services;
  private final Searches searches;

  ServiceRoutes(Services services, Searches searches) {
    this.services = services;
    this.searches = searches;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/services",
            Right.ATTEND,
            call ->
                services
                    .list(call.caller(), call.optionalQuery("category", Formats::text), call.page())
                    .map(page -> Lists.page(page, ServiceJson::of))),
        Route.post(
            "/v1/services",
            Right.OWN,
            call ->
                services
                    .create(call.caller(), ServiceJson.readNew(call.json()))
                    .map(ServiceJson::of)
                    .map(Reply::created)),
        Route.get(
            ONE,
            Right.ATTEND,
            call ->
                services
                    .get(call.caller(), call.pathId("service"))
                    .map(ServiceJson::of)
                    .map(Reply::ok)),
        Route.patch(ONE, Right.OWN, this::update),
        Route.delete(
            ONE, Right.OWN, call -> services.delete(call.caller(), call.pathId("service"))),
        Route.get(
            "/v1/shops/{shop}/services",
            Right.BROWSE,
            call ->
                searches
                    .menu(call.caller(), call.pathId("shop"), call.page())
                    .map(page -> Lists.page(page, ServiceJson::of))));
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    return services
        .update(
            call.caller(), call.pathId("service"), current -> ServiceJson.readOver(body, current))
        .map(ServiceJson::of)
        .map(Reply::ok);
  }
}
