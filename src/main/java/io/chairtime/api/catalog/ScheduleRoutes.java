package io.chairtime.api.catalog;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.TimesJson;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.Schedules;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Rotation;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Routes for the schedule of a stylist or a resource: weekly hours, breaks and date overrides. */
public final class ScheduleRoutes {
  private static final JsonFields.Type<List<TimeOfDayRange>> SHIFTS =
      JsonTypes.listOf(JsonTypes.object(TimesJson::hours));
  private static final JsonFields.Type<Map<DayOfWeek, List<TimeOfDayRange>>> WEEK =
      JsonTypes.mapOf(TextValueFormats::weekday, SHIFTS);
  private static final JsonFields.Type<Rotation> ROTATION =
      JsonTypes.object(
          rotation ->
              new Rotation(
                  rotation.required("from", JsonTypes.DATE),
                  rotation.required("weeks", JsonTypes.listOf(WEEK))));
  private static final JsonFields.Type<List<Schedule.Break>> BREAKS =
      JsonTypes.listOf(
          JsonTypes.object(
              scheduledBreak ->
                  new Schedule.Break(
                      scheduledBreak.required("days", TimesJson.WEEKDAYS),
                      TimesJson.hours(scheduledBreak),
                      scheduledBreak.or("label", JsonTypes.TEXT, Schedule.Break.DEFAULT_LABEL))));

  private final Schedules schedules;
  private final AppointmentJson appointments;
  private final Resource.Kind kind;
  private final String path;

  public ScheduleRoutes(CatalogServices catalog, Resource.Kind kind, AppointmentJson appointments) {
    this.schedules = catalog.schedules(kind);
    this.kind = kind;
    this.path = ResourceRoutes.pathInShop(kind) + "/schedule";
    this.appointments = appointments;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            path,
            Permission.WORK_ON_BOOKINGS,
            call ->
                schedules
                    .get(call.caller(), call.pathId("shop"), call.pathId(kind.noun()))
                    .map(this::json)
                    .map(ApiResponse::ok)),
        Route.put(path, Permission.MANAGE_SHOP, this::put),
        Route.patch(path, Permission.MANAGE_SHOP, this::patch),
        Route.delete(
            path,
            Permission.MANAGE_SHOP,
            call -> schedules.delete(call.caller(), call.pathId("shop"), call.pathId(kind.noun()))),
        Route.put(
            path + "/overrides/{date}",
            Permission.RUN_DESK,
            call -> override(call, call.json().readAll(body -> body.required("shifts", SHIFTS)))),
        // Going back to the weekly hours can leave appointments outside them. The response lists
        // those, so it is not the 204 of Route.delete.
        new Route(
            HttpMethod.DELETE,
            path + "/overrides/{date}",
            Permission.RUN_DESK,
            CredentialScope.WRITE,
            call -> override(call, null)));
  }

  private Future<ApiResponse> put(ApiRequest call) {
    Schedule schedule = schedule(call.json(), Schedule.EMPTY);
    return schedules
        .put(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), current -> schedule)
        .map(this::ok);
  }

  private Future<ApiResponse> patch(ApiRequest call) {
    JsonFields body = call.json();
    return update(call, current -> schedule(body, current));
  }

  private Future<ApiResponse> override(ApiRequest call, @Nullable List<TimeOfDayRange> shifts) {
    LocalDate date = TextValueFormats.date("date", call.path("date"));
    return update(call, current -> current.withOverride(date, shifts));
  }

  private Future<ApiResponse> update(ApiRequest call, UnaryOperator<Schedule> change) {
    return schedules
        .update(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), change)
        .map(this::ok);
  }

  private ApiResponse ok(Schedules.ScheduleChange change) {
    return ApiResponse.ok(
        appointments.withOutsideHours(json(change.posting()), change.outsideHours()));
  }

  /** Weekly hours and a rotation take each other's place, so setting one drops the other. */
  private Schedule schedule(JsonFields fields, Schedule base) {
    fields.ignore("shopId", kind.noun() + "Id");
    return fields.readAll(
        body -> {
          Map<DayOfWeek, List<TimeOfDayRange>> weekly = body.optional("weekly", WEEK);
          Rotation rotation =
              body.orKeep("rotation", ROTATION, weekly == null ? base.rotation() : null);
          if (weekly == null) weekly = rotation == null ? base.weekly() : Map.of();
          return new Schedule(
              weekly,
              body.or("breaks", BREAKS, base.breaks()),
              body.or(
                  "overrides", JsonTypes.mapOf(TextValueFormats::date, SHIFTS), base.overrides()),
              rotation);
        });
  }

  private JsonObject json(ResourceScheduleInShop shopSchedule) {
    Schedule schedule = shopSchedule.schedule();
    return new JsonObject()
        .put("shopId", Long.toString(shopSchedule.shopId()))
        .put(kind.noun() + "Id", Long.toString(shopSchedule.resourceId()))
        .put("weekly", json(schedule.weekly(), TextValueFormats::write))
        .put("rotation", json(schedule.rotation()))
        .put(
            "breaks",
            ListJson.array(
                schedule.breaks(),
                scheduledBreak ->
                    TimesJson.of(scheduledBreak.hours())
                        .put("days", ListJson.array(scheduledBreak.days(), TextValueFormats::write))
                        .put("label", scheduledBreak.label())))
        .put("overrides", json(schedule.overrides(), LocalDate::toString));
  }

  private static @Nullable JsonObject json(@Nullable Rotation rotation) {
    return rotation == null
        ? null
        : JsonObject.of(
            "from",
            rotation.from().toString(),
            "weeks",
            ListJson.array(rotation.weeks(), week -> json(week, TextValueFormats::write)));
  }

  private static <K> JsonObject json(
      Map<K, List<TimeOfDayRange>> shiftsByDay, Function<K, String> name) {
    JsonObject json = new JsonObject();
    new TreeMap<>(shiftsByDay)
        .forEach((day, shifts) -> json.put(name.apply(day), ListJson.array(shifts, TimesJson::of)));
    return json;
  }
}
