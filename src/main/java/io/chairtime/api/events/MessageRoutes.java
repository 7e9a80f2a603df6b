package io.chairtime.api.events;

import static java.util.Objects.requireNonNull;

import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.messages.Message;
import io.chairtime.messages.MessageLog;
import io.chairtime.model.event.Event;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes for the log of messages, and for an account's notifications. */
public final class MessageRoutes {
  private final MessageLog log;

  public MessageRoutes(MessageLog log) {
    this.log = log;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/messages",
            Permission.RUN_DESK,
            call ->
                log.list(
                        call.caller(),
                        call.optionalQuery("appointmentId", TextValueFormats::id),
                        call.page())
                    .map(page -> ListJson.page(page, MessageRoutes::json))),
        Route.get(
            "/v1/notifications",
            Permission.OWN_ACCOUNT,
            call ->
                log.notifications(
                        call.caller(),
                        Boolean.TRUE.equals(call.optionalQuery("unread", TextValueFormats::flag)),
                        call.page())
                    .map(page -> ListJson.page(page, MessageRoutes::json))),
        Route.post(
            "/v1/notifications/read",
            Permission.OWN_ACCOUNT,
            call ->
                log.markRead(
                        call.caller(),
                        call.json().readAll(body -> body.required("lastId", JsonTypes.ID)))
                    .map(ApiResponse.NO_CONTENT)));
  }

  private static JsonObject json(Message.Logged logged) {
    Event event = logged.event().event();
    return new JsonObject()
        .put("eventId", Long.toString(logged.event().id()))
        .put("appointmentId", Long.toString(event.appointment().id()))
        .put("step", requireNonNull(event.topic()).label())
        .put("party", TextValueFormats.write(logged.to().party()))
        .put("channel", TextValueFormats.write(logged.to().channel()))
        .put("recipient", logged.to().address())
        .put("status", TextValueFormats.write(logged.state()))
        .put("detail", logged.detail())
        .put("createdAt", TextValueFormats.writeUtc(event.at()));
  }

  private static JsonObject json(Message.Notification notification) {
    return new JsonObject()
        .put("id", Long.toString(notification.id()))
        .put("appointmentId", Long.toString(notification.appointmentId()))
        .put("step", notification.topic())
        .put("title", notification.content().subject())
        .put("text", notification.content().text())
        .put("read", notification.read())
        .put("createdAt", TextValueFormats.writeUtc(notification.createdAt()));
  }
}
