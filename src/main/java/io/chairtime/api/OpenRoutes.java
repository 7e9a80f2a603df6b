package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.TokenGrant;
import io.chairtime.identity.Identity;
import io.chairtime.identity.Right;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Health, this API's description, and the routes of OAuth2. */
final class OpenRoutes {
  private final BooleanSupplier ready;

  private final Identity identity;

  OpenRoutes(Identity identity, BooleanSupplier ready) {
    this.identity = identity;
    this.ready = ready;
  }

  /** Blocks while it reads the OpenAPI document. */
  List<Route> routes() {
    Reply description = Reply.ok(openApi());
    return List.of(
        Route.post("/v1/oauth/token", Right.OPEN, new TokenGrant(identity.access())),
        Route.get(
            "/.well-known/jwks.json",
            Right.OPEN,
            call -> identity.keys().published().map(jwks -> Reply.ok(Map.of("keys", jwks)))),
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
