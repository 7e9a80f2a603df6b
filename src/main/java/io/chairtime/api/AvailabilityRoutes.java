package io.chairtime.api;

import io.chairtime.booking.Searches;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.StreamedJson;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Availability;
import io.chairtime.model.Dates;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.Resource;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is free. */
final class AvailabilityRoutes {
  /** The orders in which starts can be asked for. */
  private enum Sort {
    START,
    FIT
  }

  private final Searches searches;

  AvailabilityRoutes(Searches searches) {
    this.searches = searches;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/shops/{shop}/availability",
            Right.BROWSE,
            call -> availability(call, call.optionalQuery("appointmentId", Formats::id))),
        Route.get("/v1/appointments/{id}/availability", Right.KEEP, this::newTimes),
        day(Resource.Kind.STYLIST),
        day(Resource.Kind.THING),
        Route.get("/v1/shops/{shop}/slots", Right.BROWSE, this::table),
        Route.get("/v1/shops/{shop}/figures", Right.MANAGE, this::figures),
        Route.get("/v1/shops/{shop}/free-ranges", Right.BROWSE, this::freeRanges),
        Route.search("/v1/shops/{shop}/visits/search", Right.BROWSE, this::visits),
        Route.get("/v1/availability/earliest", Right.BROWSE, this::earliest));
  }

  static Reply slots(Availability found) {
    return Reply.ok(JsonObject.of("slots", json(found)));
  }

  static JsonArray json(Availability found) {
    return Lists.array(found.openings(), opening -> json(opening, found.zone(), null));
  }

  Future<Reply> availability(Call call, @Nullable Long movingId) {
    boolean byFit = call.optionalQuery("sort", Formats.oneOf(Sort.class)) == Sort.FIT;
    return searches
        .availability(
            call.caller(),
            call.pathId("shop"),
            Wishes.choiceInQuery(call),
            dates(call),
            byFit ? Availability.Listing.BY_FIT : Availability.Listing.BY_TIME,
            movingId)
        .map(AvailabilityRoutes::slots);
  }

  private Future<Reply> newTimes(Call call) {
    return searches
        .newTimes(
            call.caller(),
            call.pathId("id"),
            call.optionalQuery("stylistId", Formats::id),
            dates(call))
        .map(AvailabilityRoutes::slots);
  }

  Future<Reply> earliest(Call call) {
    List<Long> shopIds =
        call.query(
            "shopIds",
            (field, text) ->
                Stream.of(text.split(",", -1)).map(id -> Formats.id(field, id)).toList());
    return searches
        .earliest(call.caller(), shopIds, Wishes.choiceInQuery(call), dates(call))
        .map(
            found ->
                list("slots", found, first -> json(first.opening(), first.zone(), first.shopId())));
  }

  Future<Reply> freeRanges(Call call) {
    return searches
        .freeRanges(call.caller(), call.pathId("shop"), Wishes.choiceInQuery(call), dates(call))
        .map(
            found ->
                list(
                    "ranges",
                    found.ranges(),
                    range ->
                        span(range.start(), range.end(), found.zone())
                            .put("stylistIds", Lists.ids(range.stylistIds()))
                            .put("resourceIds", Lists.ids(range.resourceIds()))));
  }

  Future<Reply> visits(Call call) {
    Fields body = call.json();
    Dates dates = new Dates(body.required("from", Types.DATE), body.required("to", Types.DATE));
    return searches
        .visits(call.caller(), call.pathId("shop"), body.readAll(Wishes::visit), dates)
        .map(
            found ->
                list(
                    "visits",
                    found.plans(),
                    steps ->
                        span(steps.get(0).start(), steps.get(steps.size() - 1).end(), found.zone())
                            .put(
                                "steps",
                                Lists.array(
                                    steps, step -> AppointmentJson.of(step, found.zone())))));
  }

  private Future<Reply> figures(Call call) {
    return searches
        .figures(call.caller(), call.pathId("shop"), dates(call))
        .map(
            days ->
                list(
                    "days",
                    days,
                    day ->
                        JsonObject.of(
                            "date",
                            day.date().toString(),
                            "appointments",
                            day.appointments(),
                            "noShows",
                            day.noShows(),
                            "bookedMinutes",
                            day.bookedMinutes(),
                            "workingMinutes",
                            day.workingMinutes(),
                            "revenue",
                            day.revenue().toPlainString())));
  }

  private Future<Reply> table(Call call) {
    return searches
        .slots(
            call.caller(),
            call.pathId("shop"),
            Wishes.choiceInQuery(call),
            dates(call),
            call.queryOr("withPast", Formats::flag, false))
        .map(
            found ->
                list(
                    "slots",
                    found.rows(),
                    row ->
                        span(row.start(), row.end(), found.zone())
                            .put("with", Lists.ids(row.leadIds()))
                            .put("free", row.free())
                            .put("taken", row.taken())
                            .put("price", row.price().amount().toPlainString())));
  }

  private Route day(Resource.Kind kind) {
    return Route.get(
        ResourceRoutes.pathInShop(kind) + "/days/{date}",
        Right.ATTEND,
        call ->
            searches
                .day(
                    call.caller(),
                    call.pathId("shop"),
                    kind,
                    call.pathId(kind.noun()),
                    Formats.date("date", call.path("date")),
                    call.optionalQuery("durationMinutes", Formats::integer))
                .map(day -> list("slots", day.slots(), slot -> json(slot, day.zone()))));
  }

  static Dates dates(Call call) {
    return new Dates(call.query("from", Formats::date), call.query("to", Formats::date));
  }

  /** Streamed, since a month has hundreds of them. */
  private static StreamedJson json(
      Availability.Opening opening, ZoneId zone, @Nullable Long shopId) {
    return json -> {
      Integer deadMinutes = opening.deadMinutes();
      json.writeStartObject();
      if (shopId != null) Field.SHOP_ID.plain(json, shopId.toString());
      Field.START.plain(json, Formats.write(opening.start(), zone));
      Field.END.plain(json, Formats.write(opening.end(), zone));
      Field.STYLIST_IDS.ids(json, opening.stylistIds());
      Field.RESOURCE_IDS.ids(json, opening.resourceIds());
      Field.CAPACITY.number(json, opening.capacity());
      Field.PRICE.plain(json, opening.price().amount().toString());
      Field.CURRENCY.plain(json, opening.price().currency().getCurrencyCode());
      if (deadMinutes != null) Field.DEAD_MINUTES.number(json, deadMinutes);
      json.writeEndObject();
    };
  }

  private static JsonObject json(DayOutlook.Slot slot, ZoneId zone) {
    DayOutlook.Reason reason = slot.reason();
    return new JsonObject()
        .put("start", Formats.write(slot.start(), zone))
        .put("available", slot.available())
        .put("startEligible", slot.startEligible())
        .put("reason", reason == null ? null : Formats.write(reason))
        .put("label", slot.label());
  }

  static JsonObject span(long start, long end, ZoneId zone) {
    return new JsonObject()
        .put("start", Formats.write(start, zone))
        .put("end", Formats.write(end, zone));
  }

  private static <T> Reply list(String name, List<T> items, Function<T, ?> json) {
    return Reply.ok(new JsonObject().put(name, Lists.array(items, json)));
  }
}
