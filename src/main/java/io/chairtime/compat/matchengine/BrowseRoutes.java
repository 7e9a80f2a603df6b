package io.chairtime.compat.matchengine;

import io.chairtime.catalog.BookableResource;
import io.chairtime.catalog.PublicCatalogLookup;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.availability.FreeRanges;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * MatchEngine's routes for venues, resources and availability. A token is optional, and without one
 * they show only listed shops.
 */
final class BrowseRoutes {
  private final ApplicationServices backend;
  private final PublicCatalogLookup publicShops;
  private final ResourceLookup resources;
  private final Function<ApiRequest, Future<Optional<Caller>>> callers;

  BrowseRoutes(
      ApplicationServices backend,
      ResourceLookup resources,
      Function<ApiRequest, Future<Optional<Caller>>> callers) {
    this.backend = backend;
    this.publicShops = backend.catalog().publicShops();
    this.resources = resources;
    this.callers = callers;
  }

  List<Route> routes() {
    return List.of(
        open("/resources/", this::listResources),
        open("/resources/availability/", (call, caller) -> availability(call, named(call, caller))),
        open(
            "/resources/{resource}/",
            (call, caller) ->
                resource(call, caller, call.pathId("resource"))
                    .map(found -> ApiResponse.ok(json(found)))),
        open(
            "/resources/{resource}/availability/",
            (call, caller) -> availability(call, resource(call, caller, call.pathId("resource")))),
        open("/venues/", this::listVenues),
        open(
            "/venues/{shop}/",
            (call, caller) ->
                publicShops
                    .shops(caller, call.pathId("shop"), 0, 1)
                    .map(
                        found ->
                            ApiResponse.ok(
                                json(
                                    found.items().stream()
                                        .findFirst()
                                        .orElseThrow(() -> Problem.notFound("venue")))))));
  }

  private Route open(
      String path, BiFunction<ApiRequest, @Nullable Caller, Future<ApiResponse>> endpoint) {
    return Route.get(
        MatchEngineApi.BASE + path,
        Permission.NONE,
        call ->
            callers
                .apply(call)
                .compose(
                    caller -> {
                      caller.ifPresentOrElse(
                          known -> known.require(CredentialScope.READ),
                          () ->
                              backend
                                  .identity()
                                  .limits()
                                  .take(RateLimitKind.PUBLIC, "listings " + call.address().name()));
                      return endpoint.apply(call, caller.orElse(null));
                    }));
  }

  private Future<ApiResponse> listVenues(ApiRequest call, @Nullable Caller caller) {
    MatchEngineFormats.Paging paging = MatchEngineFormats.paging(call);
    return publicShops
        .shops(caller, null, paging.offset(), paging.size())
        .map(
            found ->
                MatchEngineFormats.page(
                    call, backend.publicUrl().get(), found.map(BrowseRoutes::json)));
  }

  private Future<ApiResponse> listResources(ApiRequest call, @Nullable Caller caller) {
    MatchEngineFormats.Paging paging = MatchEngineFormats.paging(call);
    return publicShops
        .bookables(
            caller,
            call.optionalQuery("venue", TextValueFormats::id),
            null,
            call.optionalQuery("activity", TextValueFormats::id),
            paging.offset(),
            paging.size())
        .compose(
            found ->
                Future.all(
                        found.items().stream()
                            .map(
                                bookable ->
                                    resources.open(call, caller, bookable).map(BrowseRoutes::json))
                            .toList())
                    .map(all -> new CountedList<JsonObject>(all.list(), found.total())))
        .map(found -> MatchEngineFormats.page(call, backend.publicUrl().get(), found));
  }

  private Future<ResourceLookup.Found> resource(ApiRequest call, @Nullable Caller caller, long id) {
    return resources
        .byId(call, caller, call.optionalQuery("venue", TextValueFormats::id), id)
        .map(found -> found.orElseThrow(() -> Problem.notFound("resource")));
  }

  private Future<ResourceLookup.Found> named(ApiRequest call, @Nullable Caller caller) {
    String externalId = call.optionalQuery("resource_external_id", TextValueFormats::text);
    if (externalId == null)
      return resource(call, caller, call.query("resource_id", TextValueFormats::id));
    if (caller == null)
      throw Problem.unauthenticated("Authentication credentials were not provided.");
    return resources.byExternalId(call, caller, externalId);
  }

  private Future<ApiResponse> availability(ApiRequest call, Future<ResourceLookup.Found> resource) {
    LocalDate first = call.query("start_date", TextValueFormats::date);
    DateRange dates = new DateRange(first, call.queryOr("end_date", TextValueFormats::date, first));
    return resource.compose(
        found ->
            backend
                .scheduling()
                .searches()
                .freeRanges(
                    found.browser(),
                    found.bookable().shop().id(),
                    found.bookable().choice(null),
                    dates)
                .map(
                    free ->
                        ApiResponse.ok(
                            JsonObject.of(
                                    "resource_id",
                                    found.bookable().resource().id(),
                                    "resource_name",
                                    found.bookable().resource().details().name(),
                                    "start_date",
                                    dates.from().toString(),
                                    "end_date",
                                    dates.to().toString())
                                .mergeIn(rules(found))
                                .put(
                                    "available_ranges",
                                    free.ranges().stream()
                                        .map(range -> json(found, range))
                                        .toList()))));
  }

  private static JsonObject json(ResourceLookup.Found found, FreeRanges.Range range) {
    ZoneId zone = found.venue().timeZone();
    BigDecimal usual = usualRate(found);
    JsonObject peaks = new JsonObject();
    BigDecimal previous = usual;
    // An entry in slot_prices applies until the next full hour. So write one at each change of
    // price, and at each full hour whose price is not the usual one.
    for (long minute = range.start();
        minute < range.end() && !found.terms().pricing().peaks().isEmpty();
        minute++) {
      LocalTime time = timeOf(minute, zone);
      BigDecimal rate =
          found
              .terms()
              .pricing()
              .hourlyAt(minute, found.terms().timing().durationMinutes(), found.venue());
      if (rate.compareTo(time.getMinute() == 0 ? usual : previous) != 0)
        peaks.put(time.toString(), rate.toPlainString());
      previous = rate;
    }
    return JsonObject.of(
        "date",
        WallClock.of(zone).dateOf(range.start()).toString(),
        "start_time",
        timeOf(range.start(), zone) + ":00",
        "end_time",
        timeOf(range.end(), zone) + ":00",
        "price_per_hour",
        usual.toPlainString(),
        "currency",
        found.venue().currency().getCurrencyCode(),
        "label",
        "",
        "slot_prices",
        peaks.isEmpty() ? null : peaks);
  }

  private static JsonObject json(ResourceLookup.Found found) {
    BookableResource bookable = found.bookable();
    return JsonObject.of(
            "id",
            bookable.resource().id(),
            "name",
            bookable.resource().details().name(),
            "venue",
            bookable.shop().id(),
            "venue_name",
            found.venue().name(),
            "activity",
            bookable.serviceId(),
            "activity_name",
            found.terms().name(),
            "capacity",
            bookable.resource().details().capacity(),
            "price_per_hour",
            usualRate(found).toPlainString(),
            "currency",
            found.venue().currency().getCurrencyCode())
        .mergeIn(rules(found));
  }

  private static JsonObject json(Shop shop) {
    Shop.Settings venue = shop.settings();
    return JsonObject.of(
        "id",
        shop.id(),
        "name",
        venue.name(),
        "slug",
        shop.slug(),
        "address",
        Objects.toString(venue.profile().address(), ""),
        "timezone",
        venue.timeZone().getId(),
        "currency",
        venue.currency().getCurrencyCode());
  }

  private static JsonObject rules(ResourceLookup.Found found) {
    Shop.Settings venue = found.venue();
    ServiceTiming timing = found.terms().timing();
    return JsonObject.of(
        "timezone",
        venue.timeZone().getId(),
        "booking_interval_minutes",
        venue.slotMinutes(),
        "min_duration_minutes",
        timing.durationMinutes(),
        "max_duration_minutes",
        timing.longest(),
        "prevent_unbookable_gaps",
        found.terms().preventUnbookableGaps(),
        "min_advance_booking_minutes",
        venue.minNoticeMinutes(),
        "max_advance_booking_days",
        venue.maxAdvanceDays());
  }

  private static BigDecimal usualRate(ResourceLookup.Found found) {
    Pricing pricing = found.terms().pricing();
    return new Pricing(pricing.price(), pricing.unit(), List.of(), null, null)
        .hourlyAt(0, found.terms().timing().durationMinutes(), found.venue());
  }

  private static LocalTime timeOf(long minute, ZoneId zone) {
    return LocalTime.ofInstant(EpochMinutes.toInstant(minute), zone);
  }
}
