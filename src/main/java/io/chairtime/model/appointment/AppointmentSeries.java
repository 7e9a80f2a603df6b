package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The result of booking an appointment that repeats every week or every few weeks.
 *
 * @param appointments the bookings, which share one order; empty if the series was refused
 * @param clashes the dates that could not be booked
 */
public record AppointmentSeries(ZoneId zone, List<Appointment> appointments, List<Clash> clashes) {
  /** A date that cannot be booked, and the reason. */
  public record Clash(Instant start, Problem.Code code) {}

  /**
   * How often and how many times to repeat. With {@code skipClashes} the available dates are booked
   * and the others skipped. Without it, either all dates are booked or none.
   */
  public record Pattern(int everyWeeks, int count, boolean skipClashes) {
    public Pattern {
      Require.range("everyWeeks", everyWeeks, 1, 52);
      Require.range("count", count, 2, Order.MAX_HOLDS);
    }

    /** Returns every start. All have the first one's local time, even across a clock change. */
    public List<Instant> starts(Instant first, ZoneId zone) {
      LocalDateTime local = LocalDateTime.ofInstant(first, zone);
      int minuteOfDay = local.get(ChronoField.MINUTE_OF_DAY);
      WallClock clock = WallClock.of(zone);

      List<Instant> starts = new ArrayList<>(List.of(first));
      for (long i = 1; i < count; i++) {
        LocalDate date = local.toLocalDate().plusWeeks(i * everyWeeks);
        starts.add(EpochMinutes.toInstant(clock.at(date, minuteOfDay)));
      }
      return starts;
    }
  }

  /** The error for a change to a series that these dates stand in the way of. */
  public static Problem refusal(ZoneId zone, List<Clash> clashes) {
    // Only a code and a message travel between nodes, so every node answers with just those.
    Refused refused = new Refused(new AppointmentSeries(zone, List.of(), clashes));
    return new Problem(refused.code(), refused.complaint());
  }

  /** The error for a series of which nothing was booked. Its code is that of the first clash. */
  public static final class Refused extends Problem {
    private static final long serialVersionUID = 1;

    private final transient AppointmentSeries series;

    public Refused(AppointmentSeries series) {
      super(series.clashes.get(0).code, "The series cannot be had on " + dates(series) + ".");
      this.series = series;
    }

    public AppointmentSeries series() {
      return series;
    }

    private static String dates(AppointmentSeries series) {
      return series.clashes.stream()
          .map(clash -> LocalDate.ofInstant(clash.start, series.zone).toString())
          .collect(Collectors.joining(", "));
    }
  }
}
