package io.chairtime.compat.stackdriven;

import static io.chairtime.http.JsonTypes.TEXT;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.catalog.Schedules;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.availability.StylistDaySlots;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
    Caller caller = call.caller();
    long shopId = StackDrivenFormats.shopOf(call);
    return searches
        .overview(caller, shopId)
        .compose(
            shop -> {
              Resource stylist = StackDrivenFormats.stylist(shop, screenName);
              Optional<ServiceChoice> choice = GapChoice.read(body, shop, stylist.id());
              Future<StylistDaySlots> day =
                  searches.day(caller, shopId, Resource.Kind.STYLIST, stylist.id(), date, gap);
              return day.compose(
                      found ->
                          choice.isEmpty()
                              ? succeededFuture(Set.<Long>of())
                              : searches.claimable(
                                  caller, shopId, choice.get(), GapChoice.WAIVED, starts(found)))
                  .map(eligible -> ApiResponse.ok(rows(stylist, gap, day.result(), eligible)));
            });
  }

  /** The available steps that a request can name. Of a repeated hour, that is only the first. */
  private static List<Long> starts(StylistDaySlots day) {
    return day.slots().stream()
        .filter(StylistDaySlots.Slot::available)
        .map(StylistDaySlots.Slot::start)
        .filter(
            start -> {
              ZonedDateTime time = EpochMinutes.toInstant(start).atZone(day.zone());
              return time.equals(time.withEarlierOffsetAtOverlap());
            })
        .toList();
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

  private static List<JsonObject> rows(
      Resource stylist, int gap, StylistDaySlots day, Set<Long> eligible) {
    return day.slots().stream()
        .map(
            slot ->
                new JsonObject()
                    .put("StylistScreenName", stylist.details().screenName())
                    .put("RequestedDate", StackDrivenFormats.date(slot.start(), day.zone()))
                    .put("TimeSlot", StackDrivenFormats.time(slot.start(), day.zone()))
                    .put("Gap", Integer.toString(gap))
                    .put("IsAvailable", slot.available())
                    .put("IsStartTimeEligible", eligible.contains(slot.start()))
                    .put("ReasonNotAvailable", reason(slot)))
        .toList();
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
