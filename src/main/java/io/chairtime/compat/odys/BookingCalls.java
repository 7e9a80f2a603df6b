package io.chairtime.compat.odys;

import io.chairtime.catalog.Market;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Limit;
import io.chairtime.identity.RateLimits;
import io.chairtime.identity.Right;
import io.chairtime.model.Bitmap;
import io.chairtime.model.Contact;
import io.chairtime.model.DaySheet;
import io.chairtime.model.Hours;
import io.chairtime.model.Minutes;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.Schedule;
import io.chairtime.model.Service;
import io.chairtime.model.Shop;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Span;
import io.chairtime.model.Stall;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A professional's page: their hours and what is taken, and booking with them. */
final class BookingCalls {
  private final Backend backend;
  private final RateLimits limits;
  private final Market market;

  BookingCalls(Backend backend) {
    this.backend = backend;
    this.limits = backend.identity().limits();
    this.market = backend.catalog().market();
  }

  List<Route> routes() {
    return List.of(
        Route.get("/api/booking", Right.OPEN, this::page),
        Route.post("/api/booking", Right.OPEN, this::book));
  }

  private Future<Reply> page(Call call) {
    limits.take(Limit.ODYS, call.address().name());
    String slug = call.query("slug", Formats::text);
    LocalDate date = call.query("date", Formats::date);
    return market
        .stylist(slug)
        .compose(
            stall -> {
              Caller visitor = visitor(call, stall);
              Future<ShopFront> front =
                  backend.scheduling().searches().shopFront(visitor, stall.shop().id());
              Future<DaySheet> day =
                  backend.scheduling().searches().watch(visitor, stall.shop().id(), date, null);
              Future<Schedule> hours = market.scheduleOf(stall);
              return Future.all(front, day, hours)
                  .map(
                      all ->
                          Reply.ok(
                              JsonObject.of(
                                  "professional",
                                  professional(stall, front.result()),
                                  "rules",
                                  rules(hours.result(), date),
                                  "existingAppointments",
                                  taken(stall, day.result()))));
            });
  }

  private Future<Reply> book(Call call) {
    return limits
        .takeExactly(Limit.ODYS_BOOKINGS, call.address().name())
        .compose(
            allowed -> {
              Fields body = call.json();
              String slug = body.required("slug", Types.TEXT);
              Instant start = body.required("startsAt", Types.INSTANT);
              Contact client = client(body);
              return market
                  .stylist(slug)
                  .compose(
                      stall ->
                          backend
                              .scheduling()
                              .bookings()
                              .book(
                                  call.madeBy(visitor(call, stall)),
                                  stall.shop().id(),
                                  new Wish(stall.choice(null), start, Set.of()),
                                  client,
                                  null));
            })
        .map(Reply.ok(JsonObject.of("success", true)));
  }

  private Caller visitor(Call call, Stall stall) {
    return backend.identity().access().asVisitorOf(stall.shop().companyId(), call.address());
  }

  private static Contact client(Fields body) {
    String name = body.required("clientName", Types.TEXT);
    String phone = body.required("clientPhone", Types.TEXT);
    String email = Loose.text(body, "clientEmail");
    Require.name("clientName", name);
    Contact.requirePhone("clientPhone", phone);
    if (email != null) Contact.requireEmail("clientEmail", email);
    return new Contact(name, email, phone);
  }

  private static JsonObject professional(Stall stall, ShopFront front) {
    Service.Details session =
        front
            .offer(stall.serviceId())
            .orElseThrow(() -> Problem.notFound("stylist"))
            .termsWith(stall.resource().id());
    Shop.Settings shop = stall.shop().settings();
    return JsonObject.of(
        "id",
        Long.toString(stall.resource().id()),
        "name",
        stall.resource().details().name(),
        "slug",
        stall.resource().slug(),
        "sessionDuration",
        session.timing().durationMinutes(),
        "sessionPrice",
        session.pricing().price().toPlainString(),
        "currency",
        shop.currency().getCurrencyCode(),
        "timezone",
        shop.timeZone().getId());
  }

  /** The week as it is on that date, with each shift cut at its breaks. */
  private static List<JsonObject> rules(Schedule schedule, LocalDate date) {
    List<JsonObject> rules = new ArrayList<>();
    for (int number = 0; number < 7; number++) {
      DayOfWeek day = DayOfWeek.SUNDAY.plus(number);
      List<Hours> weekly = schedule.weekly().getOrDefault(day, List.of());
      Bitmap open = new Bitmap(0, 2L * Minutes.PER_DAY);
      (day == date.getDayOfWeek() ? schedule.overrides().getOrDefault(date, weekly) : weekly)
          .forEach(shift -> open.set(shift.start(), shift.end()));
      schedule.breaks().stream()
          .filter(pause -> pause.days().contains(day))
          .forEach(pause -> open.clear(pause.hours().start(), pause.hours().end()));
      for (Span span : open.spans()) {
        Hours hours = new Hours((int) span.from(), (int) span.to());
        rules.add(
            JsonObject.of(
                "dayOfWeek",
                number,
                "startTime",
                hours.startOnClock(),
                "endTime",
                hours.endOnClock()));
      }
    }
    return rules;
  }

  /** Holds and blocks too, since its page offers whatever this leaves. */
  private static List<JsonObject> taken(Stall stall, DaySheet day) {
    return day.columns().stream()
        .filter(column -> column.id() == stall.resource().id())
        .flatMap(
            column -> Stream.of(column.claims().booked(), column.claims().held(), column.blocked()))
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(Span::from))
        .map(
            span ->
                JsonObject.of(
                    "startsAt",
                    Formats.write(span.from(), ZoneOffset.UTC),
                    "endsAt",
                    Formats.write(span.to(), ZoneOffset.UTC)))
        .toList();
  }
}
