package io.chairtime.engine.shop;

import io.chairtime.model.Contact;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.catalog.OnlineBookingSettings;
import io.chairtime.store.booking.OnlineBookingCountRows;
import io.chairtime.store.booking.OnlineBookingCountRows.LimitKey;
import io.vertx.core.Future;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Limits how many upcoming online bookings one contact, or one IP address, can have in a shop.
 *
 * <p>The counts are read from Postgres, so they survive a restart and a hand-over. Requests that
 * share a contact or an address run one at a time from the count to the commit, so none sees an
 * outdated count. Staff, servers and partners skip both the read and the wait. Only the shard's
 * event loop may use it.
 */
final class OnlineBookingLimits {
  private final LoadedShop shop;
  private final PerKeyQueue<LimitKey> queues = new PerKeyQueue<>();

  OnlineBookingLimits(LoadedShop shop) {
    this.shop = shop;
  }

  /**
   * Runs a command that adds {@code more} bookings or waitlist entries, if there is room. A barred
   * customer has none.
   */
  <R> Future<R> ifRoomFor(
      RequestOrigin origin, @Nullable Contact contact, int more, Supplier<Future<R>> command) {
    return BarredCustomerCheck.unlessBarred(
        shop, origin, contact, () -> ifWithinLimits(origin, contact, more, command));
  }

  private <R> Future<R> ifWithinLimits(
      RequestOrigin origin, @Nullable Contact contact, int more, Supplier<Future<R>> command) {
    if (!origin.actsOnline()) return command.get();
    // The keys are always queued for in the same order, so that two requests cannot deadlock.
    List<LimitKey> keys =
        OnlineBookingCountRows.keysOf(origin, shop.lease().shopId(), shop.country(), contact)
            .stream()
            .sorted(Comparator.comparingLong(LimitKey::digest))
            .toList();
    return inAllQueues(keys, () -> requireRoom(keys, more).compose(room -> command.get()));
  }

  private Future<Void> requireRoom(List<LimitKey> keys, int more) {
    return shop.node()
        .database()
        .read(sql -> OnlineBookingCountRows.countAhead(sql, keys, shop.node().now()))
        .compose(
            counts -> {
              OnlineBookingSettings limits = shop.catalog().settings().online();
              for (int i = 0; i < keys.size(); i++) {
                if (keys.get(i).isAddress()) limits.requireRoomAtAddress(counts.get(i) + more);
                else limits.requireRoomForContact(counts.get(i) + more);
              }
              return Future.succeededFuture();
            });
  }

  private <R> Future<R> inAllQueues(List<LimitKey> keys, Supplier<Future<R>> command) {
    if (keys.isEmpty()) return command.get();
    return queues.run(keys.get(0), () -> inAllQueues(keys.subList(1, keys.size()), command));
  }
}
