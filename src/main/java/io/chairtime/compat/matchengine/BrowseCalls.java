package io.chairtime.compat.matchengine;

import io.chairtime.catalog.Market;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Limit;
import io.chairtime.identity.Right;
import io.chairtime.model.Counted;
import io.chairtime.model.Dates;
import io.chairtime.model.FreeRanges;
import io.chairtime.model.Minutes;
import io.chairtime.model.Pricing;
import io.chairtime.model.Problem;
import io.chairtime.model.Scope;
import io.chairtime.model.Shop;
import io.chairtime.model.Stall;
import io.chairtime.model.Timing;
import io.chairtime.model.WallClock;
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
 * Venues, resources and their availability. These need no token, and then show the shops that are
 * listed.
 */
final class BrowseCalls {
  private final Backend backend;
  private final Market market;
  private final Resources resources;
  private final Function<Call, Future<Optional<Caller>>> callers;

  BrowseCalls(
      Backend backend, Resources resources, Function<Call, Future<Optional<Caller>>> callers) {
    this.backend = backend;
    this.market = backend.catalog().market();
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
                    .map(found -> Reply.ok(json(found)))),
        open(
            "/resources/{resource}/availability/",
            (call, caller) -> availability(call, resource(call, caller, call.pathId("resource")))),
        open("/venues/", this::listVenues),
        open(
            "/venues/{shop}/",
            (call, caller) ->
                market
                    .shops(caller, call.pathId("shop"), 0, 1)
                    .map(
                        found ->
                            Reply.ok(
                                json(
                                    found.items().stream()
                                        .findFirst()
                                        .orElseThrow(() -> Problem.notFound("venue")))))));
  }

  private Route open(String path, BiFunction<Call, @Nullable Caller, Future<Reply>> endpoint) {
    return Route.get(
        MatchEngineApi.BASE + path,
        Right.OPEN,
        call ->
            callers
                .apply(call)
                .compose(
                    caller -> {
                      caller.ifPresentOrElse(
                          known -> known.require(Scope.READ),
                          () ->
                              backend
                                  .identity()
                                  .limits()
                                  .take(Limit.PUBLIC, "listings " + call.address().name()));
                      return endpoint.apply(call, caller.orElse(null));
                    }));
  }

  private Future<Reply> listVenues(Call call, @Nullable Caller caller) {
    Wire.Paging paging = Wire.paging(call);
    return market
        .shops(caller, null, paging.offset(), paging.size())
        .map(found -> Wire.page(call, backend.publicUrl().get(), found.map(BrowseCalls::json)));
  }

  private Future<Reply> listResources(Call call, @Nullable Caller caller) {
    Wire.Paging paging = Wire.paging(call);
    return market
        .stalls(
            caller,
            call.optionalQuery("venue", Formats::id),
            null,
            call.optionalQuery("activity", Formats::id),
            paging.offset(),
            paging.size())
        .compose(
            found ->
                Future.all(
                        found.items().stream()
                            .map(
                                stall -> resources.open(call, caller, stall).map(BrowseCalls::json))
                            .toList())
                    .map(all -> new Counted<JsonObject>(all.list(), found.total())))
        .map(found -> Wire.page(call, backend.publicUrl().get(), found));
  }

  private Future<Resources.Found> resource(Call call, @Nullable Caller caller, long id) {
    return resources
        .byId(call, caller, call.optionalQuery("venue", Formats::id), id)
        .map(found -> found.orElseThrow(() -> Problem.notFound("resource")));
  }

  private Future<Resources.Found> named(Call call, @Nullable Caller caller) {
    String externalId = call.optionalQuery("resource_external_id", Formats::text);
    if (externalId == null) return resource(call, caller, call.query("resource_id", Formats::id));
    if (caller == null)
      throw Problem.unauthenticated("Authentication credentials were not provided.");
    return resources.byExternalId(call, caller, externalId);
  }

  private Future<Reply> availability(Call call, Future<Resources.Found> resource) {
    LocalDate first = call.query("start_date", Formats::date);
    Dates dates = new Dates(first, call.queryOr("end_date", Formats::date, first));
    return resource.compose(
        found ->
            backend
                .scheduling()
                .searches()
                .freeRanges(
                    found.browser(), found.stall().shop().id(), found.stall().choice(null), dates)
                .map(
                    free ->
                        Reply.ok(
                            JsonObject.of(
                                    "resource_id",
                                    found.stall().resource().id(),
                                    "resource_name",
                                    found.stall().resource().details().name(),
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

  private static JsonObject json(Resources.Found found, FreeRanges.Range range) {
    ZoneId zone = found.venue().timeZone();
    BigDecimal usual = usualRate(found);
    JsonObject peaks = new JsonObject();
    BigDecimal previous = usual;
    // A key prices the time up to the next full hour, so one is needed at each of those, and at
    // each change.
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

  private static JsonObject json(Resources.Found found) {
    Stall stall = found.stall();
    return JsonObject.of(
            "id",
            stall.resource().id(),
            "name",
            stall.resource().details().name(),
            "venue",
            stall.shop().id(),
            "venue_name",
            found.venue().name(),
            "activity",
            stall.serviceId(),
            "activity_name",
            found.terms().name(),
            "capacity",
            stall.resource().details().capacity(),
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

  private static JsonObject rules(Resources.Found found) {
    Shop.Settings venue = found.venue();
    Timing timing = found.terms().timing();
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

  private static BigDecimal usualRate(Resources.Found found) {
    Pricing pricing = found.terms().pricing();
    return new Pricing(pricing.price(), pricing.unit(), List.of(), null, null)
        .hourlyAt(0, found.terms().timing().durationMinutes(), found.venue());
  }

  private static LocalTime timeOf(long minute, ZoneId zone) {
    return LocalTime.ofInstant(Minutes.toInstant(minute), zone);
  }
}
