package io.chairtime.loadtest.cluster;

import com.google.common.collect.Lists;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.loadtest.cluster.History.Stored;
import io.chairtime.loadtest.cluster.History.View;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The shops that a chaos run's customers compete for. Each has two stylists and two rooms, and the
 * services claim them singly, together, and in opposite orders. No stylist works in two shops.
 */
final class ContestedShops {
  static final int HOLD_SECONDS = 30;
  static final int SLOTS = 8;

  private static final int SHOPS = 8;

  /** One shop, with its stylists and rooms. */
  record Place(String shopId, List<String> stylists, List<String> rooms) {
    List<String> resources() {
      return Stream.concat(stylists.stream(), rooms.stream()).toList();
    }
  }

  /** A service, and whether it takes the second stylist and the rooms as well. */
  record Item(String serviceId, int minutes, boolean bothStylists, boolean rooms) {
    Slot slot(Place place, String stylist, long from) {
      Stream<String> ids =
          Stream.concat(
              bothStylists ? place.stylists.stream() : Stream.of(stylist),
              rooms ? place.rooms.stream() : Stream.empty());
      return new Slot(ids.map(Long::valueOf).collect(Collectors.toSet()), from, from + minutes);
    }
  }

  final LocalDate today = LocalDate.now(TestChain.ZONE);
  final List<Place> places = new ArrayList<>();
  final List<Item> menu;
  final List<ProbeStylist> probeStylists;

  /** The service that only visits use, always twice in an order. */
  final Item step;

  ContestedShops(ApiClient api) {
    TestChain chain = TestChain.create(api, SHOPS, 2);
    for (List<TestChain.Chair> pair : Lists.partition(chain.chairs(), 2)) {
      String shopId = pair.get(0).shopId();
      api.send("PATCH", "/v1/shops/" + shopId, JsonObject.of("holdSeconds", HOLD_SECONDS))
          .expect(200);
      List<String> rooms =
          List.of(TestChain.add(api, shopId, "resources"), TestChain.add(api, shopId, "resources"));
      places.add(new Place(shopId, pair.stream().map(TestChain.Chair::stylistId).toList(), rooms));
    }
    probeStylists = ProbeStylist.addTo(api, chain.shopIds());
    List<List<String>> pools =
        Stream.of(0, 1)
            .map(i -> places.stream().map(place -> place.rooms.get(i)).toList())
            .toList();
    Function<JsonObject, String> service =
        terms -> TestChain.addService(api, chain.chairs(), terms);
    step = new Item(service.apply(JsonObject.of()), 30, false, false);
    menu =
        List.of(
            new Item(chain.serviceId(), 30, false, false),
            new Item(service.apply(JsonObject.of("durationMinutes", 60)), 60, false, false),
            new Item(service.apply(JsonObject.of("assignment", "all")), 30, true, false),
            new Item(service.apply(JsonObject.of("resourcePools", pools)), 30, false, true),
            new Item(
                service.apply(JsonObject.of("resourcePools", Lists.reverse(pools))),
                30,
                false,
                true));
  }

  /** Returns the contested date, which advances every few seconds. */
  static int dateAt(long millis) {
    return (int) (millis / 4000 % TestChain.DAYS);
  }

  static long minuteOf(String instant) {
    return EpochMinutes.floor(OffsetDateTime.parse(instant).toInstant());
  }

  static JsonObject wish(String shopId, String stylistId, String serviceId, String start) {
    return JsonObject.of(
        "shopId", shopId, "stylistId", stylistId, "serviceId", serviceId, "start", start);
  }

  /** A hold counts as ended once it has expired, been released or been submitted. */
  List<Stored> holds(ClusterDatabase postgres) {
    String ended =
        "status = 'released' or expires_at <= now() or exists (select from appointments a where"
            + " a.id = t.id)";
    return stored(postgres, "holds", ended, "0");
  }

  List<Stored> appointments(ClusterDatabase postgres) {
    return stored(
        postgres,
        "appointments",
        "status = 'cancelled'",
        "split_part(customer_email, '@', 1)::bigint");
  }

  /**
   * Finds orders with only half of a visit, and appointments whose {@code booked_time} rows do not
   * match their intervals in number.
   */
  List<Long> fragments(ClusterDatabase postgres) {
    return postgres.query(
        """
        select order_id from holds where service_id = %s group by 1 having count(*) <> 2
        union all
        select coalesce(id, appointment_id)
        from (select id, cardinality(intervals) / 4 as n from appointments where status <> 'cancelled') a
        full join (select appointment_id, count(*) as n from booked_time group by 1) b on id = appointment_id
        where a.n is distinct from b.n
        """
            .formatted(step.serviceId),
        row -> row.getLong(1));
  }

  /** Reads every day that had been contested by that time, as the nodes show it now. */
  List<View> days(ApiClient api, long millis) {
    List<View> views = new ArrayList<>();
    for (Place place : places) {
      for (String id : place.resources()) {
        for (int date = 0; date <= dateAt(millis); date++)
          views.add(view(id, api.get(dayPath(place, id, date)).expect(200).json(), millis, millis));
      }
    }
    return views;
  }

  String dayPath(Place place, String resourceId, int date) {
    String kind = place.rooms.contains(resourceId) ? "resources" : "stylists";
    return "/v1/shops/%s/%s/%s/days/%s"
        .formatted(place.shopId, kind, resourceId, TestChain.date(today, date));
  }

  /** A half hour that is blocked or outside the hours is neither free nor taken. */
  static View view(String resourceId, JsonObject day, long sent, long answered) {
    View view = new View(sent, answered, new ArrayList<>(), new ArrayList<>());
    Set<Long> resource = Set.of(Long.valueOf(resourceId));
    for (Object element : day.getJsonArray("slots")) {
      JsonObject row = (JsonObject) element;
      long from = minuteOf(row.getString("start"));
      Slot slot = new Slot(resource, from, from + 30);
      if (row.getBoolean("available")) view.free().add(slot);
      else if (row.getString("reason").equals("taken")) view.taken().add(slot);
    }
    return view;
  }

  /** The rows of these shops, and of those that editors have added since. */
  private List<Stored> stored(
      ClusterDatabase postgres, String table, String ended, String operation) {
    return postgres.query(
        """
        select id, array(select intervals[i] from generate_series(1, cardinality(intervals), 4) i),
          extract(epoch from starts_at)::bigint / 60, minutes, %s, version, %s
        from %s t where id >> %d >= %d
        """
            .formatted(
                ended,
                operation,
                table,
                HistoryChecker.SEQUENCE_BITS,
                places.stream()
                    .mapToLong(place -> Long.parseLong(place.shopId))
                    .min()
                    .orElseThrow()),
        row ->
            new Stored(
                row.getLong(1),
                new Slot(
                    Set.of((Long[]) row.getArray(2).getArray()),
                    row.getLong(3),
                    row.getLong(3) + row.getLong(4)),
                row.getBoolean(5),
                row.getInt(6),
                row.getLong(7)));
  }
}
