package io.chairtime.engine;

import io.chairtime.engine.NaiveShop.Range;
import io.chairtime.engine.NaiveShop.Terms;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded shop, set up alike on a node and in a {@link NaiveShop}. */
final class RandomShop {
  static final int HOLD_SECONDS = 3000;
  static final int WEEKS = 3;

  final Salon salon;
  final NaiveShop naive;
  final LocalDate firstDate;
  final List<Terms> services = new ArrayList<>();
  private final Random random;

  /** Its second date is the one given. */
  RandomShop(TestNode node, Random random, String zone, LocalDate date) {
    this.random = random;
    firstDate = date.minusDays(1);
    int slot = pick(List.of(7, 15, 20, 30, 60));
    int notice = pick(List.of(0, 0, 90, 600));
    int advance = 2 + random.nextInt(3);
    naive = new NaiveShop(ZoneId.of(zone), node.clock, slot, notice, advance);
    node.clock.set(
        Instant.ofEpochSecond(60 * naive.whenTheClockShows(firstDate, 0) + random.nextInt(30_000)));
    salon =
        node.aShop(
            "{'timeZone':'%s','slotMinutes':%d,'minNoticeMinutes':%d,'maxAdvanceDays':%d,'holdSeconds':%d,'taxPercent':'7.5','taxIncluded':false}"
                .formatted(zone, slot, notice, advance, HOLD_SECONDS));
    List<String> stylists = List.of(add("stylists", 1), add("stylists", pick(List.of(1, 1, 2))));
    List<String> rooms = List.of(add("resources", 1), add("resources", 3));
    List<String> machines = List.of(add("resources", 2));
    if (random.nextInt(3) == 0) closeFor(firstDate.plusDays(1 + random.nextInt(9)));
    for (String assignment :
        List.of("balanced", "balanced", "random", "choice", "all", "none", "none"))
      services.add(aService(assignment, stylists, rooms, machines));
  }

  static String text(long minute) {
    return Instant.ofEpochSecond(minute * 60).toString();
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void closeFor(LocalDate holiday) {
    JsonObject change =
        JsonObject.of("holidays", JsonArray.of(JsonObject.of("from", holiday.toString())));
    salon.client().patch(random.nextBoolean() ? salon.path() : "/v1/company", change).expect(200);
    naive.members.values().forEach(member -> member.blocks.add(naive.day(holiday)));
  }

  private Terms aService(
      String assignment, List<String> stylists, List<String> rooms, List<String> machines) {
    Terms terms = new Terms();
    terms.assignment = assignment;
    terms.allDay = random.nextInt(10) == 0;
    terms.minutes = terms.allDay ? 1440 : 10 + random.nextInt(random.nextInt(6) == 0 ? 300 : 80);
    terms.hourly = random.nextBoolean();
    terms.cents = random.nextInt(9000);
    terms.peakCents = terms.cents + random.nextInt(2) * 1234L;
    terms.notOn = random.nextInt(5) == 0 ? firstDate.plusDays(2).getDayOfWeek() : null;
    terms.pools = pick(List.of(List.of(rooms), List.of(rooms), List.of(rooms, machines)));
    if (!assignment.equals("none")) {
      terms.stylists = stylists;
      if (random.nextBoolean()) terms.pools = List.of();
    }
    if (!terms.allDay) {
      terms.before = pick(List.of(0, 0, 10, 45));
      terms.after = pick(List.of(0, 0, 15, 70));
      terms.processing = random.nextInt(3) == 0 ? terms.minutes / 2 : 0;
      terms.noGaps = random.nextInt(3) == 0;
      terms.extraMinutes = random.nextInt(3) == 0 ? 60 : 0;
      if (terms.extraMinutes == 0
          && !Set.of("all", "none").contains(assignment)
          && random.nextInt(3) == 0) terms.ownMinutes = Map.of(stylists.get(1), terms.minutes + 17);
    }
    terms.id = salon.client().post("/v1/services", json(terms)).id();
    return terms;
  }

  private static JsonObject json(Terms terms) {
    JsonObject peak =
        JsonObject.of(
            "start",
            "12:00",
            "end",
            "18:00",
            "price",
            BigDecimal.valueOf(terms.peakCents, 2).toString());
    return JsonObject.of(
            "name", "Service", "durationMinutes", terms.minutes, "allDay", terms.allDay)
        .put(
            "maxDurationMinutes",
            terms.extraMinutes == 0 ? null : terms.minutes + terms.extraMinutes)
        .put("bufferBeforeMinutes", terms.before)
        .put("bufferAfterMinutes", terms.after)
        .put(
            "processing",
            terms.processing == 0
                ? List.of()
                : List.of(Map.of("afterMinutes", 3, "minutes", terms.processing)))
        .put("price", BigDecimal.valueOf(terms.cents, 2).toString())
        .put("priceUnit", terms.hourly ? "hour" : "fixed")
        .put("peakPrices", JsonArray.of(peak))
        .put("assignment", terms.assignment)
        .put("stylistIds", terms.stylists)
        .put("resourcePools", terms.pools)
        .put("preventUnbookableGaps", terms.noGaps)
        .put(
            "weekdays",
            Stream.of(DayOfWeek.values())
                .filter(day -> day != terms.notOn)
                .map(RandomShop::name)
                .toList())
        .put(
            "variations",
            terms.ownMinutes.entrySet().stream()
                .map(own -> Map.of("stylistId", own.getKey(), "durationMinutes", own.getValue()))
                .toList());
  }

  /**
   * Lays shifts one after another over six dates, some touching and some over midnight. In a
   * rotation, they are worked in the first week and in some of the others.
   */
  private String add(String kind, int capacity) {
    NaiveShop.Member member = new NaiveShop.Member();
    int cycle = pick(List.of(1, 1, 2, 3, 8));
    List<JsonObject> weeks = Stream.generate(JsonObject::new).limit(cycle).toList();
    LocalDate monday = firstDate.with(DayOfWeek.MONDAY).plusWeeks(random.nextInt(41) - 20);
    JsonObject overrides = new JsonObject();
    JsonArray breaks = new JsonArray();
    List<Integer> rests =
        kind.equals("stylists") ? List.of(0, 0, 9, 60, 150) : List.of(0, 0, 0, 9, 30);
    int free = 0;
    for (LocalDate date = firstDate.minusDays(1);
        date.isBefore(firstDate.plusDays(5));
        date = date.plusDays(1)) {
      JsonArray shifts = new JsonArray();
      boolean once = random.nextInt(3) == 0;
      List<Integer> turns =
          IntStream.range(0, cycle)
              .filter(turn -> turn == 0 || random.nextBoolean())
              .boxed()
              .toList();
      List<LocalDate> worked =
          once ? List.of(date) : weeksFrom(date, week -> turns.contains(week % cycle));
      for (int start = free + 5 * pick(rests);
          start < 1440 && shifts.size() < 12;
          start = free + 5 * pick(rests)) {
        free = start + 5 * (12 + random.nextInt(110));
        shifts.add(stretch(worked, start, free, member.shifts));
        member.workdays.addAll(worked);
      }
      free = Math.max(0, free - 1440);
      if (once) overrides.put(date.toString(), shifts);
      else
        for (int turn : turns) {
          long week = ChronoUnit.WEEKS.between(monday, date.with(DayOfWeek.MONDAY)) + turn;
          weeks.get(Math.floorMod(week, cycle)).put(name(date.getDayOfWeek()), shifts);
        }
      int pause = 5 * random.nextInt(288);
      breaks.add(
          stretch(
                  weeksFrom(date, week -> true),
                  pause,
                  pause + 5 + 5 * random.nextInt(20),
                  member.breaks)
              .put("days", List.of(name(date.getDayOfWeek()))));
    }
    String id =
        salon
            .client()
            .post("/v1/" + kind, JsonObject.of("name", "Sample", "capacity", capacity))
            .id();
    JsonObject usual =
        cycle == 1
            ? JsonObject.of("weekly", weeks.get(0))
            : JsonObject.of("rotation", JsonObject.of("from", monday.toString(), "weeks", weeks));
    String path = salon.path() + "/" + kind + "/" + id;
    salon
        .client()
        .put(path + "/schedule", usual.put("overrides", overrides).put("breaks", breaks))
        .expect(200);
    long from = naive.whenTheClockShows(firstDate, random.nextInt(4 * 1440));
    Range block = new Range(from, from + 1 + random.nextInt(200));
    salon
        .client()
        .post(path + "/blocks", JsonObject.of("start", text(block.from()), "end", text(block.to())))
        .expect(201);
    member.blocks.add(block);
    member.capacity = capacity;
    naive.members.put(id, member);
    return id;
  }

  private static List<LocalDate> weeksFrom(LocalDate date, IntPredicate wanted) {
    return IntStream.rangeClosed(0, WEEKS).filter(wanted).mapToObj(date::plusWeeks).toList();
  }

  private JsonObject stretch(List<LocalDate> dates, int start, int end, List<Range> ranges) {
    for (LocalDate day : dates) {
      ranges.add(new Range(naive.whenTheClockShows(day, start), naive.whenTheClockShows(day, end)));
    }
    return JsonObject.of(
        "start",
        LocalTime.MIN.plusMinutes(start).toString(),
        "end",
        end == 1440 ? "24:00" : LocalTime.MIN.plusMinutes(end).toString());
  }

  private static String name(DayOfWeek day) {
    return day.name().toLowerCase(Locale.ROOT);
  }
}
