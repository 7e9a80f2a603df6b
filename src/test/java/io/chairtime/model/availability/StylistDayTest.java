package io.chairtime.model.availability;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bitmap against a plain list of intervals, over seeded commands. */
class StylistDayTest {
  private static final long STYLIST = 7;

  private record Taken(long owner, long untilMillis, SeatInterval interval) {}

  static IntStream seeds() {
    return IntStream.range(0, 150);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithAListOfIntervals(int seed) {
    Random random = new Random(seed);
    long midnight = 30_000_000L + random.nextInt(1000);
    MinuteRange span = new MinuteRange(midnight, midnight + 1380 + 30L * random.nextInt(5));
    StylistDay day = new StylistDay(STYLIST, span);
    List<Taken> naive = new ArrayList<>();
    long now = 0;
    for (int step = 0; step < 120; step++) {
      now += random.nextInt(10);
      long owner = 1L + random.nextInt(12);
      int seat = random.nextInt(2);
      BusyPattern busyPattern = busyPattern(random);
      List<SeatInterval> intervals =
          placed(busyPattern, seat, midnight - 100 + random.nextInt(1600)).stream()
              .map(
                  part ->
                      new SeatInterval(
                          random.nextInt(8) == 0 ? STYLIST + 1 : STYLIST,
                          seat,
                          part.from(),
                          part.to()))
              .toList();
      Claim claim =
          new Claim(
              owner, intervals, random.nextBoolean() ? Claim.NEVER : now + 1 + random.nextInt(200));
      switch (random.nextInt(8)) {
        case 0 -> {
          Claim settled = random.nextBoolean() ? claim : Claim.nothing(owner);
          day.settle(settled);
          naive.removeIf(taken -> taken.owner == owner);
          settled
              .intervals()
              .forEach(part -> naive.add(new Taken(owner, settled.untilMillis(), part)));
        }
        case 1 -> {
          byte[] packed = day.pack(now);
          day = new StylistDay(STYLIST, span);
          day.unpack(packed);
        }
        case 2 -> {
          long ignored = random.nextBoolean() ? owner : StylistDay.NO_ONE;
          List<MinuteBitmap> seats = day.snapshot(ignored, now).seats();
          MinuteBitmap clashes =
              (seat < seats.size() ? seats.get(seat) : new MinuteBitmap(0, 0)).clashes(busyPattern);
          int expected = 0;
          for (long start = span.from() - 1000; start < span.to() + 200; start++) {
            List<SeatInterval> wanted = placed(busyPattern, seat, start);
            boolean clash = clashes(naive, span, wanted, ignored, now);
            if (clash) expected++;
            if (clashes.get(start) != clash)
              throw new AssertionError(
                  "step " + step + ", start " + (start - midnight) + ", " + busyPattern);
          }
          assertThat(clashes.count()).isEqualTo(expected);
        }
        default -> {
          boolean free = !clashes(naive, span, intervals, owner, now);
          assertThat(day.claim(claim, now)).as("step %d", step).isEqualTo(free);
          if (free)
            intervals.forEach(part -> naive.add(new Taken(owner, claim.untilMillis(), part)));
        }
      }
    }
  }

  private static BusyPattern busyPattern(Random random) {
    int minutes = 3 + random.nextInt(random.nextInt(5) == 0 ? 700 : 130);
    List<ServiceTiming.Processing> gaps =
        random.nextInt(3) == 0
            ? List.of(new ServiceTiming.Processing(random.nextInt(minutes / 2), 1 + minutes / 3))
            : List.of();
    return new ServiceTiming(
            minutes, null, false, random.nextInt(3) * 7, random.nextInt(3) * 9, gaps)
        .busyPattern(minutes);
  }

  private static List<SeatInterval> placed(BusyPattern busyPattern, int seat, long start) {
    List<SeatInterval> intervals = new ArrayList<>();
    busyPattern.place(STYLIST, seat, start, intervals);
    return intervals;
  }

  private static boolean clashes(
      List<Taken> naive, MinuteRange day, List<SeatInterval> wanted, long owner, long now) {
    for (Taken taken : naive) {
      if (taken.owner == owner
          || taken.untilMillis <= now
          || taken.interval.resourceId() != STYLIST) continue;
      for (SeatInterval part : wanted) {
        long from = Math.max(day.from(), Math.max(part.from(), taken.interval.from()));
        long to = Math.min(day.to(), Math.min(part.to(), taken.interval.to()));
        if (part.resourceId() == STYLIST && part.seat() == taken.interval.seat() && from < to)
          return true;
      }
    }
    return false;
  }
}
