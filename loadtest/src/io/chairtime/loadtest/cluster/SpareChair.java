package io.chairtime.loadtest.cluster;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.Chain;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A stylist whom only a {@link Prober} books, so that a working shop never refuses. Thread-safe.
 */
final class SpareChair {
  /** The number in the address stands for no operation. */
  private static final JsonObject CUSTOMER =
      JsonObject.of("name", "Sample Customer", "email", "0@example.com");

  private static final int QUIET_SHOPS = 24;
  private static final int QUIET_STYLISTS = 6;
  private static final int QUIET_DATES = 100;

  private final Chain.Chair chair;
  private final String serviceId;
  private final LocalDate today = LocalDate.now(Chain.ZONE);
  private final AtomicInteger slots = new AtomicInteger();

  /** Adds one to each shop. */
  static List<SpareChair> addTo(ApiClient api, List<String> shopIds) {
    List<Chain.Chair> chairs =
        shopIds.stream().map(id -> new Chain.Chair(id, Chain.add(api, id, "stylists"))).toList();
    String serviceId = Chain.addService(api, chairs, JsonObject.of());
    return chairs.stream().map(chair -> new SpareChair(chair, serviceId)).toList();
  }

  /**
   * Adds shops that no rival visits, with a spare chair each. Any one of them fits a small cache,
   * but together they have several times more booked days than three nodes have room for.
   */
  static List<SpareChair> inQuietShops(ApiClient api) {
    Chain chain = Chain.create(api, QUIET_SHOPS, QUIET_STYLISTS);
    String everyone = Chain.addService(api, chain.chairs(), JsonObject.of("assignment", "all"));
    List<String> shopIds = chain.shopIds();
    for (String shopId : shopIds) {
      JsonObject series =
          JsonObject.of("shopId", shopId, "serviceId", everyone, "customer", CUSTOMER)
              .put("start", Chain.start(LocalDate.now(Chain.ZONE), 0))
              .put("count", QUIET_DATES);
      api.post("/v1/series", series).expect(201);
    }
    return addTo(api, shopIds);
  }

  private SpareChair(Chain.Chair chair, String serviceId) {
    this.chair = chair;
    this.serviceId = serviceId;
  }

  long shopId() {
    return Long.parseLong(chair.shopId());
  }

  /** A request for a time that has not been asked for before. */
  JsonObject nextBooking() {
    String start = Chain.start(today, slots.getAndIncrement());
    return Arena.wish(chair.shopId(), chair.stylistId(), serviceId, start)
        .put("customer", CUSTOMER);
  }
}
