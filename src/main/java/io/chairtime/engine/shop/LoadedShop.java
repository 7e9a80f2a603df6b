package io.chairtime.engine.shop;

import io.chairtime.engine.day.DayLocations;
import io.chairtime.engine.day.ShopDays;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.time.WallClock;
import io.chairtime.store.booking.StoredShop;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.node.ShopLease;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.time.Instant;
import java.time.ZoneId;

/**
 * One shop in memory, under one epoch of its lease. Whenever Postgres may know better, the shard
 * loads a new one and discards this. Owned by the shard's event loop.
 */
public final class LoadedShop {
  private final NodeServices node;
  private final ShopLease lease;
  private final IdSupply ids;
  private final DayLocations locations;
  private final ShopDays days;
  private final IdempotencyGuard idempotency;
  private final OpenOrders openOrders;
  private final PerKeyQueue<Long> queues = new PerKeyQueue<>();
  private final AppointmentLookup lookup = new AppointmentLookup(this);
  private final SlotClaimer claimer = new SlotClaimer(this);
  private final HoldHandler holds = new HoldHandler(this);
  private final BookingHandler bookings = new BookingHandler(this);
  private final BookingChangeHandler changes = new BookingChangeHandler(this);
  private final AvailabilityHandler scans = new AvailabilityHandler(this);
  private final ShopCommits commits = new ShopCommits(this);
  private final Waitlist waitlist = new Waitlist(this);
  private final ContextInternal context;
  private ShopCatalog catalog;
  private CatalogVersions.Version catalogVersion;
  private boolean catalogOutdated;
  private boolean needsReload;
  private boolean watched;

  private LoadedShop(
      ContextInternal context,
      NodeServices node,
      ShopLease lease,
      IdSupply ids,
      StoredCatalog stored) {
    WallClock clock = stored.catalog().clock();
    this.context = context;
    this.node = node;
    this.lease = lease;
    this.ids = ids;
    this.catalog = stored.catalog();
    this.catalogVersion = stored.version();
    this.locations = new DayLocations(context, node.days(), clock);
    this.days = new ShopDays(locations, clock, this::timeFreed, this::tellWatchers);
    this.idempotency = new IdempotencyGuard(node, lease.shopId());
    this.openOrders = new OpenOrders(node, lease, catalog.shop().companyId(), idempotency);
  }

  /** Builds the shop from what Postgres has, on a worker thread. */
  public static Future<LoadedShop> restore(
      ContextInternal context,
      NodeServices node,
      ShopLease lease,
      IdSupply ids,
      StoredShop stored) {
    return context.executeBlocking(
        () -> {
          LoadedShop shop = new LoadedShop(context, node, lease, ids, stored.catalog());
          try {
            shop.locations.restore(stored.claims(), node.now());
            stored.orders().forEach(shop.openOrders::restore);
            stored.waiting().forEach(shop.waitlist::restore);
            stored.keys().forEach(node.seenKeys()::add);
            return shop;
          } catch (RuntimeException e) {
            shop.close();
            throw e;
          }
        });
  }

  /**
   * Takes up a changed catalogue, unless the change reaches the days themselves: a new time zone,
   * or someone who has arrived with time booked elsewhere. They may even have left and come back.
   */
  public void adopt(StoredCatalog stored) {
    ShopCatalog changed = stored.catalog();
    boolean sameDays =
        changed.settings().timeZone().equals(catalog.settings().timeZone())
            && stored.version().arrivals() == catalogVersion.arrivals()
            && changed.members().stream().allMatch(member -> catalog.has(member.id()));
    timeFreed();
    if (!sameDays) {
      needsReload = true;
      return;
    }
    catalog = changed;
    catalogVersion = stored.version();
    catalogOutdated = false;
  }

  /** Postgres has refused a commit that was decided on this version. */
  void noteOutdated(CatalogVersions.Version version) {
    if (version.equals(catalogVersion)) catalogOutdated = true;
  }

  public boolean isCatalogOutdated() {
    return catalogOutdated;
  }

  public void askForReload() {
    needsReload = true;
  }

  public boolean needsReload() {
    return needsReload;
  }

  public void sweep() {
    Instant now = node.now();
    locations.sweep(now);
    openOrders.sweep(now, this::timeFreed);
    waitlist.sweep(now);
    ids.topUp();
  }

  /** Asks for one beat of the pulse, at the next change. Unwatched, a claim costs nothing more. */
  void watch() {
    watched = true;
  }

  private void tellWatchers() {
    if (!watched) return;
    watched = false;
    node.invalidationLog().changeSignal().daysChanged(lease.shopId());
  }

  private void timeFreed() {
    waitlist.timeFreed();
    tellWatchers();
  }

  public void close() {
    tellWatchers();
    locations.close();
    openOrders.close();
  }

  NodeServices node() {
    return node;
  }

  public ShopLease lease() {
    return lease;
  }

  IdSupply ids() {
    return ids;
  }

  /** A command reads this when it begins to decide, and its commit checks that it still holds. */
  CatalogVersions.Version catalogVersion() {
    return catalogVersion;
  }

  public ShopCatalog catalog() {
    return catalog;
  }

  ZoneId zone() {
    return catalog.settings().timeZone();
  }

  public boolean hasRestingDays() {
    return locations.hasRestingDays();
  }

  ShopDays days() {
    return days;
  }

  IdempotencyGuard idempotency() {
    return idempotency;
  }

  public OpenOrders openOrders() {
    return openOrders;
  }

  /** Keyed by the id of an order or of a booked appointment. */
  PerKeyQueue<Long> queues() {
    return queues;
  }

  AppointmentLookup lookup() {
    return lookup;
  }

  SlotClaimer claimer() {
    return claimer;
  }

  HoldHandler holds() {
    return holds;
  }

  BookingHandler bookings() {
    return bookings;
  }

  BookingChangeHandler changes() {
    return changes;
  }

  ShopCommits commits() {
    return commits;
  }

  public Waitlist waitlist() {
    return waitlist;
  }

  /** Lets whatever else waits for the event loop go first. */
  Future<Void> nextTurnOfTheLoop() {
    Promise<Void> turn = Promise.promise();
    context.runOnContext(later -> turn.complete());
    return turn.future();
  }

  AvailabilityHandler scans() {
    return scans;
  }
}
