package io.chairtime.compat.woo;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.events.EventStreams;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.event.Event;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.stream.Collectors;

/**
 * WooCommerce's event stream. Each request sends up to fifty waiting events and then ends, and the
 * client reconnects.
 */
final class EventStreamRoutes {
  private static final int MAX_EVENTS = 50;
  private static final int BATCH = 200;

  private final EventStreams eventStreams;
  private final ShopFromPath sites;

  EventStreamRoutes(ApplicationServices backend, ShopFromPath sites) {
    this.eventStreams = backend.eventStreams();
    this.sites = sites;
  }

  Route route(String path) {
    return Route.get(path, Permission.WORK_ON_BOOKINGS, sites.at(this::answer));
  }

  private Future<ApiResponse> answer(ApiRequest call, ShopFromPath.Site site) {
    String header = call.request().getHeader("last-event-id");
    long after =
        header == null || header.isEmpty()
            ? PhpQueryString.of(call).or(TextValueFormats::count, 0L, "since_id")
            : TextValueFormats.count("Last-Event-ID", header);
    return read(site, after, MAX_EVENTS)
        .map(
            frames ->
                ApiResponse.text("text/event-stream", "retry: 2000\n\n" + frames)
                    .with("cache-control", "no-cache")
                    .with("x-accel-buffering", "no"));
  }

  /**
   * Reads the next frames. If a whole batch has nothing for this client, it tries a limited number
   * of further batches, and then sends only an id to move the client's cursor.
   */
  private Future<String> read(ShopFromPath.Site site, long afterId, int batchesLeft) {
    if (batchesLeft == 0) return succeededFuture("id: " + afterId + "\n\n");
    return eventStreams
        .after(site.caller(), site.id(), afterId, BATCH)
        .compose(
            events -> {
              String frames =
                  events.stream()
                      .filter(
                          next ->
                              next.event().type() != Event.Type.APPOINTMENT_REMINDER
                                  && next.event().isWithin(site.caller().grant().reach()))
                      .limit(MAX_EVENTS)
                      .map(EventStreamRoutes::frame)
                      .collect(Collectors.joining());
              return frames.isEmpty() && events.size() == BATCH
                  ? read(site, events.get(BATCH - 1).id(), batchesLeft - 1)
                  : succeededFuture(frames);
            });
  }

  private static String frame(Event.Numbered next) {
    Event event = next.event();
    String topic = event.type().label();
    JsonObject payload = payloadOf(event.subject());
    JsonObject data =
        JsonObject.of(
            "id",
            next.id(),
            "topic",
            topic,
            "resource",
            topic.substring(0, topic.indexOf('.')),
            "resource_id",
            payload.getLong("id"),
            "payload",
            payload,
            "ts",
            event.at().getEpochSecond());
    return "id: " + next.id() + "\nevent: " + topic + "\ndata: " + data.encode() + "\n\n";
  }

  private static JsonObject payloadOf(Object subject) {
    if (subject instanceof Appointment appointment) return AppointmentJson.brief(appointment);
    if (subject instanceof Block block)
      return JsonObject.of(
          "id", block.id(), "kind", "availability#staff", "kind_id", block.resourceId());
    return subject instanceof ResourceScheduleInShop shopSchedule
        ? JsonObject.of("id", 0, "kind", "availability#staff", "kind_id", shopSchedule.resourceId())
        : JsonObject.of("id", 0, "kind", "availability#global", "kind_id", 0);
  }
}
