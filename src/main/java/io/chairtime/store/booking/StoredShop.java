package io.chairtime.store.booking;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.time.Claim;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Everything that a shard loads from Postgres, so that it can then decide a shop's requests from
 * memory.
 *
 * @param claims the time taken by the shop's open orders, and the time booked with its stylists and
 *     resources in any shop
 * @param keys the shop's idempotency keys that have not expired
 */
public record StoredShop(
    StoredCatalog catalog,
    List<Claim> claims,
    List<HoldRows.StoredOrder> orders,
    List<WaitlistEntry> waiting,
    List<IdempotencyKey> keys) {

  public static Future<StoredShop> read(Sql sql, long shopId, Instant now) {
    return StoredCatalog.read(sql, shopId, now)
        .compose(
            catalog -> {
              List<Long> resourceIds =
                  catalog.catalog().members().stream().map(ShopCatalog.Member::id).toList();
              // From a day ago, because a buffer can reach back before the present.
              Future<List<Claim>> booked =
                  BookedTimeRows.upcoming(sql, resourceIds, now.minus(Duration.ofDays(1)));
              Future<List<HoldRows.StoredOrder>> orders = HoldRows.openOrders(sql, shopId, now);
              Future<List<IdempotencyKey>> keys = IdempotencyReceiptRows.keysOf(sql, shopId, now);
              Future<List<WaitlistEntry>> waiting = WaitlistRows.waitingIn(sql, shopId, now);
              return Sql.all(booked, orders, waiting, keys)
                  .map(
                      read -> {
                        List<Claim> claims = new ArrayList<>(booked.result());
                        orders
                            .result()
                            .forEach(
                                order -> order.holds().forEach(hold -> claims.add(hold.claim())));
                        return new StoredShop(
                            catalog, claims, orders.result(), waiting.result(), keys.result());
                      });
            });
  }
}
