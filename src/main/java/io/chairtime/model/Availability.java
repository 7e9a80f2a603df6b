package io.chairtime.model;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** The bookable starts of one service, in order. */
public record Availability(ZoneId zone, int minutes, List<Opening> openings) {
  public static final int MAX_DAYS = 93;

  private static final int MAX_OPENINGS = 20_000;
  private static final int MAX_STYLIST_STARTS = 200_000;

  /** A start, and who is free for it. */
  public record Opening(long start, List<Long> stylistIds) {}

  /** Merges the stylists' starts, given in the order of their ids. */
  public static Availability of(
      ZoneId zone, int minutes, Span window, List<Long> stylistIds, List<Bitmap> starts) {
    Bitmap any = new Bitmap(window.from(), window.to());
    starts.forEach(any::addAll);
    if (any.count() > MAX_OPENINGS
        || starts.stream().mapToInt(Bitmap::count).sum() > MAX_STYLIST_STARTS) {
      throw Problem.invalid("to", "spans more openings than one answer holds; ask for fewer days.");
    }
    List<Opening> openings = new ArrayList<>();
    for (long start = any.next(window.from()); start < any.to(); start = any.next(start + 1)) {
      List<Long> free = new ArrayList<>();
      for (int i = 0; i < stylistIds.size(); i++) {
        if (starts.get(i).get(start)) free.add(stylistIds.get(i));
      }
      openings.add(new Opening(start, free));
    }
    return new Availability(zone, minutes, openings);
  }
}
