package io.chairtime.api;

import static java.util.Objects.requireNonNull;

import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.messages.MessageLog;
import io.chairtime.model.Event;
import io.chairtime.model.Message;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The log of messages, and notifications. */
final class MessageRoutes {
  private final MessageLog log;

  MessageRoutes(MessageLog log) {
    this.log = log;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/messages",
            Right.MANAGE,
            call ->
                log.list(
                        call.caller(),
                        call.optionalQuery("appointmentId", Formats::id),
                        call.page())
                    .map(page -> Lists.page(page, MessageRoutes::json))),
        Route.get(
            "/v1/notifications",
            Right.OWN_ACCOUNT,
            call ->
                log.notifications(
                        call.caller(),
                        Boolean.TRUE.equals(call.optionalQuery("unread", Formats::flag)),
                        call.page())
                    .map(page -> Lists.page(page, MessageRoutes::json))),
        Route.post(
            "/v1/notifications/read",
            Right.OWN_ACCOUNT,
            call ->
                log.markRead(
                        call.caller(),
                        call.json().readAll(body -> body.required("lastId", Types.ID)))
                    .map(Reply.NO_CONTENT)));
  }

  private static JsonObject json(Message.Logged line) {
    Event event = line.event().event();
    return new JsonObject()
        .put("eventId", Long.toString(line.event().id()))
        .put("appointmentId", Long.toString(event.appointment().id()))
        .put("step", requireNonNull(event.topic()).label())
        .put("party", Formats.write(line.to().party()))
        .put("channel", Formats.write(line.to().channel()))
        .put("recipient", line.to().address())
        .put("status", Formats.write(line.state()))
        .put("detail", line.detail())
        .put("createdAt", Formats.writeUtc(event.at()));
  }

  private static JsonObject json(Message.Notification note) {
    return new JsonObject()
        .put("id", Long.toString(note.id()))
        .put("appointmentId", Long.toString(note.appointmentId()))
        .put("step", note.topic())
        .put("title", note.content().subject())
        .put("text", note.content().text())
        .put("read", note.read())
        .put("createdAt", Formats.writeUtc(note.createdAt()));
  }
}
