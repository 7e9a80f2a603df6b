package io.chairtime.api.events;

import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.webhooks.Webhook;
import io.chairtime.webhooks.Webhooks;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.List;

/** Routes to manage webhooks, and to list and replay their deliveries. */
public final class WebhookRoutes {
  private static final String ONE = "/v1/webhooks/{webhook}";
  private static final JsonFields.Type<URI> URL = JsonTypes.text(Webhook::url);

  private final Webhooks webhooks;

  public WebhookRoutes(Webhooks webhooks) {
    this.webhooks = webhooks;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/webhooks",
            Permission.MANAGE_COMPANY,
            call ->
                webhooks
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, WebhookRoutes::json))),
        Route.post("/v1/webhooks", Permission.MANAGE_COMPANY, this::create),
        Route.get(
            ONE,
            Permission.MANAGE_COMPANY,
            call ->
                webhooks
                    .get(call.caller(), call.pathId("webhook"))
                    .map(WebhookRoutes::json)
                    .map(ApiResponse::ok)),
        Route.patch(ONE, Permission.MANAGE_COMPANY, this::update),
        Route.delete(
            ONE,
            Permission.MANAGE_COMPANY,
            call -> webhooks.delete(call.caller(), call.pathId("webhook"))),
        Route.post(
            ONE + "/rotate",
            Permission.MANAGE_COMPANY,
            call ->
                webhooks
                    .rotate(call.caller(), call.pathId("webhook"))
                    .map(issued -> ApiResponse.ok(json(issued)).uncached())),
        Route.get(
            ONE + "/deliveries",
            Permission.MANAGE_COMPANY,
            call ->
                webhooks
                    .deliveries(
                        call.caller(),
                        call.pathId("webhook"),
                        call.optionalQuery("status", TextValueFormats.oneOf(Webhook.State.class)),
                        call.page())
                    .map(page -> ListJson.page(page, WebhookRoutes::json))),
        Route.post(
            ONE + "/deliveries/{delivery}/replay",
            Permission.MANAGE_COMPANY,
            call ->
                webhooks
                    .replay(call.caller(), call.pathId("webhook"), call.pathId("delivery"))
                    .map(WebhookRoutes::json)
                    .map(ApiResponse::ok)));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    Webhook.Terms base =
        new Webhook.Terms(
            body.required("url", URL), Webhook.Format.CHAIRTIME, List.of(), null, true);
    return webhooks
        .create(call.caller(), terms(body, base))
        .map(issued -> ApiResponse.created(json(issued)).uncached());
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    body.ignore("id");
    return webhooks
        .update(call.caller(), call.pathId("webhook"), current -> terms(body, current))
        .map(WebhookRoutes::json)
        .map(ApiResponse::ok);
  }

  private static Webhook.Terms terms(JsonFields fields, Webhook.Terms base) {
    return fields.readAll(
        body ->
            new Webhook.Terms(
                body.or("url", URL, base.url()),
                body.or("format", JsonTypes.oneOf(Webhook.Format.class), base.format()),
                body.or("types", JsonTypes.listOf(JsonTypes.TEXT), base.types()),
                body.orKeep("shopId", JsonTypes.ID, base.shopId()),
                body.or("enabled", JsonTypes.BOOLEAN, base.enabled())));
  }

  private static JsonObject json(Webhooks.Issued issued) {
    return json(issued.webhook()).put("secret", issued.secret());
  }

  private static JsonObject json(Webhook webhook) {
    Webhook.Terms terms = webhook.terms();
    return new JsonObject()
        .put("id", Long.toString(webhook.id()))
        .put("url", terms.url().toString())
        .put("format", TextValueFormats.write(terms.format()))
        .put("types", terms.types())
        .put("shopId", ListJson.id(terms.shopId()))
        .put("enabled", terms.enabled());
  }

  private static JsonObject json(Webhook.Delivery delivery) {
    return new JsonObject()
        .put("id", Long.toString(delivery.id()))
        .put("eventId", Long.toString(delivery.eventId()))
        .put("type", delivery.type())
        .put("status", TextValueFormats.write(delivery.state()))
        .put("attempts", delivery.attempts())
        .put("responseStatus", delivery.status())
        .put("detail", delivery.detail())
        .put("attemptedAt", TextValueFormats.writeUtc(delivery.attemptedAt()))
        .put("nextAttemptAt", TextValueFormats.writeUtc(delivery.dueAt()));
  }
}
