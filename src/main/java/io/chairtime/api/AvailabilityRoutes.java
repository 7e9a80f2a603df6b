package io.chairtime.api;

import io.chairtime.booking.Bookings;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;

/** What is free. */
final class AvailabilityRoutes {
  private final Bookings bookings;

  AvailabilityRoutes(Bookings bookings) {
    this.bookings = bookings;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v1/shops/{shop}/availability", this::availability),
        Route.get("/v1/shops/{shop}/stylists/{stylist}/days/{date}", this::day));
  }

  private Future<Reply> availability(Call call) {
    return bookings
        .availability(
            call.caller(),
            call.pathId("shop"),
            call.query("serviceId", Formats::id),
            call.query("from", Formats::date),
            call.query("to", Formats::date),
            call.optionalQuery("stylistId", Formats::id),
            call.optionalQuery("appointmentId", Formats::id))
        .map(
            found ->
                slots(
                    found.openings(),
                    opening ->
                        new JsonObject()
                            .put("start", Formats.write(opening.start(), found.zone()))
                            .put(
                                "end",
                                Formats.write(opening.start() + found.minutes(), found.zone()))
                            .put("stylistIds", Lists.ids(opening.stylistIds()))));
  }

  private Future<Reply> day(Call call) {
    LocalDate date = Formats.date("date", call.path("date"));
    Integer minutes = call.optionalQuery("durationMinutes", Formats::integer);
    return bookings
        .day(call.caller(), call.pathId("shop"), call.pathId("stylist"), date, minutes)
        .map(
            day ->
                slots(
                    day.slots(),
                    slot ->
                        new JsonObject()
                            .put("start", Formats.write(slot.start(), day.zone()))
                            .put("available", slot.available())
                            .put("startEligible", slot.startEligible())
                            .put(
                                "reason",
                                slot.reason() == null ? null : Formats.write(slot.reason()))
                            .put("label", slot.label())));
  }

  private static <T> Reply slots(List<T> slots, Function<T, JsonObject> json) {
    return Reply.ok(new JsonObject().put("slots", Lists.array(slots, json)));
  }
}
