package io.chairtime.api.booking;

import io.chairtime.api.catalog.ResourceRoutes;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.JsonFieldNames;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.StreamedJson;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.StylistDaySlots;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.time.DateRange;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Routes to search for free times, and to read a stylist's day and a shop's daily totals. */
public final class AvailabilityRoutes {
  /** The values of the {@code sort} parameter. */
  private enum Sort {
    START,
    FIT
  }

  private final AvailabilitySearches searches;

  public AvailabilityRoutes(AvailabilitySearches searches) {
    this.searches = searches;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/shops/{shop}/availability",
            Permission.BROWSE,
            call -> availability(call, call.optionalQuery("appointmentId", TextValueFormats::id))),
        Route.get(
            "/v1/appointments/{id}/availability", Permission.CHANGE_OWN_BOOKINGS, this::newTimes),
        day(Resource.Kind.STYLIST),
        day(Resource.Kind.THING),
        Route.get("/v1/shops/{shop}/slots", Permission.BROWSE, this::table),
        Route.get("/v1/shops/{shop}/figures", Permission.MANAGE_SHOP, this::figures),
        Route.get("/v1/shops/{shop}/free-ranges", Permission.BROWSE, this::freeRanges),
        Route.search("/v1/shops/{shop}/visits/search", Permission.BROWSE, this::visits),
        Route.get("/v1/availability/earliest", Permission.BROWSE, this::earliest));
  }

  public static ApiResponse slots(Availability found) {
    List<LocalDate> closed = Objects.requireNonNullElse(found.closedDates(), List.of());
    return ApiResponse.ok(
        JsonObject.of(
            "slots", json(found), "closedDates", ListJson.array(closed, LocalDate::toString)));
  }

  public static JsonArray json(Availability found) {
    return ListJson.array(found.openings(), opening -> json(opening, found.zone(), null));
  }

  public Future<ApiResponse> availability(ApiRequest call, @Nullable Long movingId) {
    boolean byFit = call.optionalQuery("sort", TextValueFormats.oneOf(Sort.class)) == Sort.FIT;
    return searches
        .availability(
            call.caller(),
            call.pathId("shop"),
            SlotRequestJson.choiceInQuery(call),
            dates(call),
            byFit ? Availability.Listing.BY_FIT : Availability.Listing.BY_TIME,
            movingId)
        .map(AvailabilityRoutes::slots);
  }

  private Future<ApiResponse> newTimes(ApiRequest call) {
    return searches
        .newTimes(
            call.caller(),
            call.pathId("id"),
            call.optionalQuery("stylistId", TextValueFormats::id),
            dates(call))
        .map(AvailabilityRoutes::slots);
  }

  public Future<ApiResponse> earliest(ApiRequest call) {
    List<Long> shopIds = call.query("shopIds", TextValueFormats::ids);
    return searches
        .earliest(call.caller(), shopIds, SlotRequestJson.choiceInQuery(call), dates(call))
        .map(
            found ->
                list("slots", found, first -> json(first.opening(), first.zone(), first.shopId())));
  }

  public Future<ApiResponse> freeRanges(ApiRequest call) {
    return searches
        .freeRanges(
            call.caller(), call.pathId("shop"), SlotRequestJson.choiceInQuery(call), dates(call))
        .map(
            found ->
                list(
                    "ranges",
                    found.ranges(),
                    range ->
                        span(range.start(), range.end(), found.zone())
                            .put("stylistIds", ListJson.ids(range.stylistIds()))
                            .put("resourceIds", ListJson.ids(range.resourceIds()))));
  }

  public Future<ApiResponse> visits(ApiRequest call) {
    JsonFields body = call.json();
    DateRange dates =
        new DateRange(body.required("from", JsonTypes.DATE), body.required("to", JsonTypes.DATE));
    return searches
        .visits(call.caller(), call.pathId("shop"), body.readAll(SlotRequestJson::visit), dates)
        .map(
            found ->
                list(
                    "visits",
                    found.plans(),
                    steps ->
                        span(steps.get(0).start(), steps.get(steps.size() - 1).end(), found.zone())
                            .put(
                                "steps",
                                ListJson.array(
                                    steps, step -> AppointmentJson.of(step, found.zone())))));
  }

  private Future<ApiResponse> figures(ApiRequest call) {
    return searches
        .dayTotals(call.caller(), call.pathId("shop"), dates(call))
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

  private Future<ApiResponse> table(ApiRequest call) {
    return searches
        .slots(
            call.caller(),
            call.pathId("shop"),
            SlotRequestJson.choiceInQuery(call),
            dates(call),
            call.queryOr("withPast", TextValueFormats::flag, false))
        .map(
            found ->
                list(
                    "slots",
                    found.rows(),
                    row ->
                        span(row.start(), row.end(), found.zone())
                            .put("with", ListJson.ids(row.leadIds()))
                            .put("free", row.free())
                            .put("taken", row.taken())
                            .put("price", row.price().amount().toPlainString())));
  }

  private Route day(Resource.Kind kind) {
    return Route.get(
        ResourceRoutes.pathInShop(kind) + "/days/{date}",
        Permission.WORK_ON_BOOKINGS,
        call ->
            searches
                .day(
                    call.caller(),
                    call.pathId("shop"),
                    kind,
                    call.pathId(kind.noun()),
                    TextValueFormats.date("date", call.path("date")),
                    call.optionalQuery("durationMinutes", TextValueFormats::integer))
                .map(day -> list("slots", day.slots(), slot -> json(slot, day.zone()))));
  }

  public static DateRange dates(ApiRequest call) {
    return new DateRange(
        call.query("from", TextValueFormats::date), call.query("to", TextValueFormats::date));
  }

  /** Writes an opening straight to the output, since a month has hundreds of them. */
  private static StreamedJson json(
      Availability.Opening opening, ZoneId zone, @Nullable Long shopId) {
    return json -> {
      Integer deadMinutes = opening.deadMinutes();
      json.writeStartObject();
      if (shopId != null) JsonFieldNames.SHOP_ID.text(json, shopId.toString());
      JsonFieldNames.START.text(json, TextValueFormats.write(opening.start(), zone));
      JsonFieldNames.END.text(json, TextValueFormats.write(opening.end(), zone));
      JsonFieldNames.STYLIST_IDS.ids(json, opening.stylistIds());
      JsonFieldNames.RESOURCE_IDS.ids(json, opening.resourceIds());
      JsonFieldNames.CAPACITY.number(json, opening.capacity());
      JsonFieldNames.PRICE.text(json, opening.price().amount().toString());
      JsonFieldNames.CURRENCY.text(json, opening.price().currency().getCurrencyCode());
      if (deadMinutes != null) JsonFieldNames.DEAD_MINUTES.number(json, deadMinutes);
      json.writeEndObject();
    };
  }

  private static JsonObject json(StylistDaySlots.Slot slot, ZoneId zone) {
    StylistDaySlots.Reason reason = slot.reason();
    return new JsonObject()
        .put("start", TextValueFormats.write(slot.start(), zone))
        .put("available", slot.available())
        .put("startEligible", slot.startEligible())
        .put("reason", reason == null ? null : TextValueFormats.write(reason))
        .put("label", slot.label());
  }

  public static JsonObject span(long start, long end, ZoneId zone) {
    return new JsonObject()
        .put("start", TextValueFormats.write(start, zone))
        .put("end", TextValueFormats.write(end, zone));
  }

  private static <T> ApiResponse list(String name, List<T> items, Function<T, ?> json) {
    return ApiResponse.ok(new JsonObject().put(name, ListJson.array(items, json)));
  }
}
