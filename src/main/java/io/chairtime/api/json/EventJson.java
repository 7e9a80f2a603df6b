package io.chairtime.api.json;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.BookingTracking;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.webhooks.WebhookPayloads;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** Writes an event as the JSON that streams and webhooks deliver. */
public final class EventJson {
  private final AppointmentJson appointments;

  public EventJson(BookingTracking tracking, SignedCodes codes) {
    this.appointments = new AppointmentJson(tracking, codes, Role.OWNER);
  }

  public String of(Event event) {
    return json(event).toBuffer().toString();
  }

  public WebhookPayloads payloads() {
    return next ->
        succeededFuture(
            Optional.of(
                json(next.event()).put("id", Long.toString(next.id())).toBuffer().toString()));
  }

  private JsonObject json(Event event) {
    JsonObject json =
        new JsonObject()
            .put("type", event.type().label())
            .put("timestamp", TextValueFormats.writeUtc(event.at()))
            .put("actor", event.actor());
    NotificationTopic topic = event.topic();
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
    if (subject instanceof ResourceScheduleInShop shopSchedule)
      return JsonObject.of(
          "kind", "schedule", "resourceId", Long.toString(shopSchedule.resourceId()));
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
        TextValueFormats.write(block.details().start(), block.zone()),
        "end",
        TextValueFormats.write(block.details().end(), block.zone()));
  }
}
