package io.chairtime.engine;

import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import io.chairtime.engine.NaiveShop.Booking;
import io.chairtime.engine.NaiveShop.Plan;
import io.chairtime.engine.NaiveShop.Range;
import io.chairtime.engine.NaiveShop.Terms;
import io.chairtime.engine.NaiveShop.Use;
import io.chairtime.engine.NaiveShop.Want;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded shops and commands go to a real node and to {@link NaiveShop}, which must agree on every
 * answer. The node keeps few days resident, so they rest and wake throughout.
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

  private static final Multiset<String> MET = TreeMultiset.create();
  private static TestNode node;

  private Random random;
  private RandomShop shop;
  private Salon salon;
  private NaiveShop naive;

  @BeforeAll
  static void start() {
    node = new TestNode(new MemoryLimits(10_000, 100_000, 3, 50_000));
  }

  @AfterAll
  static void everyCaseWasMetOften() {
    node.close();
    List<String> cases = new ArrayList<>(NaiveShop.NEAREST_LAST);
    cases.addAll(
        List.of(
            "balanced", "random", "choice", "all", "none", "pooled", "several seats", "all day"));
    cases.addAll(
        List.of(
            "moved",
            "visit",
            "no visit",
            "series date",
            "series clash",
            "range",
            "offered",
            "hidden"));
    assertThat(cases).as("%s", MET).allMatch(name -> MET.count(name) >= 5);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEngineAgreesWithTheNaiveModel(int seed) {
    random = new Random(seed * 7919L);
    String[] zoneAndDate = ZONES.get(seed % ZONES.size()).split(" ", 2);
    shop = new RandomShop(node, random, zoneAndDate[0], LocalDate.parse(zoneAndDate[1]));
    salon = shop.salon;
    naive = shop.naive;
    List<Long> starts = naive.starts(shop.firstDate, 4);
    for (int step = 0; step < 90; step++) {
      long start = shop.pick(starts) + (random.nextInt(8) == 0 ? random.nextInt(40) : 0);
      switch (random.nextInt(24)) {
        case 0 -> node.clock.advance(Duration.ofSeconds(random.nextInt(4000)));
        case 1 -> giveBack();
        case 2, 3, 4 -> moveOrSubmit(start);
        case 5 -> compareAvailability(aWant(), null);
        case 6 -> compareRanges();
        case 7 -> visit();
        case 8 -> series(start);
        default -> claim(start);
      }
    }
    tryEveryStart();
  }

  private Want aWant() {
    Terms terms = shop.pick(shop.services);
    boolean named =
        terms.assignment.equals("choice") || (!terms.stylists.isEmpty() && random.nextInt(3) == 0);
    String stylist = named ? shop.pick(terms.stylists) : null;
    Integer minutes =
        terms.extraMinutes == 0 ? null : terms.minutes + random.nextInt(terms.extraMinutes + 1);
    Want one = new Want(terms, stylist, minutes, 1, Set.of());
    boolean roomy =
        naive.leads(one).stream()
            .anyMatch(lead -> lead.stream().allMatch(id -> naive.members.get(id).capacity > 1));
    return new Want(terms, stylist, minutes, roomy ? 1 + random.nextInt(2) : 1, Set.of());
  }

  private void claim(long anywhere) {
    Want want = aWant();
    if (random.nextInt(6) == 0)
      want = want.waiving(shop.pick(List.of("hours", "grid", "notice", "horizon", "gaps")));
    long start =
        want.terms().allDay && random.nextInt(4) > 0
            ? naive.day(naive.local(anywhere).toLocalDate()).from()
            : anywhere;
    List<Plan> plans = naive.plans(want, start, naive.taken(null), List.of());
    String route = shop.pick(List.of("holds", "appointments", "reservations"));

    Answer answer = salon.client().post("/v1/" + route, wish(want, start));

    assertThat(outcome(answer)).isEqualTo(NaiveShop.outcome(plans));
    MET.add(outcome(answer));
    if (answer.status() != 201) return;
    Plan given = among(plans, answer.json());
    if (want.terms().assignment.equals("balanced")) {
      long load = naive.appointmentsOf(given.lead().get(0), start);
      assertThat(plans)
          .filteredOn(Plan::ok)
          .allMatch(other -> naive.appointmentsOf(other.lead().get(0), start) >= load);
    }
    keep(want, given, answer.json());
  }

  private void keep(Want want, Plan plan, JsonObject appointment) {
    boolean held = appointment.getString("status").equals("held");
    assertThat(cents(appointment)).isEqualTo(naive.price(want, plan.time()));
    naive.bookings.put(
        appointment.getString("id"),
        new Booking(
            new Want(
                want.terms(),
                null,
                want.terms().allDay ? null : (int) (plan.time().to() - plan.time().from()),
                want.quantity(),
                Set.of()),
            plan,
            held ? node.clock.instant().plusSeconds(RandomShop.HOLD_SECONDS) : Instant.MAX,
            held ? appointment.getString("orderId") : null));
    MET.add(want.terms().assignment);
    if (!want.terms().pools.isEmpty()) MET.add("pooled");
    if (want.quantity() > 1) MET.add("several seats");
    if (want.terms().allDay) MET.add("all day");
  }

  private void giveBack() {
    if (naive.bookings.isEmpty()) return;
    String id = shop.pick(List.copyOf(naive.bookings.keySet()));
    Booking booking = naive.bookings.remove(id);
    Answer answer = booking.order() == null ? salon.step(id, "cancel") : salon.release(id);
    assertThat(answer.status() < 300).isEqualTo(node.clock.instant().isBefore(booking.until()));
  }

  private void moveOrSubmit(long anywhere) {
    if (naive.bookings.isEmpty()) return;
    String id = shop.pick(List.copyOf(naive.bookings.keySet()));
    Booking booking = naive.bookings.get(id);
    if (booking.order() != null) {
      boolean live = node.clock.instant().isBefore(booking.until());
      assertThat(outcome(salon.submit(booking.order(), id)))
          .isEqualTo(live ? "ok" : "order_expired");
      if (!live) return;
      naive.bookings.values().removeIf(other -> booking.order().equals(other.order()));
      naive.bookings.put(id, new Booking(booking.want(), booking.plan(), Instant.MAX, null));
      return;
    }
    // A move sets a gap against the service's least length, whoever performs it.
    if (booking.want().terms().noGaps && !booking.want().terms().ownMinutes.isEmpty()) return;
    List<Long> offered = compareAvailability(booking.want(), id);
    long start = offered.isEmpty() || random.nextBoolean() ? anywhere : shop.pick(offered);
    if (start == booking.plan().time().from()) {
      JsonObject before = salon.read(id);
      assertThat(salon.move(id, RandomShop.text(start)).expect(200).json()).isEqualTo(before);
      return;
    }
    Plan plan =
        naive.plan(
            booking.want(),
            booking.plan().lead(),
            start,
            naive.taken(id),
            booking.plan().members());
    Answer answer = salon.move(id, RandomShop.text(start));
    assertThat(outcome(answer)).isEqualTo(plan.outcome());
    if (!plan.ok()) return;
    naive.bookings.put(
        id, new Booking(booking.want(), among(List.of(plan), answer.json()), Instant.MAX, null));
    MET.add("moved");
  }

  /** Gives the starts. An appointment that is moving keeps its price, so that is not compared. */
  private List<Long> compareAvailability(Want want, String moving) {
    LocalDate date = shop.firstDate.plusDays(random.nextInt(4));
    List<Use> taken = naive.taken(moving);
    Map<Long, List<?>> expected = new LinkedHashMap<>();
    for (long start : naive.starts(date, 1)) {
      List<Plan> free =
          naive.plans(want, start, taken, List.of()).stream().filter(Plan::ok).toList();
      if (free.isEmpty()) continue;
      expected.put(
          start,
          List.of(
              free.stream().flatMap(plan -> plan.lead().stream()).toList(),
              free.stream().mapToLong(plan -> plan.time().to()).min().orElseThrow(),
              Math.min(
                  free.stream().mapToInt(Plan::leadSeats).sum(),
                  free.stream().mapToInt(Plan::pooledSeats).max().orElseThrow()),
              moving != null
                  ? 0
                  : free.stream()
                      .mapToLong(plan -> naive.price(want, plan.time()))
                      .min()
                      .orElseThrow()));
    }
    Map<Long, List<?>> offered = new LinkedHashMap<>();
    for (JsonObject opening :
        salon.openings(
            want.terms().id,
            date,
            date,
            moving == null ? query(want) : "&appointmentId=" + moving)) {
      offered.put(
          minute(opening, "start"),
          List.of(
              members(opening),
              minute(opening, "end"),
              opening.getInteger("capacity"),
              moving != null ? 0 : cents(opening)));
    }
    assertThat(offered).containsExactlyEntriesOf(expected);
    return List.copyOf(offered.keySet());
  }

  /** Each range fits whole and no longer, and every bookable start lies in one. */
  private void compareRanges() {
    Want want = aWant();
    if (want.terms().allDay) return;
    LocalDate date = shop.firstDate.plusDays(random.nextInt(4));
    List<Use> taken = naive.taken(null);
    String path =
        "%s/free-ranges?serviceId=%s&from=%s&to=%3$s%s"
            .formatted(salon.path(), want.terms().id, date, query(want));
    List<JsonObject> ranges = Client.items(salon.client().get(path), "ranges");
    for (JsonObject range : ranges) {
      long start = minute(range, "start");
      int minutes = (int) (minute(range, "end") - start);
      IntPredicate fits =
          length ->
              naive
                  .plan(
                      new Want(want.terms(), null, length, want.quantity(), Set.of("gaps")),
                      members(range),
                      start,
                      taken,
                      List.of())
                  .ok();
      assertThat(fits.test(minutes)).as("%s", range).isTrue();
      assertThat(fits.test(minutes + 1) && start + minutes < naive.day(date).to())
          .as("%s", range)
          .isFalse();
      MET.add("range");
    }
    for (long start : naive.starts(date, 1)) {
      for (Plan plan : naive.plans(want.waiving("gaps"), start, taken, List.of())) {
        if (!plan.ok()) continue;
        assertThat(ranges)
            .anyMatch(
                range ->
                    members(range).equals(plan.lead())
                        && minute(range, "start") <= start
                        && plan.time().to() <= minute(range, "end"));
      }
    }
  }

  private void visit() {
    List<Want> steps =
        Stream.generate(this::aWant)
            .limit(8)
            .filter(want -> !want.terms().allDay && !want.terms().noGaps)
            .limit(2 + random.nextInt(2))
            .toList();
    if (steps.size() < 2) return;
    int maxWait = shop.pick(List.of(0, 10, 20));
    LocalDate date = shop.firstDate.plusDays(1 + random.nextInt(2));
    List<Use> taken = naive.taken(null);
    List<Long> possible =
        naive.starts(date, 1).stream()
            .filter(start -> naive.canVisit(steps, start, maxWait, taken))
            .toList();
    JsonObject visit =
        JsonObject.of(
            "steps",
            steps.stream().map(NaiveModelTest::choice).toList(),
            "maxWaitMinutes",
            maxWait);

    Answer found =
        salon
            .client()
            .post(
                salon.path() + "/visits/search",
                visit.copy().put("from", date.toString()).put("to", date.toString()));
    assertThat(Client.items(found, "visits"))
        .extracting(plan -> minute(plan, "start"))
        .isEqualTo(possible);

    long start =
        shop.pick(possible.isEmpty() || random.nextInt(3) == 0 ? naive.starts(date, 1) : possible);
    Answer held =
        salon
            .client()
            .post(
                "/v1/visits", visit.put("shopId", salon.id()).put("start", RandomShop.text(start)));
    assertThat(held.status()).isEqualTo(possible.contains(start) ? 201 : 409);
    MET.add(held.status() == 201 ? "visit" : "no visit");
    if (held.status() != 201) return;
    long end = start;
    for (int i = 0; i < steps.size(); i++) {
      JsonObject hold = Client.items(held, "appointments").get(i);
      Want step = i == 0 ? steps.get(0) : steps.get(i).waiving("grid", "horizon");
      assertThat(minute(hold, "start") - end).isBetween(0L, i == 0 ? 0L : maxWait);
      keep(
          step,
          among(naive.plans(step, minute(hold, "start"), naive.taken(null), List.of()), hold),
          hold);
      end = minute(hold, "end");
    }
  }

  private void series(long first) {
    Want want = aWant();
    LocalDateTime local = naive.local(first);
    boolean skip = random.nextInt(4) > 0;
    Answer answer =
        salon
            .client()
            .post(
                "/v1/series",
                wish(want, first).put("count", RandomShop.WEEKS).put("skipClashes", skip));
    Iterator<JsonObject> made =
        answer.status() == 201 ? Client.items(answer, "appointments").iterator() : null;
    List<String> preferred = List.of();
    List<String> clashes = new ArrayList<>();
    for (int week = 0; week < RandomShop.WEEKS; week++) {
      long start =
          week == 0
              ? first
              : naive.whenTheClockShows(
                  local.toLocalDate().plusWeeks(week), local.getHour() * 60 + local.getMinute());
      List<Plan> plans =
          naive.plans(
              week == 0 ? want : want.waiving("horizon"), start, naive.taken(null), preferred);
      MET.add(NaiveShop.outcome(plans).equals("ok") ? "series date" : "series clash");
      if (!NaiveShop.outcome(plans).equals("ok")) {
        clashes.add(start + " " + NaiveShop.outcome(plans));
      } else if (made != null) {
        JsonObject booking = made.next();
        keep(want, among(plans, booking), booking);
        if (preferred.isEmpty()) preferred = members(booking);
      }
    }
    assertThat(answer.json().getJsonArray("clashes").stream().map(JsonObject.class::cast))
        .extracting(clash -> minute(clash, "start") + " " + clash.getString("code"))
        .isEqualTo(clashes);
    boolean refused =
        clashes.size() == RandomShop.WEEKS
            || clashes.contains(first + " too_far")
            || (!skip && !clashes.isEmpty());
    assertThat(answer.status()).isEqualTo(refused ? 409 : 201);
  }

  /** With no help from the model: a start can be held exactly if the node offers it. */
  private void tryEveryStart() {
    Want want = aWant();
    LocalDate date = shop.firstDate.plusDays(1 + random.nextInt(2));
    List<Long> offered =
        salon.openings(want.terms().id, date, date, query(want)).stream()
            .map(slot -> minute(slot, "start"))
            .toList();
    assertThat(naive.starts(date, 1)).containsAll(offered);
    ApiClient client = salon.client().raw();
    for (long start : naive.starts(date, 1)) {
      Answer answer =
          client.post("/v1/holds", wish(want, start)).expect(offered.contains(start) ? 201 : 409);
      MET.add(offered.contains(start) ? "offered" : "hidden");
      if (offered.contains(start))
        client.send("DELETE", "/v1/holds/" + answer.id(), null).expect(204);
    }
  }

  /** The plan that an appointment follows, which must be one of those that fit. */
  private static Plan among(List<Plan> plans, JsonObject appointment) {
    Range time = new Range(minute(appointment, "start"), minute(appointment, "end"));
    return plans.stream()
        .filter(
            plan ->
                plan.ok()
                    && plan.members().equals(members(appointment))
                    && plan.time().equals(time))
        .findFirst()
        .orElseThrow(() -> new AssertionError(appointment + " is none of " + plans));
  }

  private JsonObject wish(Want want, long start) {
    return choice(want)
        .put("shopId", salon.id())
        .put("start", RandomShop.text(start))
        .put("override", List.copyOf(want.waived()));
  }

  private static JsonObject choice(Want want) {
    JsonObject choice = JsonObject.of("serviceId", want.terms().id, "quantity", want.quantity());
    if (want.stylist() != null) choice.put("stylistId", want.stylist());
    return want.minutes() == null ? choice : choice.put("durationMinutes", want.minutes());
  }

  private static String query(Want want) {
    return choice(want).stream()
        .skip(1)
        .map(field -> "&" + field.getKey() + "=" + field.getValue())
        .collect(Collectors.joining());
  }

  private static List<String> members(JsonObject json) {
    return Stream.of("stylistIds", "resourceIds")
        .flatMap(field -> json.getJsonArray(field).stream())
        .map(String::valueOf)
        .toList();
  }

  private static long minute(JsonObject json, String field) {
    return OffsetDateTime.parse(json.getString(field)).toEpochSecond() / 60;
  }

  private static long cents(JsonObject json) {
    return new BigDecimal(json.getString("price")).movePointRight(2).longValueExact();
  }
}
