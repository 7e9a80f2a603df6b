package io.chairtime.compat.stackdriven;

import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.catalog.Schedules;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.availability.StylistDaySlots;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.TimeOfDayRange;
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

/** StackDriven's routes to read a stylist's day and to set their weekly schedule. */
final class StylistRoutes {
  private static final JsonFields.Type<DayOfWeek> WEEKDAY =
      JsonTypes.text(
          (field, text) -> TextValueFormats.weekday(field, text.toLowerCase(Locale.ROOT)));

  private record Shift(DayOfWeek day, TimeOfDayRange hours) {}

  private final AvailabilitySearches searches;
  private final Schedules schedules;

  StylistRoutes(AvailabilitySearches searches, Schedules schedules) {
    this.searches = searches;
    this.schedules = schedules;
  }

  List<Route> routes() {
    return List.of(
        Route.search("/stylist/getavailabilityoutlookbyday", Permission.MANAGE_SHOP, this::outlook),
        Route.post("/stylist/submitschedule", Permission.MANAGE_SHOP, this::submitSchedule));
  }

  private Future<ApiResponse> outlook(ApiRequest call) {
    JsonFields body = call.json();
    LocalDate date = body.required("RequestedDate", StackDrivenFormats.DAY);
    String screenName = body.required("StylistScreenName", TEXT);
    int gap = body.required("Gap", LenientTypes.INTEGER);
    return searches
        .overview(call.caller(), StackDrivenFormats.shopOf(call))
        .map(shop -> StackDrivenFormats.stylist(shop, screenName))
        .compose(
            stylist ->
                searches
                    .day(
                        call.caller(),
                        StackDrivenFormats.shopOf(call),
                        Resource.Kind.STYLIST,
                        stylist.id(),
                        date,
                        gap)
                    .map(
                        day ->
                            ApiResponse.ok(
                                day.slots().stream()
                                    .map(slot -> row(stylist, gap, slot, day.zone()))
                                    .toList())));
  }

  private Future<ApiResponse> submitSchedule(ApiRequest call) {
    JsonFields body = call.json();
    String screenName = body.required("StylistScreenName", TEXT);
    Map<DayOfWeek, List<TimeOfDayRange>> weekly =
        body.required("Schedule", JsonTypes.listOf(JsonTypes.object(StylistRoutes::shift))).stream()
            .collect(
                Collectors.groupingBy(
                    Shift::day, Collectors.mapping(Shift::hours, Collectors.toList())));
    List<Schedule.Break> breaks =
        body.optional("Breaks", JsonTypes.listOf(JsonTypes.object(StylistRoutes::pause)));
    return searches
        .overview(call.caller(), StackDrivenFormats.shopOf(call))
        .compose(
            shop ->
                schedules.update(
                    call.caller(),
                    StackDrivenFormats.shopOf(call),
                    StackDrivenFormats.stylist(shop, screenName).id(),
                    current ->
                        new Schedule(
                            weekly,
                            Objects.requireNonNullElse(breaks, current.breaks()),
                            current.overrides())))
        .map(
            change ->
                ApiResponse.ok(
                    new JsonObject()
                        .put("Response", "Schedule submitted.")
                        .put(
                            "AppointmentIdsOutsideHours",
                            change.outsideHours().stream().map(Appointment::id).toList())));
  }

  private static Shift shift(JsonFields fields) {
    return new Shift(
        fields.required("Day", WEEKDAY),
        TimeOfDayRange.between(
            fields.required("StartTime", StackDrivenFormats.TIME_OF_DAY),
            fields.required("EndTime", StackDrivenFormats.TIME_OF_DAY)));
  }

  private static Schedule.Break pause(JsonFields fields) {
    Shift time = shift(fields);
    return new Schedule.Break(
        List.of(time.day), time.hours, fields.or("Label", TEXT, Schedule.Break.DEFAULT_LABEL));
  }

  private static JsonObject row(Resource stylist, int gap, StylistDaySlots.Slot slot, ZoneId zone) {
    return new JsonObject()
        .put("StylistScreenName", stylist.details().screenName())
        .put("RequestedDate", StackDrivenFormats.date(slot.start(), zone))
        .put("TimeSlot", StackDrivenFormats.time(slot.start(), zone))
        .put("Gap", Integer.toString(gap))
        .put("IsAvailable", slot.available())
        .put("IsStartTimeEligible", slot.startEligible())
        .put("ReasonNotAvailable", reason(slot));
  }

  private static @Nullable String reason(StylistDaySlots.Slot slot) {
    if (slot.reason() == null) return null;
    return switch (slot.reason()) {
      case TAKEN -> "Timeslot Taken";
      case BREAK -> slot.label();
      case BLOCKED -> "Blocked";
      case UNAVAILABLE -> "Not Available";
    };
  }
}
