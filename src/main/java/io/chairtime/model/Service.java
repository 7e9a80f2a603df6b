package io.chairtime.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An item on the company's menu, and who performs it. */
public record Service(long id, Details details, List<Long> stylistIds) {
  public static final int MAX_STYLISTS = 20_000;

  /** A stretch of the service in which the stylist is free for others. */
  public record Processing(int afterMinutes, int minutes) {
    public Processing {
      Require.range("afterMinutes", afterMinutes, 0, Minutes.PER_DAY);
      Require.range("minutes", minutes, 1, Minutes.PER_DAY);
    }
  }

  /** The terms of a service. Its price is in the currency of whichever shop sells it. */
  public record Details(
      String name,
      int durationMinutes,
      BigDecimal price,
      int bufferBeforeMinutes,
      int bufferAfterMinutes,
      List<Processing> processing) {
    private static final int MAX_BUFFER_MINUTES = 720;

    public Details {
      Require.name("name", name);
      Require.range("durationMinutes", durationMinutes, 1, Minutes.PER_DAY);
      Money.requireAmount("price", price);
      Require.range("bufferBeforeMinutes", bufferBeforeMinutes, 0, MAX_BUFFER_MINUTES);
      Require.range("bufferAfterMinutes", bufferAfterMinutes, 0, MAX_BUFFER_MINUTES);
      Require.atMost("processing", processing.size(), 10);
      processing =
          processing.stream().sorted(Comparator.comparingInt(Processing::afterMinutes)).toList();
      int freeUntil = 0;
      for (Processing gap : processing) {
        if (gap.afterMinutes < freeUntil) throw Problem.invalid("processing", "must not overlap.");
        freeUntil = gap.afterMinutes + gap.minutes;
      }
      if (freeUntil > durationMinutes
          || processing.stream().mapToInt(Processing::minutes).sum() == durationMinutes) {
        throw Problem.invalid("processing", "must fit inside durationMinutes and leave some work.");
      }
    }

    /** With no buffers and no processing time. */
    public static Details plain(String name, int durationMinutes, BigDecimal price) {
      return new Details(name, durationMinutes, price, 0, 0, List.of());
    }

    public Footprint footprint() {
      List<Span> busy = new ArrayList<>();
      long from = -bufferBeforeMinutes;
      for (Processing gap : processing) {
        if (from < gap.afterMinutes) busy.add(new Span(from, gap.afterMinutes));
        from = (long) gap.afterMinutes + gap.minutes;
      }
      long end = (long) durationMinutes + bufferAfterMinutes;
      if (from < end) busy.add(new Span(from, end));
      return new Footprint(durationMinutes, List.copyOf(busy));
    }
  }

  public Service {
    Require.atMost("stylistIds", stylistIds.size(), MAX_STYLISTS);
    stylistIds = stylistIds.stream().distinct().sorted().toList();
  }
}
