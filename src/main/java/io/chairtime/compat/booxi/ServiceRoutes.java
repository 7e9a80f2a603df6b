package io.chairtime.compat.booxi;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.catalog.Services;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.CountedList;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Booxi's routes to list services and their availability. */
final class ServiceRoutes {
  private static final int MAX_SLOTS = 50_000;

  private final Services services;
  private final AvailabilitySearches searches;

  ServiceRoutes(ApplicationServices backend) {
    this.services = backend.catalog().services();
    this.searches = backend.scheduling().searches();
  }

  List<Route> routes() {
    return List.of(
        Route.get("/booking/v1/service", Permission.WORK_ON_BOOKINGS, this::list),
        Route.get(
            "/booking/v1/service/{service}/availability",
            Permission.WORK_ON_BOOKINGS,
            this::availability));
  }

  private Future<ApiResponse> list(ApiRequest call) {
    long offset = call.queryOr("offset", TextValueFormats::count, 0L);
    int limit = call.queryOr("limit", TextValueFormats::integer, 50);
    Require.range("limit", limit, 1, 200);
    Long shopId = call.optionalQuery("merchantId", TextValueFormats::id);
    Future<List<JsonObject>> all =
        shopId == null
            ? everyService(call.caller(), null, new ArrayList<>())
            : searches
                .overview(call.caller(), shopId)
                .map(
                    overview ->
                        overview.offers().stream()
                            .filter(ShopService::isBookable)
                            .map(
                                shopService ->
                                    json(
                                        shopService.serviceId(),
                                        shopService.terms(),
                                        shopService.leadIds()))
                            .toList());
    // Chairtime's services all have the booking method "Appointment".
    boolean wanted =
        call.queryOr("bookingMethod", TextValueFormats::text, "Appointment").equals("Appointment");
    return all.map(found -> CountedList.slice(wanted ? found : List.of(), offset, limit))
        .map(
            page ->
                ApiResponse.ok(
                    JsonObject.of(
                        "offset",
                        offset,
                        "limit",
                        limit,
                        "total",
                        page.total(),
                        "items",
                        page.items())));
  }

  private Future<List<JsonObject>> everyService(
      Caller caller, @Nullable String cursor, List<JsonObject> found) {
    return services
        .list(caller, null, new Page.Request(200, cursor))
        .compose(
            page -> {
              page.items()
                  .forEach(
                      service ->
                          found.add(json(service.id(), service.details(), service.stylistIds())));
              return page.nextCursor() == null
                  ? succeededFuture(found)
                  : everyService(caller, page.nextCursor(), found);
            });
  }

  private Future<ApiResponse> availability(ApiRequest call) {
    long serviceId = call.pathId("service");
    AppointmentFilter.Bound from = call.query("from", TextValueFormats::bound);
    AppointmentFilter.Bound to = call.query("to", TextValueFormats::bound);
    Long staffId = call.optionalQuery("staffId", TextValueFormats::id);
    List<JsonObject> slots = new ArrayList<>();
    return searches
        .offering(call.caller(), serviceId, call.optionalQuery("merchantId", TextValueFormats::id))
        .compose(
            overviews -> {
              Future<?> read = succeededFuture();
              for (ShopOverview overview : overviews) {
                ZoneId zone = overview.shop().settings().timeZone();
                MinuteRange window =
                    new MinuteRange(
                        EpochMinutes.ceil(from.opening(zone)), EpochMinutes.ceil(to.closing(zone)));
                read =
                    read.compose(
                            previous ->
                                searches.freeSlots(
                                    call.caller(), overview.shop(), serviceId, window))
                        .map(
                            rows -> {
                              rows.stream()
                                  .filter(row -> staffId == null || row.leadIds().contains(staffId))
                                  .forEach(
                                      row ->
                                          slots.add(
                                              JsonObject.of(
                                                  "start",
                                                  TextValueFormats.write(
                                                      row.start(), ZoneOffset.UTC),
                                                  "end",
                                                  TextValueFormats.write(row.end(), ZoneOffset.UTC),
                                                  "serviceId",
                                                  serviceId,
                                                  "staffId",
                                                  row.leadIds().get(0),
                                                  "merchantId",
                                                  overview.shop().id(),
                                                  "duration",
                                                  row.end() - row.start(),
                                                  "price",
                                                  row.price().amount().toPlainString())));
                              if (slots.size() > MAX_SLOTS)
                                throw Problem.invalid(
                                    "to",
                                    "spans more than " + MAX_SLOTS + " slots; ask for fewer days.");
                              return slots;
                            });
              }
              return read;
            })
        .map(
            read ->
                ApiResponse.ok(
                    JsonObject.of(
                        "serviceAvailability",
                        slots.stream()
                            .sorted(Comparator.comparing(slot -> slot.getString("start")))
                            .toList(),
                        "cursor",
                        null)));
  }

  private static JsonObject json(long id, Service.Details terms, List<Long> staffIds) {
    return JsonObject.of(
        "id",
        id,
        "name",
        terms.name(),
        "bookingMethod",
        "Appointment",
        "duration",
        terms.timing().durationMinutes(),
        "price",
        terms.pricing().price().toPlainString(),
        "staffIds",
        staffIds);
  }
}
