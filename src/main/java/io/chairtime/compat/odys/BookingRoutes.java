package io.chairtime.compat.odys;

import io.chairtime.catalog.BookableResource;
import io.chairtime.catalog.PublicCatalogLookup;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Odys's routes for a professional's booking page: their hours, their taken times, and booking with
 * them.
 */
final class BookingRoutes {
  private final ApplicationServices backend;
  private final RateLimiter limits;
  private final PublicCatalogLookup publicShops;

  BookingRoutes(ApplicationServices backend) {
    this.backend = backend;
    this.limits = backend.identity().limits();
    this.publicShops = backend.catalog().publicShops();
  }

  List<Route> routes() {
    return List.of(
        Route.get("/api/booking", Permission.NONE, this::page),
        Route.post("/api/booking", Permission.NONE, this::book));
  }

  private Future<ApiResponse> page(ApiRequest call) {
    limits.take(RateLimitKind.ODYS, call.address().name());
    String slug = call.query("slug", TextValueFormats::text);
    LocalDate date = call.query("date", TextValueFormats::date);
    return publicShops
        .stylist(slug)
        .compose(
            bookable -> {
              Caller visitor = visitor(call, bookable);
              Future<ShopOverview> overview =
                  backend.scheduling().searches().overview(visitor, bookable.shop().id());
              Future<List<MinuteRange>> week = publicShops.weekFrom(bookable, date);
              Future<List<JsonObject>> taken =
                  week.compose(hours -> taken(visitor, bookable, date, hours));
              return Future.all(overview, taken)
                  .map(
                      all -> {
                        Service.Details session =
                            overview
                                .result()
                                .offer(bookable.serviceId())
                                .orElseThrow(() -> Problem.notFound("stylist"))
                                .termsWith(bookable.resource().id());
                        return ApiResponse.ok(
                            JsonObject.of(
                                "professional",
                                professional(bookable, session),
                                "rules",
                                rules(
                                    week.result(), session, bookable.shop().settings().timeZone()),
                                "existingAppointments",
                                taken.result()));
                      });
            });
  }

  private Future<ApiResponse> book(ApiRequest call) {
    return limits
        .takeExactly(RateLimitKind.ODYS_BOOKINGS, call.address().name())
        .compose(
            allowed -> {
              JsonFields body = call.json();
              String slug = body.required("slug", JsonTypes.TEXT);
              Instant start = body.required("startsAt", JsonTypes.INSTANT);
              Contact client = client(body);
              return publicShops
                  .stylist(slug)
                  .compose(
                      bookable ->
                          backend
                              .scheduling()
                              .bookings()
                              .book(
                                  call.madeBy(visitor(call, bookable)),
                                  bookable.shop().id(),
                                  new RequestedSlot(bookable.choice(null), start, Set.of()),
                                  client,
                                  null));
            })
        .map(ApiResponse.ok(JsonObject.of("success", true)));
  }

  private Caller visitor(ApiRequest call, BookableResource bookable) {
    return backend.identity().access().asVisitorOf(bookable.shop().companyId(), call.address());
  }

  private static Contact client(JsonFields body) {
    String name = body.required("clientName", JsonTypes.TEXT);
    String phone = body.required("clientPhone", JsonTypes.TEXT);
    String email = LenientTypes.text(body, "clientEmail");
    Require.name("clientName", name);
    Contact.requirePhone("clientPhone", phone);
    if (email != null) Contact.requireEmail("clientEmail", email);
    return new Contact(name, email, phone);
  }

  private static JsonObject professional(BookableResource bookable, Service.Details session) {
    Shop.Settings shop = bookable.shop().settings();
    return JsonObject.of(
        "id",
        Long.toString(bookable.resource().id()),
        "name",
        bookable.resource().details().name(),
        "slug",
        bookable.resource().slug(),
        "sessionDuration",
        session.timing().durationMinutes(),
        "sessionPrice",
        session.pricing().price().toPlainString(),
        "currency",
        shop.currency().getCurrencyCode(),
        "timezone",
        shop.timeZone().getId());
  }

  /** Writes a rule for each stretch of working time, under the weekday on which it begins. */
  private static List<JsonObject> rules(
      List<MinuteRange> week, Service.Details session, ZoneId zone) {
    List<JsonObject> rules = new ArrayList<>();
    for (MinuteRange stretch : PublicCatalogLookup.allowingStart(session, zone, week)) {
      LocalDateTime from = LocalDateTime.ofInstant(EpochMinutes.toInstant(stretch.from()), zone);
      LocalTime to = LocalTime.ofInstant(EpochMinutes.toInstant(stretch.to()), zone);

      rules.add(
          JsonObject.of(
              "dayOfWeek",
              from.getDayOfWeek().getValue() % 7,
              "startTime",
              from.toLocalTime().toString(),
              "endTime",
              to.equals(LocalTime.MIDNIGHT) ? "24:00" : to.toString()));
    }
    rules.sort(
        Comparator.<JsonObject, Integer>comparing(rule -> rule.getInteger("dayOfWeek"))
            .thenComparing(rule -> rule.getString("startTime")));
    return rules;
  }

  /**
   * Returns the taken times of a date, and of the night after it as far as the date's rules reach.
   * Holds and blocks count too, since Odys's page offers any time that is not listed.
   */
  private Future<List<JsonObject>> taken(
      Caller visitor, BookableResource bookable, LocalDate date, List<MinuteRange> week) {
    long midnight = WallClock.of(bookable.shop().settings().timeZone()).span(date, date).to();
    long end =
        week.stream()
            .filter(stretch -> stretch.from() < midnight)
            .mapToLong(MinuteRange::to)
            .reduce(midnight, Math::max);
    List<Future<ShopDayView>> days =
        date.datesUntil(date.plusDays(end > midnight ? 2 : 1))
            .map(
                day ->
                    backend.scheduling().searches().watch(visitor, bookable.shop().id(), day, null))
            .toList();
    return Future.all(days)
        .map(
            all ->
                days.stream()
                    .flatMap(day -> day.result().columns().stream())
                    .filter(column -> column.id() == bookable.resource().id())
                    .flatMap(
                        column ->
                            Stream.of(
                                column.claims().booked(), column.claims().held(), column.blocked()))
                    .flatMap(List::stream)
                    .filter(span -> span.from() < end)
                    .distinct()
                    .sorted(Comparator.comparingLong(MinuteRange::from))
                    .map(
                        span ->
                            JsonObject.of(
                                "startsAt",
                                TextValueFormats.write(span.from(), ZoneOffset.UTC),
                                "endsAt",
                                TextValueFormats.write(span.to(), ZoneOffset.UTC)))
                    .toList());
  }
}
