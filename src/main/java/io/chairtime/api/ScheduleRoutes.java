package io.chairtime.api;

import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Schedules;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Hours;
import io.chairtime.model.Posting;
import io.chairtime.model.Resource;
import io.chairtime.model.Schedule;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Weekly hours, breaks and date overrides. */
final class ScheduleRoutes {
  private static final Fields.Type<List<Hours>> SHIFTS =
      Types.listOf(Types.object(TimesJson::hours));
  private static final Fields.Type<List<Schedule.Break>> BREAKS =
      Types.listOf(
          Types.object(
              pause ->
                  new Schedule.Break(
                      pause.required("days", TimesJson.WEEKDAYS),
                      TimesJson.hours(pause),
                      pause.or("label", Types.TEXT, Schedule.Break.DEFAULT_LABEL))));

  private final Schedules schedules;
  private final AppointmentJson appointments;
  private final Resource.Kind kind;
  private final String path;

  ScheduleRoutes(Catalog catalog, Resource.Kind kind, AppointmentJson appointments) {
    this.schedules = catalog.schedules(kind);
    this.kind = kind;
    this.path = ResourceRoutes.pathInShop(kind) + "/schedule";
    this.appointments = appointments;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            path,
            Right.ATTEND,
            call ->
                schedules
                    .get(call.caller(), call.pathId("shop"), call.pathId(kind.noun()))
                    .map(this::json)
                    .map(Reply::ok)),
        Route.put(path, Right.MANAGE, this::put),
        Route.patch(path, Right.MANAGE, this::patch),
        Route.delete(
            path,
            Right.MANAGE,
            call -> schedules.delete(call.caller(), call.pathId("shop"), call.pathId(kind.noun()))),
        Route.put(
            path + "/overrides/{date}",
            Right.MANAGE,
            call -> override(call, call.json().readAll(body -> body.required("shifts", SHIFTS)))),
        // Going back to the weekly hours can leave appointments outside them, so this has a body.
        new Route(
            HttpMethod.DELETE,
            path + "/overrides/{date}",
            Right.MANAGE,
            Scope.WRITE,
            call -> override(call, null)));
  }

  private Future<Reply> put(Call call) {
    Schedule schedule = schedule(call.json(), Schedule.EMPTY);
    return schedules
        .put(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), current -> schedule)
        .map(this::ok);
  }

  private Future<Reply> patch(Call call) {
    Fields body = call.json();
    return update(call, current -> schedule(body, current));
  }

  private Future<Reply> override(Call call, @Nullable List<Hours> shifts) {
    LocalDate date = Formats.date("date", call.path("date"));
    return update(call, current -> current.withOverride(date, shifts));
  }

  private Future<Reply> update(Call call, UnaryOperator<Schedule> change) {
    return schedules
        .update(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), change)
        .map(this::ok);
  }

  private Reply ok(Schedules.ScheduleChange change) {
    return Reply.ok(appointments.withOutsideHours(json(change.posting()), change.outsideHours()));
  }

  private Schedule schedule(Fields fields, Schedule base) {
    fields.ignore("shopId", kind.noun() + "Id");
    return fields.readAll(
        body ->
            new Schedule(
                body.or("weekly", Types.mapOf(Formats::weekday, SHIFTS), base.weekly()),
                body.or("breaks", BREAKS, base.breaks()),
                body.or("overrides", Types.mapOf(Formats::date, SHIFTS), base.overrides())));
  }

  private JsonObject json(Posting posting) {
    Schedule schedule = posting.schedule();
    return new JsonObject()
        .put("shopId", Long.toString(posting.shopId()))
        .put(kind.noun() + "Id", Long.toString(posting.resourceId()))
        .put("weekly", json(schedule.weekly(), Formats::write))
        .put(
            "breaks",
            Lists.array(
                schedule.breaks(),
                pause ->
                    TimesJson.of(pause.hours())
                        .put("days", Lists.array(pause.days(), Formats::write))
                        .put("label", pause.label())))
        .put("overrides", json(schedule.overrides(), LocalDate::toString));
  }

  private static <K> JsonObject json(Map<K, List<Hours>> shiftsByDay, Function<K, String> name) {
    JsonObject json = new JsonObject();
    new TreeMap<>(shiftsByDay)
        .forEach((day, shifts) -> json.put(name.apply(day), Lists.array(shifts, TimesJson::of)));
    return json;
  }
}
