package io.chairtime.compat.stackdriven;

import static io.chairtime.http.Types.TEXT;

import io.chairtime.booking.Searches;
import io.chairtime.catalog.Schedules;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.Hours;
import io.chairtime.model.Resource;
import io.chairtime.model.Schedule;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A stylist's day, and their weekly schedule. */
final class StylistCalls {
  private static final Fields.Type<DayOfWeek> WEEKDAY =
      Types.text((field, text) -> Formats.weekday(field, text.toLowerCase(Locale.ROOT)));

  private record Shift(DayOfWeek day, Hours hours) {}

  private final Searches searches;
  private final Schedules schedules;

  StylistCalls(Searches searches, Schedules schedules) {
    this.searches = searches;
    this.schedules = schedules;
  }

  List<Route> routes() {
    return List.of(
        Route.search("/stylist/getavailabilityoutlookbyday", Right.MANAGE, this::outlook),
        Route.post("/stylist/submitschedule", Right.MANAGE, this::submitSchedule));
  }

  private Future<Reply> outlook(Call call) {
    Fields body = call.json();
    LocalDate date = body.required("RequestedDate", Wire.DAY);
    String screenName = body.required("StylistScreenName", TEXT);
    int gap = body.required("Gap", Loose.INTEGER);
    return searches
        .shopFront(call.caller(), Wire.shopOf(call))
        .map(shop -> Wire.stylist(shop, screenName))
        .compose(
            stylist ->
                searches
                    .day(
                        call.caller(),
                        Wire.shopOf(call),
                        Resource.Kind.STYLIST,
                        stylist.id(),
                        date,
                        gap)
                    .map(
                        day ->
                            Reply.ok(
                                day.slots().stream()
                                    .map(slot -> row(stylist, gap, slot, day.zone()))
                                    .toList())));
  }

  private Future<Reply> submitSchedule(Call call) {
    Fields body = call.json();
    String screenName = body.required("StylistScreenName", TEXT);
    Map<DayOfWeek, List<Hours>> weekly =
        body.required("Schedule", Types.listOf(Types.object(StylistCalls::shift))).stream()
            .collect(
                Collectors.groupingBy(
                    Shift::day, Collectors.mapping(Shift::hours, Collectors.toList())));
    List<Schedule.Break> breaks =
        body.optional("Breaks", Types.listOf(Types.object(StylistCalls::pause)));
    return searches
        .shopFront(call.caller(), Wire.shopOf(call))
        .compose(
            shop ->
                schedules.update(
                    call.caller(),
                    Wire.shopOf(call),
                    Wire.stylist(shop, screenName).id(),
                    current ->
                        new Schedule(
                            weekly,
                            Objects.requireNonNullElse(breaks, current.breaks()),
                            current.overrides())))
        .map(
            change ->
                Reply.ok(
                    new JsonObject()
                        .put("Response", "Schedule submitted.")
                        .put(
                            "AppointmentIdsOutsideHours",
                            change.outsideHours().stream().map(Appointment::id).toList())));
  }

  private static Shift shift(Fields fields) {
    return new Shift(
        fields.required("Day", WEEKDAY),
        Hours.between(
            fields.required("StartTime", Wire.TIME_OF_DAY),
            fields.required("EndTime", Wire.TIME_OF_DAY)));
  }

  private static Schedule.Break pause(Fields fields) {
    Shift time = shift(fields);
    return new Schedule.Break(
        List.of(time.day), time.hours, fields.or("Label", TEXT, Schedule.Break.DEFAULT_LABEL));
  }

  private static JsonObject row(Resource stylist, int gap, DayOutlook.Slot slot, ZoneId zone) {
    return new JsonObject()
        .put("StylistScreenName", stylist.details().screenName())
        .put("RequestedDate", Wire.date(slot.start(), zone))
        .put("TimeSlot", Wire.time(slot.start(), zone))
        .put("Gap", Integer.toString(gap))
        .put("IsAvailable", slot.available())
        .put("IsStartTimeEligible", slot.startEligible())
        .put("ReasonNotAvailable", reason(slot));
  }

  private static @Nullable String reason(DayOutlook.Slot slot) {
    if (slot.reason() == null) return null;
    return switch (slot.reason()) {
      case TAKEN -> "Timeslot Taken";
      case BREAK -> slot.label();
      case BLOCKED -> "Blocked";
      case UNAVAILABLE -> "Not Available";
    };
  }
}
