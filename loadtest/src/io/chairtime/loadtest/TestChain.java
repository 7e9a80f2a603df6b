package io.chairtime.loadtest;

import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.http.TextValueFormats;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A chain made through the API for a run: shops in New York whose stylists work 09:00 to 21:00
 * every day, and one half-hour service.
 *
 * @param otherServices the service of each shop that {@code serviceId} does not cover. A service
 *     has at most 20,000 stylists, so a larger chain needs several
 */
public record TestChain(String serviceId, List<Chair> chairs, Map<String, String> otherServices) {
  public static final int STYLISTS_A_SERVICE = 20_000;
  public static final ZoneId ZONE = ZoneId.of("America/New_York");
  public static final int SLOTS_A_DAY = 24;
  public static final int DAYS = 720;

  private static final int CUSTOMERS = 100_000;

  /** A stylist in their shop. */
  public record Chair(String shopId, String stylistId) {}

  public static TestChain create(ApiClient api, int shops, int stylistsPerShop) {
    return create(api, shops, stylistsPerShop, JsonObject.of());
  }

  /**
   * Creates a chain with further settings for each shop. Each shop's chairs are adjacent in the
   * list.
   */
  public static TestChain create(
      ApiClient api, int shops, int stylistsPerShop, JsonObject settings) {
    List<Chair> chairs =
        IntStream.range(0, shops)
            .parallel()
            .mapToObj(shop -> api.post("/v1/shops", shop("Shop " + shop).mergeIn(settings)).id())
            .flatMap(
                shopId ->
                    IntStream.range(0, stylistsPerShop)
                        .mapToObj(
                            stylist ->
                                new Chair(
                                    shopId, add(api, shopId, "stylists", "Sample " + stylist))))
            .toList();
    List<List<Chair>> parts =
        Lists.partition(chairs, STYLISTS_A_SERVICE / stylistsPerShop * stylistsPerShop);
    Map<String, String> otherServices = new HashMap<>();
    for (List<Chair> part : parts.subList(1, parts.size())) {
      String service = addService(api, part, JsonObject.of());
      part.forEach(chair -> otherServices.put(chair.shopId, service));
    }
    return new TestChain(addService(api, parts.get(0), JsonObject.of()), chairs, otherServices);
  }

  public String serviceOf(Chair chair) {
    return otherServices.getOrDefault(chair.shopId, serviceId);
  }

  /**
   * Adds a stylist or a resource to a shop, and returns its id. {@code kind} is "stylists" or
   * "resources".
   */
  @CanIgnoreReturnValue
  public static String add(ApiClient api, String shopId, String kind) {
    return add(api, shopId, kind, "Sample");
  }

  private static String add(ApiClient api, String shopId, String kind, String name) {
    String id = api.post("/v1/" + kind, JsonObject.of("name", name)).id();
    api.send("PUT", "/v1/shops/%s/%s/%s/schedule".formatted(shopId, kind, id), schedule())
        .expect(200);
    return id;
  }

  /**
   * Adds a service that all these stylists offer, and returns its id. It lasts half an hour unless
   * {@code terms} says otherwise.
   */
  public static String addService(ApiClient api, List<Chair> chairs, JsonObject terms) {
    List<String> everyone = chairs.stream().map(Chair::stylistId).toList();
    return api.post("/v1/services", service(everyone).mergeIn(terms)).id();
  }

  /** The body that creates a shop of the chain. */
  public static JsonObject shop(String name) {
    return JsonObject.of(
        "name", name, "timeZone", ZONE.getId(), "currency", "USD", "maxAdvanceDays", 730);
  }

  /** The body that sets the chain's hours. */
  public static JsonObject schedule() {
    JsonObject weekly = new JsonObject();
    for (DayOfWeek day : DayOfWeek.values())
      weekly.put(
          TextValueFormats.write(day),
          JsonArray.of(JsonObject.of("start", "09:00", "end", "21:00")));
    return JsonObject.of("weekly", weekly);
  }

  /** The body that creates a half-hour service of these stylists. */
  public static JsonObject service(List<String> stylistIds) {
    return JsonObject.of(
        "name", "Cut", "durationMinutes", 30, "price", "35.00", "stylistIds", stylistIds);
  }

  public List<String> shopIds() {
    return chairs.stream().map(Chair::shopId).distinct().toList();
  }

  /** Returns the JSON field for one of the chain's customers. Any number maps to a customer. */
  public static String customer(long number) {
    return "\"customer\":{\"name\":\"Sample Customer\",\"email\":\"c"
        + Math.floorMod(number * 7919, CUSTOMERS)
        + "@example.com\"}";
  }

  /** Returns a date by its number, where 0 is the day after tomorrow. */
  public static LocalDate date(LocalDate today, int day) {
    return today.plusDays(2 + day);
  }

  /** The part of the chain in these shops. */
  public TestChain in(Set<String> shopIds) {
    return new TestChain(
        serviceId,
        chairs.stream().filter(chair -> shopIds.contains(chair.shopId)).toList(),
        otherServices);
  }

  /** Returns a half-hour slot's start. Slot 0 is the first of the day after tomorrow. */
  public static String start(LocalDate today, int slot) {
    LocalDateTime local =
        date(today, slot / SLOTS_A_DAY).atTime(9, 0).plusMinutes(30L * (slot % SLOTS_A_DAY));
    return TextValueFormats.write(local.atZone(ZONE).toInstant(), ZONE);
  }
}
