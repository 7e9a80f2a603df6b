package io.chairtime.engine.shop;

import io.chairtime.engine.day.ShopCalendar;
import io.chairtime.engine.day.StylistDayCache;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.time.WallClock;
import io.chairtime.store.booking.StoredShop;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.ShopCountry;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.node.ShopLease;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The in-memory state and the handlers of one shop, valid for one epoch of its lease. Whenever it
 * may differ from Postgres, the shard discards it and loads a new one. Only the shard's event loop
 * may use it.
 */
public final class LoadedShop {
  private final SharedShardServices node;
  private final ShopLease lease;
  private final IdSupply ids;
  private final StylistDayCache locations;
  private final ShopCalendar days;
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
      SharedShardServices node,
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
    this.locations = new StylistDayCache(context, node.days(), clock);
    this.days = new ShopCalendar(locations, clock, this::timeFreed, this::signalWatchers);
    this.idempotency = new IdempotencyGuard(node, lease.shopId());
    this.openOrders = new OpenOrders(node, lease, catalog.shop().companyId(), idempotency);
  }

  /** Builds the shop from what Postgres has, on a worker thread. */
  public static Future<LoadedShop> restore(
      ContextInternal context,
      SharedShardServices node,
      ShopLease lease,
      IdSupply ids,
      StoredShop stored) {
    return node.days()
        .restorers()
        .executeBlocking(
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
            },
            false);
  }

  /**
   * Switches to a changed catalogue. It asks for a reload instead if the change affects the
   * stylist-days: the time zone changed, or a stylist or resource joined the shop and may have time
   * booked elsewhere. That includes one who left and came back.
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

  /** Records that Postgres refused a commit because this catalogue version is out of date. */
  void noteOutdated(CatalogVersions.Version version) {
    if (version.equals(catalogVersion)) catalogOutdated = true;
  }

  /** The country by which the shop reads a phone that has no country code. */
  @Nullable String country() {
    return ShopCountry.of(catalog().settings());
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

  /**
   * Asks for one change signal, at the next change. While no one watches, a claim only checks a
   * flag.
   */
  void watch() {
    watched = true;
  }

  private void signalWatchers() {
    if (!watched) return;
    watched = false;
    node.invalidationLog().changeSignal().daysChanged(lease.shopId());
  }

  private void timeFreed() {
    waitlist.timeFreed();
    signalWatchers();
  }

  public void close() {
    signalWatchers();
    locations.close();
    openOrders.close();
  }

  SharedShardServices node() {
    return node;
  }

  public ShopLease lease() {
    return lease;
  }

  IdSupply ids() {
    return ids;
  }

  /** A command reads this before it decides, and its commit checks that it is still current. */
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

  ShopCalendar days() {
    return days;
  }

  IdempotencyGuard idempotency() {
    return idempotency;
  }

  public OpenOrders openOrders() {
    return openOrders;
  }

  /**
   * Runs commands one at a time for each order, booked appointment or waitlist entry, by its id.
   */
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

  /**
   * Returns a future that completes after the tasks already waiting for the event loop have run.
   */
  Future<Void> yieldToEventLoop() {
    Promise<Void> resumed = Promise.promise();
    context.runOnContext(later -> resumed.complete());
    return resumed.future();
  }

  AvailabilityHandler scans() {
    return scans;
  }
}
