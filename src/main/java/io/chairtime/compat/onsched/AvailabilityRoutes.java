package io.chairtime.compat.onsched;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.SlotListing;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * OnSched's availability route. Its {@code roundRobin} mode decides which resources are offered at
 * each time.
 */
final class AvailabilityRoutes implements Route.Endpoint {
  private static final int MAX_TIMES = 50_000;

  private enum RoundRobin {
    NONE,
    RANDOM,
    BALANCED,
    COMBINED
  }

  private record Time(
      long shopId, ZoneId zone, long start, long end, List<Long> resourceIds, int seats) {}

  private final AvailabilitySearches searches;

  AvailabilityRoutes(AvailabilitySearches searches) {
    this.searches = searches;
  }

  static List<String> items(ApiRequest call, String name) {
    return Stream.of(name, name + "[]")
        .flatMap(key -> call.queryParameters().getAll(key).stream())
        .flatMap(text -> Stream.of(text.split(",", -1)))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  static List<Long> resourceIds(ApiRequest call) {
    return Stream.of("ResourceIds", "ResourceId")
        .flatMap(name -> items(call, name).stream())
        .map(id -> TextValueFormats.id("ResourceIds", id))
        .distinct()
        .toList();
  }

  /** Reads the resources from the body or, if it has none, from the query. */
  static List<Long> resourceIds(ApiRequest call, JsonFields body) {
    List<Long> inBody = body.or("ResourceIds", JsonTypes.listOf(LenientTypes.ID), List.of());
    return inBody.isEmpty() ? resourceIds(call) : inBody;
  }

  @Override
  public Future<ApiResponse> answer(ApiRequest call) {
    long serviceId = call.query("ServiceId", TextValueFormats::id);
    AppointmentFilter.Bound from = call.query("startDate", TextValueFormats::bound);
    AppointmentFilter.Bound to = call.query("endDate", TextValueFormats::bound);
    ZoneId shownIn = call.optionalQuery("timezone", TextValueFormats::zone);
    RoundRobin roundRobin =
        call.queryOr(
            "roundRobin",
            (field, text) ->
                TextValueFormats.oneOf(RoundRobin.class)
                    .apply(field, text.toLowerCase(Locale.ROOT)),
            RoundRobin.BALANCED);
    List<Long> named = resourceIds(call);
    List<Time> times = new ArrayList<>();

    return searches
        .offering(call.caller(), serviceId, call.optionalQuery("LocationId", TextValueFormats::id))
        .compose(
            overviews -> {
              Future<?> read = succeededFuture();
              for (ShopOverview overview : overviews) {
                ZoneId zone =
                    Objects.requireNonNullElse(shownIn, overview.shop().settings().timeZone());
                MinuteRange window =
                    new MinuteRange(
                        EpochMinutes.ceil(from.opening(zone)), EpochMinutes.ceil(to.closing(zone)));
                List<Long> everyone =
                    named.isEmpty() ? overview.offer(serviceId).orElseThrow().leadIds() : named;
                read =
                    read.compose(
                            previous ->
                                searches.freeSlots(
                                    call.caller(), overview.shop(), serviceId, window))
                        .map(
                            rows -> {
                              rows.stream()
                                  .filter(row -> !Collections.disjoint(row.leadIds(), everyone))
                                  .collect(Collectors.groupingBy(SlotListing.Row::start))
                                  .values()
                                  .forEach(
                                      free ->
                                          times.addAll(
                                              pick(
                                                  roundRobin,
                                                  free,
                                                  everyone,
                                                  overview.shop().id(),
                                                  zone)));
                              if (times.size() > MAX_TIMES)
                                throw Problem.invalid(
                                    "endDate",
                                    "spans more than " + MAX_TIMES + " times; ask for fewer days.");
                              return times;
                            });
              }
              return read;
            })
        .map(read -> json(serviceId, times));
  }

  /** Chooses what to offer from the rows that are free at one start time. */
  private static List<Time> pick(
      RoundRobin roundRobin,
      List<SlotListing.Row> free,
      List<Long> everyone,
      long shopId,
      ZoneId zone) {
    Function<SlotListing.Row, Time> time =
        row -> new Time(shopId, zone, row.start(), row.end(), row.leadIds(), row.free());
    List<Long> all = free.stream().flatMap(row -> row.leadIds().stream()).toList();
    return switch (roundRobin) {
      case NONE -> free.stream().map(time).toList();
      case RANDOM ->
          List.of(time.apply(free.get(ThreadLocalRandom.current().nextInt(free.size()))));
      case BALANCED ->
          List.of(
              time.apply(
                  Collections.min(free, Comparator.comparingInt(SlotListing.Row::appointments))));
      case COMBINED ->
          all.containsAll(everyone)
              ? List.of(
                  new Time(
                      shopId,
                      zone,
                      free.get(0).start(),
                      free.get(0).end(),
                      all,
                      free.stream().mapToInt(SlotListing.Row::free).min().orElseThrow()))
              : List.of();
    };
  }

  private static ApiResponse json(long serviceId, List<Time> times) {
    times.sort(Comparator.comparingLong(Time::start));
    Map<LocalDate, Long> days =
        times.stream()
            .collect(
                Collectors.groupingBy(
                    time -> WallClock.of(time.zone).dateOf(time.start),
                    TreeMap::new,
                    Collectors.counting()));
    return ApiResponse.ok(
        JsonObject.of(
            "ServiceId",
            Long.toString(serviceId),
            "availableTimes",
            times.stream()
                .map(
                    time ->
                        JsonObject.of(
                            "startDateTime",
                            TextValueFormats.write(time.start, time.zone),
                            "endDateTime",
                            TextValueFormats.write(time.end, time.zone),
                            "date",
                            WallClock.of(time.zone).dateOf(time.start).toString(),
                            "duration",
                            time.end - time.start,
                            "resourceId",
                            time.resourceIds.get(0).toString(),
                            "ResourceIds",
                            time.resourceIds.stream().map(String::valueOf).toList(),
                            "LocationId",
                            Long.toString(time.shopId),
                            "availableBookings",
                            time.seats))
                .toList(),
            "availableDays",
            days.entrySet().stream()
                .map(
                    day ->
                        JsonObject.of(
                            "date",
                            day.getKey().toString(),
                            "available",
                            true,
                            "times",
                            day.getValue()))
                .toList()));
  }
}
