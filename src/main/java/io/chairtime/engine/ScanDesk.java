package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Availability;
import io.chairtime.model.Bitmap;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.Footprint;
import io.chairtime.model.Offer;
import io.chairtime.model.ResourceDay;
import io.chairtime.model.Rota;
import io.chairtime.model.ShopCatalog;
import io.chairtime.model.Span;
import io.chairtime.model.WallClock;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Answers what is free: the starts that the rules allow, less those that the days say clash. */
final class ScanDesk {
  private final LoadedShop shop;

  ScanDesk(LoadedShop shop) {
    this.shop = shop;
  }

  Future<DayOutlook> day(Command.ScanDay scan) {
    ShopCatalog catalog = shop.catalog();
    Rota rota = catalog.member(scan.stylistId()).rota();
    List<Span> shifts = rota.shiftsOn(scan.date());
    if (shifts.isEmpty()) return succeededFuture(new DayOutlook(shop.zone(), List.of()));
    Instant now = shop.node().now();
    int minutes = Objects.requireNonNullElse(scan.minutes(), catalog.settings().slotMinutes());
    Span window =
        new Span(
            shifts.get(0).from(),
            shifts.get(shifts.size() - 1).to() + catalog.settings().slotMinutes());
    Future<Bitmap> taken =
        shop.days().clashes(scan.stylistId(), window, Footprint.plain(1), ResourceDay.NO_ONE, now);
    Future<Bitmap> eligible =
        starts(scan.stylistId(), window, Footprint.plain(minutes), ResourceDay.NO_ONE, now);
    return Future.all(taken, eligible)
        .map(
            both ->
                DayOutlook.of(
                    catalog.settings(),
                    rota,
                    shifts,
                    minutes,
                    taken.result(),
                    eligible.result(),
                    now));
  }

  Future<Availability> range(Command.ScanRange scan) {
    Long movingId = scan.movingId();
    if (movingId == null)
      return range(scan, shop.catalog().offer(scan.serviceId()), ResourceDay.NO_ONE);
    return shop.lookup()
        .appointment(movingId)
        .compose(
            moving -> {
              moving.requireMovable();
              return range(
                  scan, shop.catalog().offerToMove(moving.placement(), scan.serviceId()), movingId);
            });
  }

  private Future<Availability> range(Command.ScanRange scan, Offer offer, long ignoredOwner) {
    Instant now = shop.node().now();
    Span window = WallClock.of(shop.zone()).span(scan.from(), scan.to());
    List<Long> stylistIds = shop.catalog().candidates(offer, scan.stylistId());
    List<Future<Bitmap>> starts =
        stylistIds.stream()
            .map(id -> starts(id, window, offer.footprint(), ignoredOwner, now))
            .toList();
    return Future.all(starts)
        .map(
            all ->
                Availability.of(
                    shop.zone(), offer.footprint().minutes(), window, stylistIds, all.list()));
  }

  private Future<Bitmap> starts(
      long stylistId, Span window, Footprint footprint, long ignoredOwner, Instant now) {
    Bitmap starts = shop.catalog().starts(stylistId, window, footprint.minutes(), now);
    return shop.days()
        .clashes(stylistId, window, footprint, ignoredOwner, now)
        .map(
            clashes -> {
              starts.removeAll(clashes);
              return starts;
            });
  }
}
