package io.chairtime.cli.demo;

import io.chairtime.model.Contact;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Makes up the visits of one date in one shop, in the time that is free. */
final class SampleDay {
  static final int GRID_MINUTES = 15;

  /** A booking to make. Its start is in epoch minutes. */
  record Visit(ShopService service, long stylistId, long start, Contact customer) {
    Visit weeksEarlier(int weeks, ZoneId zone) {
      Instant then = EpochMinutes.toInstant(start).atZone(zone).minusWeeks(weeks).toInstant();
      return new Visit(service, stylistId, EpochMinutes.floor(then), customer);
    }

    long end() {
      return start + service.terms().timing().durationMinutes();
    }
  }

  private final ShopOverview shop;
  private final SplittableRandom random;
  private final int percentNew;
  private final Set<Integer> customersSeen = new HashSet<>();
  private final List<Visit> visits = new ArrayList<>();

  private SampleDay(ShopOverview shop, long seed, int percentNew) {
    this.shop = shop;
    this.random = new SplittableRandom(seed);
    this.percentNew = percentNew;
  }

  /**
   * Adds visits until about {@code percentFull} of each stylist's time is booked.
   *
   * @param percentNew how many of them are not by regulars
   */
  static List<Visit> plan(
      ShopOverview shop, ShopDayView day, int percentFull, int percentNew, long seed) {
    SampleDay plan = new SampleDay(shop, seed, percentNew);
    for (ShopDayView.Column column : day.columns()) {
      long free = minutesIn(column.free());
      long wanted = (free + minutesIn(column.claims().booked())) * (100 - percentFull) / 100;
      if (free <= wanted) continue;
      for (MinuteRange span : column.free())
        plan.fill(column.id(), span, (double) (free - wanted) / free);
    }
    return plan.visits;
  }

  private void fill(long stylistId, MinuteRange span, double share) {
    long start = onGrid(span.from());
    while (start < span.to()) {
      List<ShopService> fitting = weightedServices(stylistId, span.to() - start);
      if (fitting.isEmpty()) return;
      ShopService service = fitting.get(random.nextInt(fitting.size()));
      ServiceTiming timing = service.terms().timing();
      if (random.nextDouble() < share) {
        visits.add(new Visit(service, stylistId, start, customerFor(stylistId)));
        for (ServiceTiming.Processing gap : timing.processing()) {
          long from = start + gap.afterMinutes();
          fill(stylistId, new MinuteRange(from, from + gap.minutes()), share / 2);
        }
      }
      start = onGrid(start + lengthOf(service));
    }
  }

  /** The stylist's services that fit, each as many times as it is in demand. */
  private List<ShopService> weightedServices(long stylistId, long minutes) {
    List<ShopService> fitting = new ArrayList<>();
    for (ShopService service : shop.offers())
      if (service.stylistIds().contains(stylistId) && lengthOf(service) <= minutes)
        fitting.addAll(Collections.nCopies(SampleMenu.demandFor(service.terms().name()), service));
    return fitting;
  }

  /** José is the first to see a barber. No one comes twice in a day, while there are others. */
  private Contact customerFor(long stylistId) {
    boolean barber =
        shop.offers().stream()
            .anyMatch(
                service ->
                    SampleMenu.BARBERING.equals(service.terms().category())
                        && service.stylistIds().contains(stylistId));
    int all = SampleCustomers.ALL.size();
    int drawn =
        random.nextInt(100) < percentNew
            ? random.nextInt(SampleCustomers.REGULARS, all)
            : random.nextInt(2, SampleCustomers.REGULARS);
    int number = drawn / 2 * 2 + (barber ? 0 : 1);
    if (barber && percentNew < 50 && !customersSeen.contains(0)) number = 0;
    for (int tries = 0; tries < all && !customersSeen.add(number); tries++)
      number = (number + 2) % all;
    return SampleCustomers.ALL.get(number);
  }

  private static int lengthOf(ShopService service) {
    ServiceTiming timing = service.terms().timing();
    return timing.durationMinutes() + timing.bufferAfterMinutes();
  }

  private static long onGrid(long minute) {
    return (minute + GRID_MINUTES - 1) / GRID_MINUTES * GRID_MINUTES;
  }

  private static long minutesIn(List<MinuteRange> spans) {
    return spans.stream().mapToLong(MinuteRange::minutes).sum();
  }
}
