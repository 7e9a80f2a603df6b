package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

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
import io.chairtime.model.access.Role;
import io.chairtime.model.availability.FreeRanges;
import io.chairtime.model.catalog.Partner;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
                    .compose(found -> json(caller, List.of(found)))
                    .map(one -> ApiResponse.ok(one.get(0)))),
        open(
            "/resources/{resource}/availability/",
            (call, caller) -> availability(call, resource(call, caller, call.pathId("resource")))),
        open("/venues/", this::listVenues),
        Route.get(
            MatchEngineApi.BASE + "/venues/resources/",
            Permission.BOOK_AS_PARTNER,
            this::mappedVenue),
        open(
            "/venues/{shop}/",
            (call, caller) ->
                publicShops
                    .shops(caller, call.pathId("shop"), PublicCatalogLookup.ShopSearch.ANY, 0, 1)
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

  /** Every venue that can be seen is active, and none is featured. */
  private Future<ApiResponse> listVenues(ApiRequest call, @Nullable Caller caller) {
    MatchEngineFormats.Paging paging = MatchEngineFormats.paging(call);
    if (MatchEngineFormats.text(call, "venue_type") != null)
      throw Problem.invalid("venue_type", "is not supported.");
    String words = MatchEngineFormats.text(call, "search");
    PublicCatalogLookup.ShopSearch search =
        new PublicCatalogLookup.ShopSearch(
            null,
            words == null ? List.of() : List.of(words.split("[\\s,]+", -1)),
            MatchEngineFormats.text(call, "city"));
    if (asksFor(call, "is_active", false) || asksFor(call, "is_featured", true))
      return nothing(call);
    return publicShops
        .shops(caller, null, search, paging.offset(), paging.size())
        .map(found -> page(call, found.map(BrowseRoutes::json)));
  }

  /** Every resource that can be seen is active and bookable. */
  private Future<ApiResponse> listResources(ApiRequest call, @Nullable Caller caller) {
    Long venue = call.optionalQuery("venue", TextValueFormats::id);
    String slug = MatchEngineFormats.text(call, "venue_slug");
    if (asksFor(call, "is_active", false) || asksFor(call, "is_bookable", false))
      return nothing(call);
    if (slug == null) return listResourcesOf(call, caller, venue);
    return publicShops
        .shops(caller, venue, new PublicCatalogLookup.ShopSearch(slug, List.of(), null), 0, 1)
        .compose(
            shops ->
                shops.items().isEmpty()
                    ? nothing(call)
                    : listResourcesOf(call, caller, shops.items().get(0).id()));
  }

  private Future<ApiResponse> listResourcesOf(
      ApiRequest call, @Nullable Caller caller, @Nullable Long venue) {
    MatchEngineFormats.Paging paging = MatchEngineFormats.paging(call);
    return publicShops
        .bookables(
            caller,
            venue,
            null,
            call.optionalQuery("activity", TextValueFormats::id),
            paging.offset(),
            paging.size())
        .compose(
            found ->
                Future.all(
                        found.items().stream()
                            .map(bookable -> resources.open(call, caller, bookable))
                            .toList())
                    .compose(all -> json(caller, all.<ResourceLookup.Found>list()))
                    .map(items -> page(call, new CountedList<>(items, found.total()))));
  }

  /** The venue that a client has mapped to an id of its own, with all its resources. */
  private Future<ApiResponse> mappedVenue(ApiRequest call) {
    String externalId = call.query("venue_external_id", TextValueFormats::text);
    Caller partner = call.caller();
    return backend
        .referrals()
        .shop(partner, externalId)
        .compose(shopId -> backend.scheduling().searches().overview(partner, shopId))
        .recover(failure -> failedFuture(MatchEngineApi.unmapped("venue", externalId, failure)))
        .compose(
            venue ->
                resources
                    .allIn(partner, venue)
                    .compose(found -> json(partner, found))
                    .map(
                        items ->
                            ApiResponse.ok(
                                JsonObject.of(
                                    "venue_id",
                                    venue.shop().id(),
                                    "venue_name",
                                    venue.shop().settings().name(),
                                    "external_id",
                                    externalId,
                                    "timezone",
                                    venue.shop().settings().timeZone().getId(),
                                    "resources",
                                    items))));
  }

  private static boolean asksFor(ApiRequest call, String filter, boolean value) {
    return Objects.equals(MatchEngineFormats.flag(call, filter), value);
  }

  private Future<ApiResponse> nothing(ApiRequest call) {
    return succeededFuture(page(call, new CountedList<>(List.of(), 0)));
  }

  private ApiResponse page(ApiRequest call, CountedList<JsonObject> found) {
    return MatchEngineFormats.page(call, backend.publicUrl().get(), found);
  }

  /** Writes resources. For a client, each has the first id that the client mapped to it. */
  private Future<List<JsonObject>> json(@Nullable Caller caller, List<ResourceLookup.Found> found) {
    Future<List<Partner.Listing>> mapped =
        caller == null || caller.role() != Role.PARTNER
            ? succeededFuture(List.of())
            : backend
                .referrals()
                .listingsOf(
                    caller, found.stream().map(one -> one.bookable().resource().id()).toList());
    return mapped.map(
        listings -> {
          Map<List<Long>, String> ids = new HashMap<>();
          for (Partner.Listing listing : listings)
            ids.putIfAbsent(List.of(listing.shopId(), listing.resourceId()), listing.externalId());
          return found.stream()
              .map(
                  one ->
                      json(one)
                          .put(
                              "external_id",
                              ids.get(
                                  List.of(
                                      one.bookable().shop().id(), one.bookable().resource().id()))))
              .toList();
        });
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
        .put("is_active", true)
        .put("is_bookable", true)
        .put("base_price", usualRate(found).toPlainString())
        .put("min_booking_duration_minutes", found.terms().timing().durationMinutes())
        .put("max_booking_duration_minutes", found.terms().timing().longest())
        .putNull("description")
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
            venue.currency().getCurrencyCode())
        .put("street_address", Objects.toString(venue.profile().address(), ""))
        .put("is_active", true)
        .put("is_featured", false)
        .put("instant_booking", venue.autoConfirm())
        .put("max_advance_booking_days", venue.maxAdvanceDays());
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
    return found
        .terms()
        .pricing()
        .offPeakHourly(found.terms().timing().durationMinutes(), found.venue());
  }

  private static LocalTime timeOf(long minute, ZoneId zone) {
    return LocalTime.ofInstant(EpochMinutes.toInstant(minute), zone);
  }
}
