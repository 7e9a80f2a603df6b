package io.chairtime.api;

import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Webhook;
import io.chairtime.webhooks.Webhooks;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.List;

/** Webhooks and their deliveries. */
final class WebhookRoutes {
  private static final String ONE = "/v1/webhooks/{webhook}";
  private static final Fields.Type<URI> URL = Types.text(Webhook::url);

  private final Webhooks webhooks;

  WebhookRoutes(Webhooks webhooks) {
    this.webhooks = webhooks;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/webhooks",
            Right.OWN,
            call ->
                webhooks
                    .list(call.caller(), call.page())
                    .map(page -> Lists.page(page, WebhookRoutes::json))),
        Route.post("/v1/webhooks", Right.OWN, this::create),
        Route.get(
            ONE,
            Right.OWN,
            call ->
                webhooks
                    .get(call.caller(), call.pathId("webhook"))
                    .map(WebhookRoutes::json)
                    .map(Reply::ok)),
        Route.patch(ONE, Right.OWN, this::update),
        Route.delete(
            ONE, Right.OWN, call -> webhooks.delete(call.caller(), call.pathId("webhook"))),
        Route.post(
            ONE + "/rotate",
            Right.OWN,
            call ->
                webhooks
                    .rotate(call.caller(), call.pathId("webhook"))
                    .map(issued -> Reply.ok(json(issued)).uncached())),
        Route.get(
            ONE + "/deliveries",
            Right.OWN,
            call ->
                webhooks
                    .deliveries(
                        call.caller(),
                        call.pathId("webhook"),
                        call.optionalQuery("status", Formats.oneOf(Webhook.State.class)),
                        call.page())
                    .map(page -> Lists.page(page, WebhookRoutes::json))),
        Route.post(
            ONE + "/deliveries/{delivery}/replay",
            Right.OWN,
            call ->
                webhooks
                    .replay(call.caller(), call.pathId("webhook"), call.pathId("delivery"))
                    .map(WebhookRoutes::json)
                    .map(Reply::ok)));
  }

  private Future<Reply> create(Call call) {
    Fields body = call.json();
    Webhook.Terms base =
        new Webhook.Terms(
            body.required("url", URL), Webhook.Format.CHAIRTIME, List.of(), null, true);
    return webhooks
        .create(call.caller(), terms(body, base))
        .map(issued -> Reply.created(json(issued)).uncached());
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    body.ignore("id");
    return webhooks
        .update(call.caller(), call.pathId("webhook"), current -> terms(body, current))
        .map(WebhookRoutes::json)
        .map(Reply::ok);
  }

  private static Webhook.Terms terms(Fields fields, Webhook.Terms base) {
    return fields.readAll(
        body ->
            new Webhook.Terms(
                body.or("url", URL, base.url()),
                body.or("format", Types.oneOf(Webhook.Format.class), base.format()),
                body.or("types", Types.listOf(Types.TEXT), base.types()),
                body.orKeep("shopId", Types.ID, base.shopId()),
                body.or("enabled", Types.BOOLEAN, base.enabled())));
  }

  private static JsonObject json(Webhooks.Issued issued) {
    return json(issued.webhook()).put("secret", issued.secret());
  }

  private static JsonObject json(Webhook webhook) {
    Webhook.Terms terms = webhook.terms();
    return new JsonObject()
        .put("id", Long.toString(webhook.id()))
        .put("url", terms.url().toString())
        .put("format", Formats.write(terms.format()))
        .put("types", terms.types())
        .put("shopId", Lists.id(terms.shopId()))
        .put("enabled", terms.enabled());
  }

  private static JsonObject json(Webhook.Delivery delivery) {
    return new JsonObject()
        .put("id", Long.toString(delivery.id()))
        .put("eventId", Long.toString(delivery.eventId()))
        .put("type", delivery.type())
        .put("status", Formats.write(delivery.state()))
        .put("attempts", delivery.attempts())
        .put("responseStatus", delivery.status())
        .put("detail", delivery.detail())
        .put("attemptedAt", Formats.writeUtc(delivery.attemptedAt()))
        .put("nextAttemptAt", Formats.writeUtc(delivery.dueAt()));
  }
}
