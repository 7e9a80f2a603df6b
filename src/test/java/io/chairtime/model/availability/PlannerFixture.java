package io.chairtime.model.availability;

import com.google.common.base.Splitter;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.OnlineBookingSettings;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.ShopProfile;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.model.catalog.Tax;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.model.time.WallClock;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A shop in Berlin with one service, for asking a {@link Planner}. A test changes the fields that
 * it is about. A time such as "10:00" is on Monday, 1 March 2027, and a list is separated by
 * spaces.
 */
final class PlannerFixture {
  static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final LocalDate MONDAY = LocalDate.of(2027, 3, 1);
  private static final long SHOP = 1;
  private static final long SERVICE = 1;

  /** The stylists and resources that a test can add. Each one's id is its place in this list. */
  private static final List<String> NAMES =
      List.of("no one", "mike", "priya", "room1", "room2", "steamer");

  Instant now = at("06:00");
  int slotMinutes = 30;
  int noticeMinutes = 0;
  int horizonDays = 365;
  List<Holiday> holidays = List.of();
  String breaks = "";
  String blocks = "";

  ServiceTiming timing = ServiceTiming.plain(60);
  Pricing pricing = Pricing.fixed(BigDecimal.valueOf(30));
  Service.Assignment assignment = Service.Assignment.BALANCED;
  List<DayOfWeek> weekdays = List.of(DayOfWeek.values());
  boolean preventGaps = false;
  List<String> pools = List.of();
  List<Service.Variation> variations = List.of();

  @Nullable String stylist;
  @Nullable String resource;
  @Nullable Integer minutes;
  int quantity = 1;
  @Nullable String overrides;
  List<SeatInterval> planned = List.of();
  private final Random random = new Random(1);

  private final Map<Long, String> shifts = new HashMap<>();
  private final Map<Long, Integer> seats = new HashMap<>();
  private final List<SeatInterval> booked = new ArrayList<>();

  /** Adds a stylist or a resource with the same shifts on every day, or changes them. */
  void works(String name, String hours) {
    works(name, hours, 1);
  }

  void works(String name, String hours, int capacity) {
    shifts.put(idOf(name), hours);
    seats.put(idOf(name), capacity);
  }

  /** Books times such as "10:00-11:00" on the first seat, or "10:00-11:00@1" on another. */
  void book(String name, @Nullable String times) {
    for (String time : words(times)) booked.add(interval(name, time));
  }

  /** "booked", or the code of the refusal. */
  String outcome(String start) {
    return orRefusal(
        () -> {
          var unused = place(start);
          return "booked";
        });
  }

  /** The names of the stylists and resources that are taken, or the code of the refusal. */
  String assigned(String start) {
    return orRefusal(
        () ->
            place(start).everyone().stream()
                .map(id -> NAMES.get(id.intValue()))
                .collect(Collectors.joining(" ")));
  }

  AssignedSlot place(String start) {
    ShopCatalog catalog = catalog();
    ServiceChoice choice =
        new ServiceChoice(
            SERVICE,
            stylist == null ? null : idOf(stylist),
            resource == null ? null : idOf(resource),
            minutes,
            quantity);
    ResolvedServiceChoice resolved = ResolvedServiceChoice.of(catalog, choice, waived()).forClaim();
    long minute = EpochMinutes.floor(at(start));
    CalendarSnapshot calendar =
        new CalendarSnapshot(catalog, resolved.relevantTime(new MinuteRange(minute, minute + 1)));
    for (long id : resolved.resourceIds()) calendar.add(id, mondayOf(id));
    return new Planner(resolved, calendar, now).place(at(start), planned, random);
  }

  Set<OverridableRule> waived() {
    return words(overrides).stream()
        .map(word -> OverridableRule.valueOf(word.toUpperCase(Locale.ROOT)))
        .collect(Collectors.toSet());
  }

  ShopCatalog catalog() {
    Shop.Settings settings =
        new Shop.Settings(
            "Salon",
            BERLIN,
            Currency.getInstance("EUR"),
            slotMinutes,
            1800,
            noticeMinutes,
            horizonDays,
            false,
            OnlineBookingSettings.DEFAULTS,
            ShopProfile.DEFAULTS,
            Tax.NONE,
            BookingDeadlinePolicies.DEFAULTS,
            holidays);
    Service service =
        new Service(
            SERVICE,
            new Service.Details(
                "Cut", null, timing, pricing, assignment, weekdays, preventGaps, null, null, false),
            shifts.keySet().stream().filter(PlannerFixture::isStylist).toList(),
            pools.stream()
                .map(pool -> words(pool).stream().map(PlannerFixture::idOf).toList())
                .toList(),
            variations);
    return new ShopCatalog(
        new Company(1, "Chain", List.of(), List.of(), SubscriptionPlan.UNLIMITED),
        new Shop(SHOP, 1, "salon", "key", settings),
        shifts.entrySet().stream()
            .map(entry -> member(entry.getKey(), entry.getValue(), settings))
            .toList(),
        List.of(service));
  }

  static String orRefusal(Supplier<String> request) {
    try {
      return request.get();
    } catch (Problem problem) {
      return problem.code() == Problem.Code.INVALID_REQUEST
          ? "invalid " + problem.field()
          : problem.code().name().toLowerCase(Locale.ROOT);
    }
  }

  /** Reads "10:00", "2027-03-02T10:00", or the same with an offset. */
  static Instant at(String time) {
    if (time.contains("+")) return OffsetDateTime.parse(time).toInstant();
    return LocalDateTime.parse(time.contains("T") ? time : MONDAY + "T" + time)
        .atZone(BERLIN)
        .toInstant();
  }

  static long idOf(String name) {
    if (!NAMES.contains(name)) throw new IllegalArgumentException("Unknown name: " + name);
    return NAMES.indexOf(name);
  }

  static List<SeatInterval> intervals(String name, String times) {
    return words(times).stream().map(time -> interval(name, time)).toList();
  }

  private static SeatInterval interval(String name, String time) {
    List<String> parts = Splitter.onPattern("[-@]").splitToList(time);
    return new SeatInterval(
        idOf(name),
        parts.size() > 2 ? Integer.parseInt(parts.get(2)) : 0,
        EpochMinutes.floor(at(parts.get(0))),
        EpochMinutes.floor(at(parts.get(1))));
  }

  private StylistDay.Taken mondayOf(long id) {
    StylistDay day = new StylistDay(id, WallClock.of(BERLIN).span(MONDAY, MONDAY));
    long owner = 0;
    for (SeatInterval interval : booked) {
      if (interval.resourceId() == id) day.add(Claim.lasting(++owner, List.of(interval)));
    }
    return day.snapshot(StylistDay.NO_ONE, now.toEpochMilli());
  }

  private ShopCatalog.Member member(long id, String hours, Shop.Settings settings) {
    String name = NAMES.get((int) id);
    List<DayOfWeek> everyDay = List.of(DayOfWeek.values());
    Schedule schedule =
        new Schedule(
            everyDay.stream().collect(Collectors.toMap(day -> day, day -> ranges(hours))),
            ranges(breaks).stream()
                .map(range -> new Schedule.Break(everyDay, range, "Break"))
                .toList(),
            Map.of());
    List<Block> blocked =
        intervals(name, blocks).stream()
            .map(
                time ->
                    new Block.Details(
                        EpochMinutes.toInstant(time.from()),
                        EpochMinutes.toInstant(time.to()),
                        null))
            .map(details -> new Block(1, SHOP, id, BERLIN, details))
            .toList();
    Resource.Kind kind = isStylist(id) ? Resource.Kind.STYLIST : Resource.Kind.THING;
    return new ShopCatalog.Member(
        new Resource(id, kind, name, new Resource.Details(name, null, seats.getOrDefault(id, 1))),
        new WorkingTime(settings, List.of(), schedule, blocked),
        List.of());
  }

  private static boolean isStylist(long id) {
    return id <= idOf("priya");
  }

  private static List<TimeOfDayRange> ranges(String hours) {
    return words(hours).stream()
        .map(
            range ->
                TimeOfDayRange.between(
                    minuteOfDay(range.substring(0, 5)), minuteOfDay(range.substring(6))))
        .toList();
  }

  private static int minuteOfDay(String time) {
    return LocalTime.parse(time).toSecondOfDay() / 60;
  }

  private static List<String> words(@Nullable String text) {
    return text == null ? List.of() : Splitter.on(' ').omitEmptyStrings().splitToList(text);
  }
}
