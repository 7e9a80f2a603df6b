package io.chairtime.store.booking;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that a shard loads from Postgres, so that it can then decide a shop's requests from
 * memory.
 *
 * @param booked the time booked with each of the shop's stylists and resources, in any shop
 * @param keys the shop's idempotency keys that have not expired
 */
public record StoredShop(
    StoredCatalog catalog,
    List<BookedTimeRows.OfResource> booked,
    List<HoldRows.StoredOrder> orders,
    List<WaitlistEntry> waiting,
    List<IdempotencyKey> keys) {
  /** How far back booked time is loaded, because a buffer can reach back before the present. */
  public static final int PAST_MINUTES = EpochMinutes.PER_DAY;

  /** Reads the shops in one round trip. Shops that do not exist are left out. */
  static Future<Map<Long, StoredShop>> read(PerShopQuery query, Instant now) {
    Future<Map<Long, StoredCatalog>> catalogs = StoredCatalog.read(query, now);
    Future<ListMultimap<Long, BookedTimeRows.OfResource>> booked =
        BookedTimeRows.upcomingInEach(query, now.minus(Duration.ofMinutes(PAST_MINUTES)));
    Future<Map<Long, List<HoldRows.StoredOrder>>> orders = HoldRows.openOrdersOfEach(query, now);
    Future<ListMultimap<Long, WaitlistEntry>> waiting = WaitlistRows.waitingInEach(query, now);
    Future<ListMultimap<Long, IdempotencyKey>> keys = IdempotencyReceiptRows.keysOfEach(query, now);
    return Sql.all(catalogs, booked, orders, waiting, keys)
        .map(
            read -> {
              Map<Long, StoredShop> shops = new HashMap<>();
              catalogs
                  .result()
                  .forEach(
                      (id, catalog) ->
                          shops.put(
                              id,
                              new StoredShop(
                                  catalog,
                                  booked.result().get(id),
                                  orders.result().getOrDefault(id, List.of()),
                                  waiting.result().get(id),
                                  keys.result().get(id))));
              return shops;
            });
  }

  /** The booked time, and the time that the open orders hold. It is slow for an event loop. */
  public List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    for (BookedTimeRows.OfResource resource : booked) claims.addAll(resource.claims());
    for (HoldRows.StoredOrder order : orders) {
      for (Appointment hold : order.holds()) claims.add(hold.claim());
    }
    return claims;
  }
}
