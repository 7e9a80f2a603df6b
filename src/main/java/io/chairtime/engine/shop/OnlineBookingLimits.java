package io.chairtime.engine.shop;

import io.chairtime.model.Contact;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.catalog.OnlineBookingSettings;
import io.chairtime.store.booking.OnlineOrderRows;
import io.chairtime.store.booking.OnlineOrderRows.LimitKey;
import io.vertx.core.Future;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one contact, or one address, from booking more of a shop's future than the shop allows.
 *
 * <p>The counts are read from Postgres, so they survive a restart and a hand-over. Requests that
 * share a key take turns from the count to the commit, so none is judged by an outdated count.
 * Staff, servers and partners pass with no read and no wait. Owned by the shard's event loop.
 */
final class OnlineBookingLimits {
  private final LoadedShop shop;
  private final PerKeyQueue<LimitKey> turns = new PerKeyQueue<>();

  OnlineBookingLimits(LoadedShop shop) {
    this.shop = shop;
  }

  /** Runs a command that adds {@code more} bookings or waitlist entries, if there is room. */
  <R> Future<R> ifRoomFor(
      RequestOrigin origin, @Nullable Contact contact, int more, Supplier<Future<R>> command) {
    if (!origin.actsOnline()) return command.get();
    // Always taken in one order, so that two requests cannot wait for each other.
    List<LimitKey> keys =
        OnlineOrderRows.keysOf(origin, shop.lease().shopId(), contact).stream()
            .sorted(Comparator.comparingLong(LimitKey::digest))
            .toList();
    return inTurnOfAll(keys, () -> requireRoom(keys, more).compose(room -> command.get()));
  }

  private Future<Void> requireRoom(List<LimitKey> keys, int more) {
    return shop.node()
        .database()
        .read(sql -> OnlineOrderRows.countAhead(sql, keys, shop.node().now()))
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

  private <R> Future<R> inTurnOfAll(List<LimitKey> keys, Supplier<Future<R>> command) {
    if (keys.isEmpty()) return command.get();
    return turns.run(keys.get(0), () -> inTurnOfAll(keys.subList(1, keys.size()), command));
  }
}
