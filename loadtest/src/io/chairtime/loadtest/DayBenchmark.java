package io.chairtime.loadtest;

import io.chairtime.model.Bitmap;
import io.chairtime.model.Choice;
import io.chairtime.model.Claim;
import io.chairtime.model.Company;
import io.chairtime.model.Demand;
import io.chairtime.model.Diary;
import io.chairtime.model.Footprint;
import io.chairtime.model.Hours;
import io.chairtime.model.Minutes;
import io.chairtime.model.Placement;
import io.chairtime.model.Plan;
import io.chairtime.model.Planner;
import io.chairtime.model.Resource;
import io.chairtime.model.ResourceDay;
import io.chairtime.model.Rota;
import io.chairtime.model.Schedule;
import io.chairtime.model.Service;
import io.chairtime.model.Shop;
import io.chairtime.model.ShopCatalog;
import io.chairtime.model.Span;
import io.chairtime.model.Timing;
import io.chairtime.model.WallClock;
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
 * The rules alone, with no bus, HTTP or journal. The stylist works 09:00 to 21:00 in New York with
 * a lunch break, and the busy day has two thirds of that booked.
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
  private static final Choice CUT = new Choice(2, STYLIST);
  private static final Footprint HOUR_WITH_BUFFER = new Footprint(60, List.of(new Span(0, 70)));

  private final Instant now = Instant.parse("2027-03-01T12:00:00Z");
  private final ShopCatalog catalog;
  private final Span date;
  private final List<Instant> starts = new ArrayList<>();
  private final ResourceDay busyDay;

  public DayBenchmark() {
    Shop.Settings settings =
        Shop.Settings.defaults("Shop", ZoneId.of("America/New_York"), Currency.getInstance("USD"));
    Map<DayOfWeek, List<Hours>> weekly = new EnumMap<>(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values())
      weekly.put(day, List.of(Hours.between(9 * 60, 21 * 60)));
    Schedule.Break lunch =
        new Schedule.Break(List.of(DayOfWeek.values()), Hours.between(12 * 60, 13 * 60), "Lunch");
    Rota rota =
        new Rota(settings, List.of(), new Schedule(weekly, List.of(lunch), Map.of()), List.of());
    Resource stylist =
        new Resource(STYLIST, Resource.Kind.STYLIST, "sam", new Resource.Details("Sam", null, 1));
    Service.Details cut = Service.Details.plain("Cut", Timing.plain(30), new BigDecimal("35.00"));
    catalog =
        new ShopCatalog(
            new Company(1, "Chain", List.of(), List.of(), Plan.UNLIMITED),
            new Shop(1, 1, "shop", "key", settings),
            List.of(new ShopCatalog.Member(stylist, rota, List.of())),
            List.of(new Service(CUT.serviceId(), cut, List.of(STYLIST), List.of(), List.of())));
    date =
        WallClock.of(settings.timeZone()).span(LocalDate.of(2027, 3, 5), LocalDate.of(2027, 3, 5));
    Bitmap open = new Diary(catalog, date).page(STYLIST).starts(date, Footprint.plain(30));
    for (long start = open.next(date.from()); start < open.to(); start = open.next(start + 1))
      starts.add(Minutes.toInstant(start));
    busyDay = new ResourceDay(STYLIST, date);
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
  public ResourceDay claim() {
    ResourceDay day = new ResourceDay(STYLIST, date);
    for (int i = 0; i < STARTS; i++) claim(day, i);
    return day;
  }

  @Benchmark
  public ResourceDay claimAndRelease() {
    claim(busyDay, 9);
    busyDay.settle(Claim.nothing(10));
    return busyDay;
  }

  /** Every bookable start of the busy day: hours, break, grid, notice and taken time. */
  @Benchmark
  public Bitmap scan() {
    Diary diary =
        new Diary(catalog, new Span(date.from(), date.to() + HOUR_WITH_BUFFER.reach().to()));
    diary.add(STYLIST, busyDay.look(ResourceDay.NO_ONE, now.toEpochMilli()));
    return diary.page(STYLIST).starts(catalog.settings().bookable(now), HOUR_WITH_BUFFER);
  }

  private void claim(ResourceDay day, int index) {
    Instant start = starts.get(index);
    Demand demand = Demand.of(catalog, CUT, Set.of());
    Diary diary =
        new Diary(catalog, demand.reach(new Span(Minutes.floor(start), Minutes.floor(start) + 1)));
    Placement placement = new Planner(demand, diary, now).place(start, ThreadLocalRandom.current());
    boolean won = day.claim(Claim.lasting(index + 1L, placement.intervals()), now.toEpochMilli());
    if (!won) throw new IllegalStateException("A claim was refused");
  }
}
