package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.chairtime.booking.Tracking;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.model.Appointment;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** What needs no credentials: health, this API's description, and a customer's tracking link. */
final class OpenRoutes {
  private final Tracking tracking;
  private final BooleanSupplier ready;

  OpenRoutes(Tracking tracking, BooleanSupplier ready) {
    this.tracking = tracking;
    this.ready = ready;
  }

  /** Blocks while it reads the OpenAPI document. */
  List<Route> routes() {
    Reply description = Reply.ok(openApi());
    return Stream.of(
            Route.get("/health/live", call -> succeededFuture(status("live"))),
            Route.get("/health/ready", this::ready),
            Route.get("/openapi.json", call -> succeededFuture(description)),
            Route.get(
                "/tracking/{code}",
                call -> tracking.summary(call.path("code")).map(OpenRoutes::ok)))
        .map(route -> route.with(Route.Policy.OPEN))
        .toList();
  }

  private Future<Reply> ready(Call call) {
    if (!ready.getAsBoolean()) throw Problem.unavailable("This node cannot take bookings now.");
    return succeededFuture(status("ready"));
  }

  private static Reply status(String status) {
    return Reply.ok(new JsonObject().put("status", status));
  }

  private static Reply ok(Tracking.Summary summary) {
    Appointment appointment = summary.appointment();
    return Reply.ok(
            new JsonObject()
                .put("status", appointment.status().label())
                .put("shop", summary.shopName())
                .put("service", summary.serviceName())
                .put("start", Formats.write(appointment.placement().start(), appointment.zone()))
                .put("end", Formats.write(appointment.placement().end(), appointment.zone()))
                .put("timeZone", appointment.zone().getId()))
        .with("cache-control", "no-store");
  }

  private static JsonNode openApi() {
    try (InputStream yaml = OpenRoutes.class.getResourceAsStream("/openapi.yaml")) {
      return new YAMLMapper().readTree(yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
