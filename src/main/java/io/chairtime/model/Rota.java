package io.chairtime.model;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * When one stylist works in one shop, as minutes on the time line: the schedule laid on the shop's
 * clock, less breaks and blocks. Immutable. Scans and claims both ask it, and so cannot disagree.
 */
public final class Rota {
  private final WallClock clock;
  private final int slotMinutes;
  private final Schedule schedule;
  private final List<Span> blocks;

  public Rota(Shop.Settings shop, Schedule schedule, List<Block> blocks) {
    this.clock = WallClock.of(shop.timeZone());
    this.slotMinutes = shop.slotMinutes();
    this.schedule = schedule;
    this.blocks = blocks.stream().map(Block::span).toList();
  }

  /** The grid times in a window at which a service of this length lies wholly in working time. */
  public Bitmap starts(Span window, int minutes) {
    Span reach = new Span(window.from(), window.to() + minutes - 1);
    List<Span> shifts = shifts(reach);
    Bitmap starts = new Bitmap(window.from(), window.to());
    for (Span shift : shifts) starts.setEvery(slotMinutes, shift.from(), shift.to());
    starts.removeAll(closed(reach, shifts).clashes(new Span(0, minutes)));
    return starts;
  }

  /** Why {@link #starts} leaves this start out, or null if it has it. */
  public @Nullable Refusal refusal(Instant time, int minutes) {
    long start = Minutes.floor(time);
    Span wanted = new Span(start, start + minutes);
    List<Span> shifts = shifts(wanted);
    if (closed(wanted, shifts).intersects(wanted.from(), wanted.to())) return Refusal.OUTSIDE_HOURS;
    if (!Minutes.isWhole(time)) return Refusal.OFF_GRID;
    for (Span shift : shifts) {
      if (shift.overlaps(start, start + 1) && (start - shift.from()) % slotMinutes == 0)
        return null;
    }
    return Refusal.OFF_GRID;
  }

  public boolean covers(Span span) {
    return !closed(span, shifts(span)).intersects(span.from(), span.to());
  }

  /** The shifts that begin on a date, in order. */
  public List<Span> shiftsOn(LocalDate date) {
    return schedule.shiftsOn(date.toEpochDay()).stream()
        .map(hours -> hours.on(date.toEpochDay(), clock))
        .sorted(Comparator.comparingLong(Span::from))
        .toList();
  }

  /** The minutes of a window that lie in some shift, breaks and blocks included. */
  public Bitmap onShift(Span window) {
    Bitmap minutes = new Bitmap(window.from(), window.to());
    for (Span shift : shifts(window)) minutes.set(shift.from(), shift.to());
    return minutes;
  }

  /** The label of a break that touches the span, if one does. */
  public @Nullable String breakDuring(Span span) {
    List<String> labels = new ArrayList<>();
    forEachBreak(span, (pause, time) -> labels.add(pause.label()));
    return labels.isEmpty() ? null : labels.get(0);
  }

  public boolean isBlockedDuring(Span span) {
    return blocks.stream().anyMatch(block -> block.overlaps(span.from(), span.to()));
  }

  private Bitmap closed(Span window, List<Span> shifts) {
    Bitmap closed = new Bitmap(window.from(), window.to());
    closed.set(window.from(), window.to());
    for (Span shift : shifts) closed.clear(shift.from(), shift.to());
    for (Span block : blocks) closed.set(block.from(), block.to());
    forEachBreak(window, (pause, time) -> closed.set(time.from(), time.to()));
    return closed;
  }

  /** The shifts that touch a window. */
  public List<Span> shifts(Span window) {
    List<Span> shifts = new ArrayList<>(2);
    long first = clock.epochDayOf(window.from());
    long last = clock.epochDayOf(window.to() - 1);
    for (long day = first - 1; day <= last; day++) {
      for (Hours hours : schedule.shiftsOn(day)) {
        Span shift = touching(window, hours, day, first);
        if (shift != null) shifts.add(shift);
      }
    }
    return shifts;
  }

  private void forEachBreak(Span window, BiConsumer<Schedule.Break, Span> action) {
    if (schedule.breaks().isEmpty()) return;
    long first = clock.epochDayOf(window.from());
    long last = clock.epochDayOf(window.to() - 1);
    for (Schedule.Break pause : schedule.breaks()) {
      for (long day = first - 1; day <= last; day++) {
        Span time = touching(window, pause.hours(), day, first);
        if (time != null && pause.days().contains(Schedule.weekdayOf(day)))
          action.accept(pause, time);
      }
    }
  }

  private @Nullable Span touching(Span window, Hours hours, long day, long firstDay) {
    // The eve of the window matters only where it runs over midnight.
    if (day < firstDay && hours.end() <= Minutes.PER_DAY) return null;
    Span span = hours.on(day, clock);
    return span.minutes() > 0 && span.overlaps(window.from(), window.to()) ? span : null;
  }
}
