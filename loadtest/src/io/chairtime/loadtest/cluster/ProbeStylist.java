package io.chairtime.loadtest.cluster;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.TestChain;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A stylist whom only a {@link RecoveryProbe} books, so a shop that works never refuses the
 * booking. Thread-safe.
 */
final class ProbeStylist {
  /** The 0 in the email address matches no recorded operation. */
  private static final JsonObject CUSTOMER =
      JsonObject.of("name", "Sample Customer", "email", "0@example.com");

  private static final int QUIET_SHOPS = 24;
  private static final int QUIET_STYLISTS = 6;
  private static final int QUIET_DATES = 100;

  private final TestChain.Chair chair;
  private final String serviceId;
  private final LocalDate today = LocalDate.now(TestChain.ZONE);
  private final AtomicInteger slots = new AtomicInteger();

  /** Adds one to each shop. */
  static List<ProbeStylist> addTo(ApiClient api, List<String> shopIds) {
    List<TestChain.Chair> chairs =
        shopIds.stream()
            .map(id -> new TestChain.Chair(id, TestChain.add(api, id, "stylists")))
            .toList();
    String serviceId = TestChain.addService(api, chairs, JsonObject.of());
    return chairs.stream().map(chair -> new ProbeStylist(chair, serviceId)).toList();
  }

  /**
   * Adds shops that no competing customer visits, each with a probe stylist. Any one of them fits a
   * small cache, but together they have several times more booked days than three nodes have room
   * for.
   */
  static List<ProbeStylist> inQuietShops(ApiClient api) {
    TestChain chain = TestChain.create(api, QUIET_SHOPS, QUIET_STYLISTS);
    String everyone = TestChain.addService(api, chain.chairs(), JsonObject.of("assignment", "all"));
    List<String> shopIds = chain.shopIds();
    for (String shopId : shopIds) {
      JsonObject series =
          JsonObject.of("shopId", shopId, "serviceId", everyone, "customer", CUSTOMER)
              .put("start", TestChain.start(LocalDate.now(TestChain.ZONE), 0))
              .put("count", QUIET_DATES);
      api.post("/v1/series", series).expect(201);
    }
    return addTo(api, shopIds);
  }

  private ProbeStylist(TestChain.Chair chair, String serviceId) {
    this.chair = chair;
    this.serviceId = serviceId;
  }

  long shopId() {
    return Long.parseLong(chair.shopId());
  }

  /** A request for a time that has not been asked for before. */
  JsonObject nextBooking() {
    String start = TestChain.start(today, slots.getAndIncrement());
    return ContestedShops.wish(chair.shopId(), chair.stylistId(), serviceId, start)
        .put("customer", CUSTOMER);
  }
}
