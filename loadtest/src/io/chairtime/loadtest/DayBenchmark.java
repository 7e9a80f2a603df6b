package io.chairtime.loadtest;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.availability.CalendarSnapshot;
import io.chairtime.model.availability.Planner;
import io.chairtime.model.availability.ResolvedServiceChoice;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A JMH benchmark of the scheduling rules alone, with no event bus, HTTP or journal. The stylist
 * works 09:00 to 21:00 in New York with a lunch break, and the busy day has two thirds of that
 * booked.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class DayBenchmark {
  private static final long STYLIST = 1;
  private static final int STARTS = 22;
  private static final ServiceChoice CUT = new ServiceChoice(2, STYLIST);
  private static final BusyPattern HOUR_WITH_BUFFER =
      new BusyPattern(60, List.of(new MinuteRange(0, 70)));

  private final Instant now = Instant.parse("2027-03-01T12:00:00Z");
  private final ShopCatalog catalog;
  private final MinuteRange date;
  private final List<Instant> starts = new ArrayList<>();
  private final StylistDay busyDay;

  public DayBenchmark() {
    Shop.Settings settings =
        Shop.Settings.defaults("Shop", ZoneId.of("America/New_York"), Currency.getInstance("USD"));
    Map<DayOfWeek, List<TimeOfDayRange>> weekly = new EnumMap<>(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values())
      weekly.put(day, List.of(TimeOfDayRange.between(9 * 60, 21 * 60)));
    Schedule.Break lunch =
        new Schedule.Break(
            List.of(DayOfWeek.values()), TimeOfDayRange.between(12 * 60, 13 * 60), "Lunch");
    WorkingTime workingTime =
        new WorkingTime(
            settings, List.of(), new Schedule(weekly, List.of(lunch), Map.of()), List.of());
    Resource stylist =
        new Resource(STYLIST, Resource.Kind.STYLIST, "sam", new Resource.Details("Sam", null, 1));
    Service.Details cut =
        Service.Details.plain("Cut", ServiceTiming.plain(30), new BigDecimal("35.00"));
    catalog =
        new ShopCatalog(
            new Company(1, "Chain", List.of(), List.of(), SubscriptionPlan.UNLIMITED),
            new Shop(1, 1, "shop", "key", settings),
            List.of(new ShopCatalog.Member(stylist, workingTime, List.of())),
            List.of(new Service(CUT.serviceId(), cut, List.of(STYLIST), List.of(), List.of())));
    date =
        WallClock.of(settings.timeZone()).span(LocalDate.of(2027, 3, 5), LocalDate.of(2027, 3, 5));
    MinuteBitmap open =
        new CalendarSnapshot(catalog, date).calendarOf(STYLIST).starts(date, BusyPattern.plain(30));
    for (long start = open.next(date.from()); start < open.to(); start = open.next(start + 1))
      starts.add(EpochMinutes.toInstant(start));
    busyDay = new StylistDay(STYLIST, date);
    for (int i = 0; i < STARTS; i++) {
      if (i % 11 < 7) claim(busyDay, i);
    }
  }

  /**
   * A winning claim with every rule checked and its price worked out, averaged over filling an
   * empty day.
   */
  @Benchmark
  @OperationsPerInvocation(STARTS)
  public StylistDay claim() {
    StylistDay day = new StylistDay(STYLIST, date);
    for (int i = 0; i < STARTS; i++) claim(day, i);
    return day;
  }

  @Benchmark
  public StylistDay claimAndRelease() {
    claim(busyDay, 9);
    busyDay.settle(Claim.nothing(10));
    return busyDay;
  }

  /** Every bookable start of the busy day: hours, break, grid, notice and taken time. */
  @Benchmark
  public MinuteBitmap scan() {
    CalendarSnapshot calendar =
        new CalendarSnapshot(
            catalog, new MinuteRange(date.from(), date.to() + HOUR_WITH_BUFFER.extent().to()));
    calendar.add(STYLIST, busyDay.snapshot(StylistDay.NO_ONE, now.toEpochMilli()));
    return calendar.calendarOf(STYLIST).starts(catalog.settings().bookable(now), HOUR_WITH_BUFFER);
  }

  private void claim(StylistDay day, int index) {
    Instant start = starts.get(index);
    ResolvedServiceChoice resolved = ResolvedServiceChoice.of(catalog, CUT, Set.of());
    CalendarSnapshot calendar =
        new CalendarSnapshot(
            catalog,
            resolved.relevantTime(
                new MinuteRange(EpochMinutes.floor(start), EpochMinutes.floor(start) + 1)));
    AssignedSlot placement =
        new Planner(resolved, calendar, now).place(start, ThreadLocalRandom.current());
    boolean won = day.claim(Claim.lasting(index + 1L, placement.intervals()), now.toEpochMilli());
    if (!won) throw new IllegalStateException("A claim was refused");
  }
}
