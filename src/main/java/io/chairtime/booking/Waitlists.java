package io.chairtime.booking;

import io.chairtime.engine.shop.Command;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.store.booking.WaitlistRows;
import io.vertx.core.Future;
import java.time.InstantSource;

/**
 * Joins, leaves and reads the shops' waitlists. An offer is a reservation, and is accepted or
 * cancelled like any other.
 */
public final class Waitlists {
  private static final String ENTRY = "waitlist entry";

  private final ShopCommandSender shops;
  private final InstantSource clock;

  Waitlists(ShopCommandSender shops, InstantSource clock) {
    this.shops = shops;
    this.clock = clock;
  }

  public Future<WaitlistEntry> join(Caller caller, long shopId, WaitlistEntry.Request request) {
    return shops.toShop(caller, shopId, new Command.JoinWaitlist(request));
  }

  public Future<WaitlistEntry> leave(Caller caller, long id) {
    return shops.toOwnerOf(caller, id, ENTRY, new Command.LeaveWaitlist(id));
  }

  public Future<WaitlistEntry> get(Caller caller, long id) {
    return shops.readAbout(caller, id, ENTRY, sql -> WaitlistRows.find(sql, id, clock.instant()));
  }

  public Future<Page<WaitlistEntry>> list(
      Caller caller, long shopId, boolean onlyCurrent, Page.Request page) {
    return shops.readIn(
        caller, shopId, sql -> WaitlistRows.list(sql, shopId, onlyCurrent, page, clock.instant()));
  }
}
