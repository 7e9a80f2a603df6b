package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Every grid start of every stylist, team or resource that could perform a service, whether free or
 * not, in order of time.
 */
public record SlotListing(ZoneId zone, List<Row> rows) {
  private static final int MAX_ROWS = 50_000;

  /**
   * One start with one stylist, team or resource.
   *
   * @param leadIds the ids of the stylists, or of the resource
   * @param free the number of seats that can be booked
   * @param taken the number of seats that are held or booked
   * @param appointments how many appointments the first of {@code leadIds} has on that date
   */
  public record Row(
      long start,
      long end,
      List<Long> leadIds,
      int free,
      int taken,
      int appointments,
      Price price) {}

  /** Builds the table. With {@code withPast}, starts that are too soon are listed as not free. */
  public static SlotListing of(Planner planner, MinuteRange window, boolean withPast) {
    ResolvedServiceChoice resolved = planner.resolved;
    List<Row> rows = new ArrayList<>();
    long from = withPast ? window.from() : Math.max(window.from(), planner.bookable.from());
    long to = Math.min(window.to(), planner.bookable.to());
    for (ResolvedServiceChoice.Candidate candidate : resolved.candidates) {
      MinuteBitmap starts = OpeningSearch.gridOf(planner, candidate, window);
      for (long start = starts.next(from); start < to; start = starts.next(start + 1)) {
        MinuteRange time = planner.timeOf(candidate, start);
        if (planner.isAllOpen(candidate, time)) rows.add(row(planner, candidate, time));
        if (rows.size() > MAX_ROWS)
          throw Problem.invalid(
              "to", "spans more slots than one answer holds; ask for fewer days.");
      }
    }
    rows.sort(Comparator.comparingLong(Row::start));
    return new SlotListing(resolved.catalog.settings().timeZone(), rows);
  }

  private static Row row(
      Planner planner, ResolvedServiceChoice.Candidate candidate, MinuteRange time) {
    long first = candidate.ids().get(0);
    CalendarSnapshot.ResourceCalendar calendar = planner.calendar.calendarOf(first);
    int free =
        planner.judge(candidate, time.from(), List.of()) instanceof Planner.Fit fit
            ? Math.min(fit.candidateSeats(), fit.pooledSeats())
            : 0;
    int taken =
        calendar.seats()
            - planner
                .freeSeats(first, BusyPattern.plain((int) time.minutes()), time.from(), List.of())
                .free()
                .length;
    return new Row(
        time.from(),
        time.to(),
        candidate.ids(),
        free,
        taken,
        calendar.appointmentsAround(time.from()),
        planner.price(candidate, time));
  }
}
