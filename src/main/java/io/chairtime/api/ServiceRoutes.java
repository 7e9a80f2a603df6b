package io.chairtime.api;

import static io.chairtime.http.Types.INTEGER;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.catalog.Services;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.model.Service;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Services. */
final class ServiceRoutes {
  private static final Fields.Type<BigDecimal> PRICE = Types.text(Formats::decimal);
  private static final Fields.Type<List<Long>> IDS = Types.listOf(Types.ID);
  private static final Fields.Type<List<Service.Processing>> PROCESSING =
      Types.listOf(
          Types.object(
              gap ->
                  new Service.Processing(
                      gap.required("afterMinutes", INTEGER), gap.required("minutes", INTEGER))));

  private final Services services;

  ServiceRoutes(Services services) {
    this.services = services;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/services",
            call ->
                services
                    .list(call.caller(), call.page())
                    .map(page -> Lists.page(page, ServiceRoutes::json))),
        Route.post("/v1/services", this::create),
        Route.get(
            "/v1/services/{service}",
            call ->
                services
                    .get(call.caller(), call.pathId("service"))
                    .map(ServiceRoutes::json)
                    .map(Reply::ok)),
        Route.patch("/v1/services/{service}", this::update),
        Route.delete(
            "/v1/services/{service}",
            call -> services.delete(call.caller(), call.pathId("service"))));
  }

  private Future<Reply> create(Call call) {
    Fields body = call.json();
    Service.Details plain =
        Service.Details.plain(
            body.required("name", TEXT),
            body.required("durationMinutes", INTEGER),
            body.required("price", PRICE));
    List<Long> stylistIds = body.required("stylistIds", IDS);
    return services
        .create(call.caller(), details(body, plain), stylistIds)
        .map(ServiceRoutes::json)
        .map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    body.ignore("id");
    List<Long> stylistIds = body.optional("stylistIds", IDS);
    return services
        .update(
            call.caller(),
            call.pathId("service"),
            current ->
                new Service(
                    current.id(),
                    details(body, current.details()),
                    Objects.requireNonNullElse(stylistIds, current.stylistIds())))
        .map(ServiceRoutes::json)
        .map(Reply::ok);
  }

  private static Service.Details details(Fields fields, Service.Details base) {
    return fields.readAll(
        body ->
            new Service.Details(
                body.or("name", TEXT, base.name()),
                body.or("durationMinutes", INTEGER, base.durationMinutes()),
                body.or("price", PRICE, base.price()),
                body.or("bufferBeforeMinutes", INTEGER, base.bufferBeforeMinutes()),
                body.or("bufferAfterMinutes", INTEGER, base.bufferAfterMinutes()),
                body.or("processing", PROCESSING, base.processing())));
  }

  private static JsonObject json(Service service) {
    Service.Details terms = service.details();
    return new JsonObject()
        .put("id", Long.toString(service.id()))
        .put("name", terms.name())
        .put("durationMinutes", terms.durationMinutes())
        .put("price", terms.price().toPlainString())
        .put("stylistIds", Lists.ids(service.stylistIds()))
        .put("bufferBeforeMinutes", terms.bufferBeforeMinutes())
        .put("bufferAfterMinutes", terms.bufferAfterMinutes())
        .put(
            "processing",
            Lists.array(
                terms.processing(),
                gap ->
                    new JsonObject()
                        .put("afterMinutes", gap.afterMinutes())
                        .put("minutes", gap.minutes())));
  }
}
