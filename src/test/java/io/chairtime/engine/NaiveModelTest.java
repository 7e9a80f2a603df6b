package io.chairtime.engine;

import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.engine.NaiveShop.Booking;
import io.chairtime.engine.NaiveShop.Range;
import io.chairtime.engine.NaiveShop.Terms;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded schedules, zones and commands go to a real node and to {@link NaiveShop}, which must agree
 * on every answer. The node keeps few days resident, so they rest and wake throughout.
 */
class NaiveModelTest {
  /** Each with a date on which its clock changes, if it ever does. */
  private static final List<String> ZONES =
      List.of(
          "America/New_York 2027-03-14",
          "America/New_York 2027-11-07",
          "Europe/Berlin 2027-10-31",
          "Australia/Lord_Howe 2027-10-03",
          "Australia/Lord_Howe 2027-04-04",
          "America/Santiago 2027-09-05",
          "America/Santiago 2027-04-03",
          "America/Havana 2027-11-07",
          "Asia/Kathmandu 2027-06-01",
          "Pacific/Kiritimati 2027-12-31");

  private static final Map<String, Integer> OUTCOMES = new HashMap<>();
  private static TestNode node;

  private Random random;
  private Salon salon;
  private NaiveShop naive;
  private LocalDate firstDate;
  private final List<Terms> services = new ArrayList<>();

  @BeforeAll
  static void start() {
    node = new TestNode(new Limits(10_000, 100_000, 3, 50_000));
  }

  @AfterAll
  static void everyOutcomeWasMetOften() {
    node.close();
    assertThat(OUTCOMES)
        .containsOnlyKeys("ok", "slot_taken", "outside_hours", "off_grid", "too_soon", "too_far");
    assertThat(OUTCOMES.values()).allMatch(count -> count >= 20);
  }

  static IntStream seeds() {
    return IntStream.range(0, 50);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEngineAgreesWithTheNaiveModel(int seed) {
    random = new Random(seed * 7919L);
    openShop(ZONES.get(seed % ZONES.size()).split(" ", 2));
    List<Long> grid =
        List.copyOf(
            naive
                .grid()
                .subSet(
                    naive.whenTheClockShows(firstDate, 0),
                    naive.whenTheClockShows(firstDate.plusDays(4), 0)));
    for (int step = 0; step < 90; step++) {
      long start = pick(grid) + (random.nextInt(6) == 0 ? random.nextInt(40) : 0);
      switch (random.nextInt(12)) {
        case 0 -> node.clock.advance(Duration.ofSeconds(random.nextInt(2400)));
        case 1 -> giveBack();
        case 2, 3 -> moveOrSubmit(start);
        case 4 -> compareAvailability(null);
        default -> claim(start, random.nextBoolean());
      }
    }
    compareAvailability(null);
  }

  private void openShop(String[] zoneAndDate) {
    firstDate = LocalDate.parse(zoneAndDate[1]).minusDays(1);
    int slot = pick(List.of(7, 15, 20, 30, 60));
    int notice = pick(List.of(0, 0, 90, 600));
    int advance = 2 + random.nextInt(3);
    naive = new NaiveShop(ZoneId.of(zoneAndDate[0]), slot, notice, advance);
    node.clock.set(
        Instant.ofEpochSecond(60 * naive.whenTheClockShows(firstDate, 0) + random.nextInt(30_000)));
    salon =
        node.aShop(
            "{'timeZone':'%s','slotMinutes':%d,'minNoticeMinutes':%d,'maxAdvanceDays':%d,'holdSeconds':3000}"
                .formatted(zoneAndDate[0], slot, notice, advance));
    String[] stylists = {hire(), hire()};
    for (int i = 0; i < 3; i++) {
      int minutes = 10 + random.nextInt(i == 0 ? 300 : 90);
      int gap = random.nextInt(3) == 0 ? minutes / 2 : 0;
      int before = pick(List.of(0, 0, 10, 45));
      int after = pick(List.of(0, 0, 15, 70));
      String processing = gap == 0 ? "" : "{'afterMinutes':3,'minutes':" + gap + "}";
      String id =
          salon.aService(
              "{'durationMinutes':%d,'bufferBeforeMinutes':%d,'bufferAfterMinutes':%d,'processing':[%s]}"
                  .formatted(minutes, before, after, processing),
              stylists);
      services.add(new Terms(id, minutes, before, after, 3, gap));
    }
  }

  /** Lays shifts one after another over six dates, some touching and some over midnight. */
  private String hire() {
    NaiveShop.Hours hours = new NaiveShop.Hours();
    JsonObject weekly = new JsonObject();
    JsonObject overrides = new JsonObject();
    JsonArray breaks = new JsonArray();
    int free = 0;
    for (LocalDate date = firstDate.minusDays(1);
        date.isBefore(firstDate.plusDays(5));
        date = date.plusDays(1)) {
      JsonArray shifts = new JsonArray();
      for (int start = free + 5 * pick(List.of(0, 0, 13, 30, 100));
          start < 1440;
          start = free + 5 * pick(List.of(0, 9, 60, 150))) {
        free = start + 5 * (12 + random.nextInt(110));
        shifts.add(stretch(date, start, free, hours.shifts));
      }
      free = Math.max(0, free - 1440);
      String weekday = date.getDayOfWeek().name().toLowerCase(Locale.ROOT);
      if (random.nextInt(3) == 0) overrides.put(date.toString(), shifts);
      else weekly.put(weekday, shifts);
      int pause = 5 * random.nextInt(288);
      breaks.add(
          stretch(date, pause, pause + 5 + 5 * random.nextInt(20), hours.closed)
              .put("days", List.of(weekday)));
    }
    String id =
        salon.aStylist(
            JsonObject.of("weekly", weekly, "overrides", overrides, "breaks", breaks).encode());
    long block = naive.whenTheClockShows(firstDate, random.nextInt(4 * 1440));
    Range blocked = new Range(block, block + 1 + random.nextInt(200));
    salon.block(id, text(blocked.from()), text(blocked.to())).expect(201);
    hours.closed.add(blocked);
    naive.stylists.put(id, hours);
    return id;
  }

  private JsonObject stretch(LocalDate date, int start, int end, List<Range> ranges) {
    ranges.add(new Range(naive.whenTheClockShows(date, start), naive.whenTheClockShows(date, end)));
    return JsonObject.of(
        "start",
        LocalTime.MIN.plusMinutes(start).toString(),
        "end",
        end == 1440 ? "24:00" : LocalTime.MIN.plusMinutes(end).toString());
  }

  private void claim(long start, boolean hold) {
    Terms terms = pick(services);
    String stylist = random.nextInt(3) == 0 ? null : pick(List.copyOf(naive.stylists.keySet()));
    List<String> free = naive.free(terms, start, null, node.clock.instant());
    Answer answer =
        hold
            ? salon.hold(terms.id(), stylist, text(start))
            : salon.book(terms.id(), stylist, text(start));
    if (stylist == null) assertThat(answer.status()).isEqualTo(free.isEmpty() ? 409 : 201);
    else expect(answer, naive.outcome(stylist, terms, start, null, node.clock.instant()));
    if (answer.status() != 201) return;
    String given = answer.json().getJsonArray("stylistIds").getString(0);
    assertThat(free).contains(given);
    Instant until = hold ? node.clock.instant().plusSeconds(3000) : Instant.MAX;
    naive.bookings.put(
        answer.id(),
        new Booking(given, terms, start, until, hold ? answer.json().getString("orderId") : null));
  }

  private void giveBack() {
    if (naive.bookings.isEmpty()) return;
    String id = pick(List.copyOf(naive.bookings.keySet()));
    Booking booking = naive.bookings.remove(id);
    Answer answer = booking.order() == null ? salon.step(id, "cancel") : salon.release(id);
    assertThat(answer.status() < 300).isEqualTo(node.clock.instant().isBefore(booking.until()));
  }

  private void moveOrSubmit(long anywhere) {
    if (naive.bookings.isEmpty()) return;
    String id = pick(List.copyOf(naive.bookings.keySet()));
    Booking booking = naive.bookings.get(id);
    long start = booking.start();
    if (booking.order() != null) {
      boolean live = node.clock.instant().isBefore(booking.until());
      assertThat(outcome(salon.submit(booking.order(), id)))
          .isEqualTo(live ? "ok" : "order_expired");
      if (!live) return;
    } else {
      compareAvailability(id);
      SortedSet<Long> later = naive.grid().tailSet(start + 1);
      start = random.nextBoolean() && !later.isEmpty() ? later.first() : anywhere;
      if (naive.local(start).toLocalDate().isAfter(firstDate.plusDays(3))) return;
      String expected =
          naive.outcome(booking.stylist(), booking.terms(), start, id, node.clock.instant());
      expect(salon.move(id, text(start)), expected);
      if (!expected.equals("ok")) return;
    }
    naive.bookings.put(
        id, new Booking(booking.stylist(), booking.terms(), start, Instant.MAX, null));
  }

  private void compareAvailability(String moving) {
    Terms terms = moving == null ? pick(services) : naive.bookings.get(moving).terms();
    LocalDate from = firstDate.plusDays(random.nextInt(3));
    Map<Long, List<?>> expected = new LinkedHashMap<>();
    for (long start :
        naive
            .grid()
            .subSet(
                naive.whenTheClockShows(from, 0), naive.whenTheClockShows(from.plusDays(2), 0))) {
      List<String> free = naive.free(terms, start, moving, node.clock.instant());
      if (!free.isEmpty()) expected.put(start, free);
    }
    Map<Long, List<?>> offered = new LinkedHashMap<>();
    for (JsonObject opening :
        salon.openings(
            terms.id(), from, from.plusDays(1), moving == null ? "" : "&appointmentId=" + moving)) {
      offered.put(
          OffsetDateTime.parse(opening.getString("start")).toEpochSecond() / 60,
          opening.getJsonArray("stylistIds").getList());
    }
    assertThat(offered).containsExactlyEntriesOf(expected);
  }

  private static void expect(Answer answer, String expected) {
    assertThat(outcome(answer)).isEqualTo(expected);
    OUTCOMES.merge(expected, 1, Integer::sum);
  }

  private static String text(long minute) {
    return Instant.ofEpochSecond(minute * 60).toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
