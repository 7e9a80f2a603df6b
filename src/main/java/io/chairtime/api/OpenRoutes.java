package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Health, and this API's description. */
final class OpenRoutes {
  private final BooleanSupplier ready;

  OpenRoutes(BooleanSupplier ready) {
    this.ready = ready;
  }

  /** Blocks while it reads the OpenAPI document. */
  List<Route> routes() {
    Reply description = Reply.ok(openApi());
    return List.of(
        Route.get("/health/live", Right.OPEN, call -> succeededFuture(status("live"))),
        Route.get("/health/ready", Right.OPEN, this::ready),
        Route.get("/openapi.json", Right.OPEN, call -> succeededFuture(description)));
  }

  private Future<Reply> ready(Call call) {
    if (!ready.getAsBoolean()) throw Problem.unavailable("This node cannot take bookings now.");
    return succeededFuture(status("ready"));
  }

  private static Reply status(String status) {
    return Reply.ok(new JsonObject().put("status", status));
  }

  private static JsonNode openApi() {
    try (InputStream yaml = OpenRoutes.class.getResourceAsStream("/openapi.yaml")) {
      return new YAMLMapper().readTree(yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
