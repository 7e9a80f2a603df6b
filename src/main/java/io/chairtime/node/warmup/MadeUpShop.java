package io.chairtime.node.warmup;

import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.booking.BookedTimeRows;
import io.chairtime.store.booking.StoredShop;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.StoredCatalog;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The contents of the shop on which a node warms up. Its company cannot exist in Postgres, so its
 * credentials could reach nothing that is stored.
 */
final class MadeUpShop {
  static final long COMPANY_ID = -1;
  static final long ID = 1_048_575;
  static final long SERVICE_ID = 1_048_576;
  static final int STYLISTS = 8;
  static final int DAYS = 30;

  /** The half hours of a day that are free. One more, the last, is booked. */
  static final int FREE_SLOTS_A_DAY = 23;

  /** A zone whose clocks change, so that the code for that is compiled too. */
  private static final ZoneId ZONE = ZoneId.of("America/New_York");

  private static final TimeOfDayRange HOURS = new TimeOfDayRange(9 * 60, 21 * 60);

  private final LocalDate firstDay;

  MadeUpShop(Instant now) {
    this.firstDay = LocalDate.ofInstant(now, ZONE).plusDays(2);
  }

  static long stylistId(int stylist) {
    return SERVICE_ID + 1 + stylist;
  }

  LocalDate date(int day) {
    return firstDay.plusDays(day);
  }

  OffsetDateTime start(int day, int slot) {
    return date(day)
        .atStartOfDay()
        .plusMinutes(HOURS.start() + 30L * slot)
        .atZone(ZONE)
        .toOffsetDateTime();
  }

  StoredShop contents() {
    Shop.Settings settings = Shop.Settings.defaults("Warm-up", ZONE, Currency.getInstance("USD"));
    Map<DayOfWeek, List<TimeOfDayRange>> weekly = new EnumMap<>(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values()) weekly.put(day, List.of(HOURS));
    WorkingTime hours =
        new WorkingTime(settings, List.of(), new Schedule(weekly, List.of(), Map.of()), List.of());
    List<Long> stylistIds = IntStream.range(0, STYLISTS).mapToObj(MadeUpShop::stylistId).toList();
    Resource.Details stylist = new Resource.Details("Stylist", null, 1);
    Service.Details cut =
        Service.Details.plain("Cut", ServiceTiming.plain(30), new BigDecimal("35.00"));
    ShopCatalog catalog =
        new ShopCatalog(
            new Company(COMPANY_ID, "Warm-up", List.of(), List.of(), SubscriptionPlan.UNLIMITED),
            new Shop(ID, COMPANY_ID, "warm-up", "warm-up", settings),
            stylistIds.stream()
                .map(id -> new Resource(id, Resource.Kind.STYLIST, "stylist-" + id, stylist))
                .map(resource -> new ShopCatalog.Member(resource, hours, List.of()))
                .toList(),
            List.of(new Service(SERVICE_ID, cut, stylistIds, List.of(), List.of())));
    return new StoredShop(
        new StoredCatalog(catalog, new CatalogVersions.Version(0, 0)),
        // Half of the stylists have no booking, so that empty days are met too.
        stylistIds.subList(0, STYLISTS / 2).stream().map(this::lastSlotsBooked).toList(),
        List.of(),
        List.of(),
        List.of());
  }

  private BookedTimeRows.OfResource lastSlotsBooked(long stylistId) {
    List<Claim> bookings = new ArrayList<>();
    for (int day = 0; day < DAYS; day++) {
      long start = EpochMinutes.floor(start(day, FREE_SLOTS_A_DAY).toInstant());
      bookings.add(
          Claim.lasting(day + 1, List.of(new SeatInterval(stylistId, 0, start, start + 30))));
    }
    return BookedTimeRows.OfResource.of(stylistId, bookings);
  }
}
