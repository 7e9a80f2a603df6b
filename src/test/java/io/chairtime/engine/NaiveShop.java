package io.chairtime.engine;

import com.google.common.collect.Sets;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The rules as one would first write them: lists of intervals and a clock read minute by minute. It
 * shares no code with the product.
 */
final class NaiveShop {
  static final List<String> NEAREST_LAST =
      List.of("too_soon", "too_far", "outside_hours", "off_grid", "slot_taken", "leaves_gap", "ok");

  record Range(long from, long to) {
    boolean overlaps(Range other) {
      return from < other.to && other.from < to;
    }

    boolean has(long minute) {
      return from <= minute && minute < to;
    }
  }

  /** A stylist or a resource. */
  static final class Member {
    final List<Range> shifts = new ArrayList<>();
    final Set<LocalDate> workdays = new HashSet<>();
    final List<Range> breaks = new ArrayList<>();
    final List<Range> blocks = new ArrayList<>();
    int capacity = 1;
  }

  /** A service. Its peak is each day from noon to 18:00. */
  static final class Terms {
    String id;
    int minutes;
    int extraMinutes;
    int before;
    int after;
    int processing;
    boolean allDay;
    boolean noGaps;
    boolean hourly;
    long cents;
    long peakCents;
    DayOfWeek notOn;
    String assignment;
    List<String> stylists = List.of();
    List<List<String>> pools = List.of();
    Map<String, Integer> ownMinutes = Map.of();
  }

  /** With {@code minutes} null, each stylist's own least. */
  record Want(Terms terms, String stylist, Integer minutes, int quantity, Set<String> waived) {
    Want waiving(String... rules) {
      return new Want(terms, stylist, minutes, quantity, Sets.union(waived, Set.of(rules)));
    }
  }

  record Use(String member, int seat, Range time) {}

  /** What becomes of a want with one lead: an outcome, and if that is "ok", the rest. */
  record Plan(
      String outcome,
      List<String> lead,
      Range time,
      List<Use> uses,
      int leadSeats,
      int pooledSeats) {
    static Plan refused(String outcome) {
      return new Plan(outcome, null, null, null, 0, 0);
    }

    boolean ok() {
      return outcome.equals("ok");
    }

    List<String> members() {
      return uses.stream().map(Use::member).distinct().toList();
    }
  }

  record Booking(Want want, Plan plan, Instant until, String order) {}

  final Map<String, Member> members = new TreeMap<>();
  final Map<String, Booking> bookings = new LinkedHashMap<>();
  final ZoneId zone;
  private final InstantSource clock;
  private final int slotMinutes;
  private final int noticeMinutes;
  private final int advanceDays;

  NaiveShop(ZoneId zone, InstantSource clock, int slotMinutes, int noticeMinutes, int advanceDays) {
    this.zone = zone;
    this.clock = clock;
    this.slotMinutes = slotMinutes;
    this.noticeMinutes = noticeMinutes;
    this.advanceDays = advanceDays;
  }

  /** Watches the wall clock until it shows the time, or has jumped past it. */
  long whenTheClockShows(LocalDate date, int minuteOfDay) {
    LocalDateTime wanted = date.atStartOfDay().plusMinutes(minuteOfDay);
    long minute = wanted.atZone(zone).toEpochSecond() / 60 - 180;
    while (local(minute).isBefore(wanted)) minute++;
    return minute;
  }

  LocalDateTime local(long minute) {
    return LocalDateTime.ofInstant(Instant.ofEpochSecond(minute * 60), zone);
  }

  Range day(LocalDate date) {
    return new Range(whenTheClockShows(date, 0), whenTheClockShows(date, 1440));
  }

  /** Every midnight and every grid step of every shift, which is all that could ever be offered. */
  List<Long> starts(LocalDate first, int days) {
    SortedSet<Long> starts = new TreeSet<>();
    for (int i = 0; i < days; i++) starts.add(day(first.plusDays(i)).from);
    for (Member member : members.values()) {
      for (Range shift : member.shifts) {
        for (long start = shift.from; start < shift.to; start += slotMinutes) starts.add(start);
      }
    }
    return List.copyOf(starts.subSet(day(first).from, day(first.plusDays(days)).from));
  }

  List<List<String>> leads(Want want) {
    Terms terms = want.terms;
    if (terms.assignment.equals("all")) return List.of(terms.stylists);
    return (terms.assignment.equals("none") ? terms.pools.get(0) : terms.stylists)
        .stream()
            .filter(id -> want.stylist == null || want.stylist.equals(id))
            .map(List::of)
            .toList();
  }

  /** The time that stands, without one appointment's. */
  List<Use> taken(String except) {
    return bookings.entrySet().stream()
        .filter(
            entry ->
                !entry.getKey().equals(except) && clock.instant().isBefore(entry.getValue().until))
        .flatMap(entry -> entry.getValue().plan.uses.stream())
        .toList();
  }

  /** One for each lead. A pool gives its first free resource, or a preferred one. */
  List<Plan> plans(Want want, long start, List<Use> taken, List<String> preferred) {
    return leads(want).stream().map(lead -> plan(want, lead, start, taken, preferred)).toList();
  }

  static String outcome(List<Plan> plans) {
    return plans.stream()
        .map(Plan::outcome)
        .max(Comparator.comparing(NEAREST_LAST::indexOf))
        .orElseThrow();
  }

  Plan plan(Want want, List<String> lead, long start, List<Use> taken, List<String> preferred) {
    Terms terms = want.terms;
    boolean staffed = !terms.assignment.equals("none");
    List<List<String>> pools = terms.pools.subList(staffed ? 0 : 1, terms.pools.size());
    int least = terms.ownMinutes.getOrDefault(lead.get(0), terms.minutes);
    Range time =
        new Range(
            start,
            terms.allDay
                ? day(local(start).toLocalDate()).to
                : start + (want.minutes == null ? least : want.minutes));
    String broken = brokenRule(want, lead, pools, time);
    if (broken != null) return Plan.refused(broken);

    Range whole = new Range(time.from - terms.before, time.to + terms.after);
    List<Range> busy =
        staffed && terms.processing > 0
            ? List.of(
                new Range(whole.from, start + 3), new Range(start + 3 + terms.processing, whole.to))
            : List.of(whole);
    List<Use> uses = new ArrayList<>();
    int leadSeats = Integer.MAX_VALUE;
    boolean leavesGap = false;
    for (String id : lead) {
      List<Integer> seats = freeSeats(id, busy, taken);
      if (seats.size() < want.quantity) return Plan.refused("slot_taken");
      if (terms.noGaps && !want.waived.contains("gaps"))
        seats.removeIf(seat -> leavesGap(want, id, seat, whole, least, taken));
      leavesGap |= seats.size() < want.quantity;
      leadSeats = Math.min(leadSeats, seats.size());
      seats.stream()
          .limit(want.quantity)
          .forEach(seat -> busy.forEach(part -> uses.add(new Use(id, seat, part))));
    }
    int pooledSeats = Integer.MAX_VALUE;
    for (List<String> pool : pools) {
      Function<String, List<Integer>> seats = id -> freeSeats(id, List.of(whole), taken);
      List<String> free =
          pool.stream()
              .filter(id -> isOpen(want, id, time) && seats.apply(id).size() >= want.quantity)
              .toList();
      if (free.isEmpty()) return Plan.refused("slot_taken");
      String chosen = free.stream().filter(preferred::contains).findFirst().orElse(free.get(0));
      seats.apply(chosen).stream()
          .limit(want.quantity)
          .forEach(seat -> uses.add(new Use(chosen, seat, whole)));
      pooledSeats =
          Math.min(pooledSeats, free.stream().mapToInt(id -> seats.apply(id).size()).sum());
    }
    return leavesGap
        ? Plan.refused("leaves_gap")
        : new Plan("ok", lead, time, uses, leadSeats, pooledSeats);
  }

  /** Whether the steps can follow one another, trying every lead at every minute of every wait. */
  boolean canVisit(List<Want> steps, long start, int maxWait, List<Use> taken) {
    for (Plan plan : plans(steps.get(0), start, taken, List.of())) {
      if (!plan.ok()) continue;
      if (steps.size() == 1) return true;
      List<Want> rest =
          steps.stream().skip(1).map(step -> step.waiving("grid", "horizon")).toList();
      List<Use> withIt = Stream.concat(taken.stream(), plan.uses.stream()).toList();
      for (int wait = 0; wait <= maxWait; wait++) {
        if (canVisit(rest, plan.time.to + wait, maxWait, withIt)) return true;
      }
    }
    return false;
  }

  /** In cents, with a tax of 7.5% added. */
  long price(Want want, Range time) {
    long sum = 0;
    for (long minute = time.from;
        minute < (want.terms.hourly ? time.to : time.from + 1);
        minute++) {
      int hour = local(minute).getHour();
      sum += want.quantity * (hour >= 12 && hour < 18 ? want.terms.peakCents : want.terms.cents);
    }
    long net = want.terms.hourly ? (sum + 30) / 60 : sum;
    return net + (net * 75 + 500) / 1000;
  }

  long appointmentsOf(String stylist, long onDateOf) {
    Range day = day(local(onDateOf).toLocalDate());
    return bookings.values().stream()
        .filter(booking -> clock.instant().isBefore(booking.until))
        .filter(
            booking ->
                booking.plan.uses.stream()
                    .anyMatch(use -> use.member.equals(stylist) && use.time.overlaps(day)))
        .count();
  }

  private String brokenRule(Want want, List<String> lead, List<List<String>> pools, Range time) {
    LocalDate date = local(time.from).toLocalDate();
    if (isTooSoon(want, time.from)) return "too_soon";
    if (!want.waived.contains("horizon")
        && date.isAfter(LocalDate.ofInstant(clock.instant(), zone).plusDays(advanceDays)))
      return "too_far";
    boolean anyHours = want.waived.contains("hours");
    if ((!anyHours && date.getDayOfWeek() == want.terms.notOn)
        || !lead.stream().allMatch(id -> isOpen(want, id, time))
        || !pools.stream().allMatch(pool -> pool.stream().anyMatch(id -> isOpen(want, id, time))))
      return "outside_hours";
    if (want.terms.allDay) return time.from == day(date).from ? null : "off_grid";
    boolean onGrid =
        lead.stream()
            .flatMap(id -> members.get(id).shifts.stream())
            .anyMatch(shift -> shift.has(time.from) && (time.from - shift.from) % slotMinutes == 0);
    return onGrid || anyHours || want.waived.contains("grid") ? null : "off_grid";
  }

  private boolean isTooSoon(Want want, long start) {
    if (want.waived.contains("notice")) return start < clock.instant().getEpochSecond() / 60 - 720;
    return Instant.ofEpochSecond(start * 60)
        .isBefore(clock.instant().plusSeconds(noticeMinutes * 60L));
  }

  private boolean isOpen(Want want, String id, Range time) {
    Member member = members.get(id);
    if (want.waived.contains("hours")) return true;
    if (want.terms.allDay) {
      LocalDate date = local(time.from).toLocalDate();
      return member.workdays.contains(date)
          && member.blocks.stream().noneMatch(day(date)::overlaps);
    }
    return LongStream.range(time.from, time.to).allMatch(minute -> works(member, minute));
  }

  private List<Integer> freeSeats(String id, List<Range> busy, List<Use> taken) {
    List<Integer> seats =
        new ArrayList<>(IntStream.range(0, members.get(id).capacity).boxed().toList());
    for (Use use : taken) {
      if (use.member.equals(id) && busy.stream().anyMatch(use.time::overlaps))
        seats.remove((Integer) use.seat);
    }
    return seats;
  }

  private boolean leavesGap(
      Want want, String id, int seat, Range whole, int least, List<Use> taken) {
    LongPredicate free =
        minute ->
            works(members.get(id), minute)
                && taken.stream()
                    .noneMatch(
                        use -> use.member.equals(id) && use.seat == seat && use.time.has(minute));
    long before = LongStream.range(0, least).takeWhile(i -> free.test(whole.from - 1 - i)).count();
    long after = LongStream.range(0, least).takeWhile(i -> free.test(whole.to + i)).count();
    return (before > 0 && before < least && !isTooSoon(want, whole.from - before))
        || (after > 0 && after < least);
  }

  private static boolean works(Member member, long minute) {
    return anyHas(member.shifts, minute)
        && !anyHas(member.breaks, minute)
        && !anyHas(member.blocks, minute);
  }

  private static boolean anyHas(List<Range> ranges, long minute) {
    for (Range range : ranges) {
      if (range.has(minute)) return true;
    }
    return false;
  }
}
