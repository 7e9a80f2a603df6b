package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Tracking;
import io.chairtime.http.Formats;
import io.chairtime.identity.Codes;
import io.chairtime.model.Appointment;
import io.chairtime.model.Block;
import io.chairtime.model.Company;
import io.chairtime.model.Event;
import io.chairtime.model.Posting;
import io.chairtime.model.Role;
import io.chairtime.model.Topic;
import io.chairtime.webhooks.Payloads;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** An event, as streams and webhooks carry it. */
public final class EventJson {
  private final AppointmentJson appointments;

  public EventJson(Tracking tracking, Codes codes) {
    this.appointments = new AppointmentJson(tracking, codes, Role.OWNER);
  }

  public String of(Event event) {
    return json(event).toBuffer().toString();
  }

  public Payloads payloads() {
    return next ->
        succeededFuture(
            Optional.of(
                json(next.event()).put("id", Long.toString(next.id())).toBuffer().toString()));
  }

  private JsonObject json(Event event) {
    JsonObject json =
        new JsonObject()
            .put("type", event.type().label())
            .put("timestamp", Formats.writeUtc(event.at()))
            .put("actor", event.actor());
    Topic topic = event.topic();
    if (event.subject() instanceof Appointment appointment)
      return json.put("step", topic == null ? null : topic.label())
          .put("appointment", appointments.of(appointment));
    return json.put(
        "availability",
        ruleOf(event.subject())
            .put(
                "shopId",
                event.shopId() == Event.EVERY_SHOP ? null : Long.toString(event.shopId())));
  }

  private static JsonObject ruleOf(Object subject) {
    if (subject instanceof Posting posting)
      return JsonObject.of("kind", "schedule", "resourceId", Long.toString(posting.resourceId()));
    if (!(subject instanceof Block block))
      return JsonObject.of("kind", subject instanceof Company ? "company" : "shop");
    return JsonObject.of(
        "kind",
        "block",
        "resourceId",
        Long.toString(block.resourceId()),
        "blockId",
        Long.toString(block.id()),
        "start",
        Formats.write(block.details().start(), block.zone()),
        "end",
        Formats.write(block.details().end(), block.zone()));
  }
}
