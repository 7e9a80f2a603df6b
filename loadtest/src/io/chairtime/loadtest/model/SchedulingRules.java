package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.GRID;
import static io.chairtime.loadtest.model.ModelState.HORIZON_DAYS;
import static io.chairtime.loadtest.model.ModelState.NONE;

import com.google.common.collect.Sets;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.chairtime.loadtest.model.ModelState.Schedule;
import io.chairtime.loadtest.model.ModelState.Seat;
import io.chairtime.loadtest.model.ModelState.Service;
import io.chairtime.loadtest.model.ModelState.Shape;
import io.chairtime.loadtest.model.ModelState.Shift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * The model's scheduling rules: who could serve a request, and whether they can at a given start.
 * It checks minute by minute and appointment by appointment, with no index and no cache.
 *
 * @param stylists those in the shop who could take it
 * @param rooms the rooms that could take it; just {@link ModelState#NONE} if it needs no room
 * @param moving the appointment whose own time is not in the way
 * @param ownStart that appointment's start, to which notice, horizon and grid no longer apply
 */
record SchedulingRules(
    ModelState world,
    RequestedSlot wish,
    Shape shape,
    List<Long> stylists,
    List<Long> rooms,
    long moving,
    long ownStart) {
  /** Ordered from the worst result to the best. */
  private static final List<String> VERDICTS =
      List.of("outside_hours", "off_grid", "slot_taken", "ok");

  /** Throws {@link Refused} if the request names something that cannot be booked at any time. */
  static SchedulingRules of(ModelState world, RequestedSlot wish) {
    Service service = world.services().get(wish.service());
    Refused.when(!world.shops().containsKey(wish.shop()), "not_found");
    if (service == null) throw new Refused("not_found");
    return resolve(world, wish, service, NONE, NONE);
  }

  /**
   * A booking that moves keeps its length, buffers and price. It may keep its stylist and room even
   * if the service no longer lists them.
   */
  static SchedulingRules toMove(
      ModelState world, Appointment booking, long stylist, boolean anyHours) {
    Place place = booking.place();
    RequestedSlot old = booking.wish();
    Set<Long> stylists = new TreeSet<>(Set.of(place.stylist()));
    Set<Long> rooms = new TreeSet<>();
    if (place.room() != NONE) rooms.add(place.room());
    Service listed = world.services().get(old.service());
    if (listed != null) {
      stylists.addAll(listed.stylists());
      rooms.addAll(listed.rooms());
    }
    long named = stylist == NONE ? place.stylist() : stylist;
    return resolve(
        world,
        new RequestedSlot(old.shop(), old.service(), named, old.quantity(), anyHours),
        new Service(old.service(), place.shape(), List.copyOf(stylists), List.copyOf(rooms)),
        booking.id(),
        place.start());
  }

  /** A new length is planned like a new booking, unless the service has been deleted. */
  static SchedulingRules toResize(ModelState world, Appointment booking, int minutes) {
    Place place = booking.place();
    RequestedSlot old = booking.wish();
    List<Long> ownRoom = place.room() == NONE ? List.of() : List.of(place.room());
    Service own = new Service(old.service(), place.shape(), List.of(place.stylist()), ownRoom);
    Service service = world.services().getOrDefault(old.service(), own);
    Shape shape =
        new Shape(
            minutes, service.shape().before(), service.shape().after(), place.shape().price());
    return resolve(
        world,
        new RequestedSlot(old.shop(), old.service(), place.stylist(), old.quantity(), true),
        new Service(old.service(), shape, service.stylists(), service.rooms()),
        booking.id(),
        place.start());
  }

  /** For a past visit, to which the notice does not apply. */
  SchedulingRules allowing(long start) {
    return new SchedulingRules(world, wish, shape, stylists, rooms, moving, start);
  }

  private static SchedulingRules resolve(
      ModelState world, RequestedSlot wish, Service service, long moving, long ownStart) {
    Predicate<Long> isHere = id -> world.works(wish.shop(), id);
    List<Long> stylists = service.stylists().stream().filter(isHere).toList();
    if (wish.stylist() != NONE) {
      Refused.when(!isHere.test(wish.stylist()), "not_found");
      Refused.when(!stylists.contains(wish.stylist()), "invalid_request");
      stylists = List.of(wish.stylist());
    }
    List<Long> rooms = service.rooms().stream().filter(isHere).toList();
    for (List<Long> group : List.of(stylists, rooms)) {
      boolean tooSmall =
          group.stream().allMatch(id -> world.resource(id).seats() < wish.quantity());
      Refused.when(!group.isEmpty() && tooSmall, "invalid_request");
    }
    return new SchedulingRules(
        world,
        wish,
        service.shape(),
        stylists,
        service.rooms().isEmpty() ? List.of(NONE) : rooms,
        moving,
        ownStart);
  }

  /** Whether every minute is on the shift, and in no block or holiday. */
  static boolean isWorkingTime(ModelState world, Schedule post, long from, long to) {
    Shift shift = world.shifts().get(post);
    if (shift == null) return false;
    for (long minute = from; minute < to; minute++) {
      if (!shift.has(minute)
          || world.holidays().contains(minute / DAY)
          || world.shop(post.shop()).holidays().contains(minute / DAY)) return false;
    }
    return world.blocks().values().stream()
        .filter(block -> block.post().equals(post) && block.to() > world.now())
        .noneMatch(block -> block.from() < to && from < block.to());
  }

  /** Bookings take a seat in every shop, and holds only in their own. */
  static boolean isFree(ModelState world, long shop, Seat seat, long from, long to, long except) {
    return world.appointments().values().stream()
        .filter(other -> other.place().busyFrom() < to && from < other.takenTo())
        .filter(other -> other.id() != except && other.takesTime(world.now()))
        .filter(other -> !other.isHold() || other.shop() == shop)
        .noneMatch(other -> other.place().seats().contains(seat));
  }

  /**
   * Returns "ok" or the code of the refusal. Time that a concurrent call may have taken counts as
   * taken.
   *
   * @param anyDistance true for the later dates of a series, to which the horizon does not apply
   */
  String verdict(long start, boolean anyDistance, ConcurrentClaims concurrent) {
    if (start != ownStart) {
      if (start < world.now() + world.shop(wish.shop()).notice()) return "too_soon";
      if (!anyDistance && start / DAY > world.now() / DAY + HORIZON_DAYS) return "too_far";
    }
    return stylists.stream()
        .map(stylist -> verdict(stylist, start, concurrent))
        .max(Comparator.comparingInt(VERDICTS::indexOf))
        .orElse("outside_hours");
  }

  /** Every choice of seats that would do with this stylist and room. */
  List<Place> places(long start, long stylist, long room) {
    if (!stylists.contains(stylist)
        || !rooms.contains(room)
        || !verdict(stylist, start, ConcurrentClaims.NONE).equals("ok")
        || !isOpen(room, start)) return List.of();
    List<Place> places = new ArrayList<>();
    for (Set<Seat> own : choices(stylist, start)) {
      for (Set<Seat> inRoom : choices(room, start))
        places.add(new Place(start, shape, stylist, room, Set.copyOf(Sets.union(own, inRoom))));
    }
    return places;
  }

  /** The bookable starts in a range of time. */
  List<Long> openings(long from, long to, ConcurrentClaims concurrent) {
    return LongStream.iterate(from, start -> start < to, start -> start + GRID / 2)
        .filter(start -> verdict(start, false, concurrent).equals("ok"))
        .boxed()
        .toList();
  }

  List<Long> freeStylists(long start) {
    return stylists.stream()
        .filter(id -> verdict(id, start, ConcurrentClaims.NONE).equals("ok"))
        .toList();
  }

  /** The free seats of the stylists or of the rooms, whichever are fewer. */
  int capacity(long start) {
    int seats = freeStylists(start).stream().mapToInt(id -> freeSeats(id, start).size()).sum();
    if (rooms.contains(NONE)) return seats;
    return Math.min(
        seats,
        rooms.stream()
            .filter(id -> isOpen(id, start) && hasSeats(id, start, ConcurrentClaims.NONE))
            .mapToInt(id -> freeSeats(id, start).size())
            .sum());
  }

  private String verdict(long stylist, long start, ConcurrentClaims concurrent) {
    if (!wish.anyHours()) {
      if (!isOpen(stylist, start) || rooms.stream().noneMatch(room -> isOpen(room, start)))
        return "outside_hours";
      Shift shift = Objects.requireNonNull(world.shifts().get(new Schedule(wish.shop(), stylist)));
      if (start != ownStart && (start % DAY - shift.from()) % GRID != 0) return "off_grid";
    }
    boolean hasRoom =
        rooms.stream().anyMatch(room -> isOpen(room, start) && hasSeats(room, start, concurrent));
    return hasRoom && hasSeats(stylist, start, concurrent) ? "ok" : "slot_taken";
  }

  private boolean isOpen(long resource, long start) {
    return resource == NONE
        || wish.anyHours()
        || isWorkingTime(
            world, new Schedule(wish.shop(), resource), start, start + shape.minutes());
  }

  private boolean hasSeats(long resource, long start, ConcurrentClaims concurrent) {
    if (resource == NONE) return true;
    return freeSeats(resource, start).size() >= wish.quantity()
        && !concurrent.mayHaveTaken(resource, start - shape.before(), busyTo(start));
  }

  private Set<Set<Seat>> choices(long resource, long start) {
    if (resource == NONE) return Set.of(Set.of());
    Set<Seat> free = freeSeats(resource, start);
    return free.size() < wish.quantity() ? Set.of() : Sets.combinations(free, wish.quantity());
  }

  private Set<Seat> freeSeats(long resource, long start) {
    Set<Seat> free = new LinkedHashSet<>();
    for (int number = 0; number < world.resource(resource).seats(); number++) {
      Seat seat = new Seat(resource, number);
      if (isFree(world, wish.shop(), seat, start - shape.before(), busyTo(start), moving))
        free.add(seat);
    }
    return free;
  }

  private long busyTo(long start) {
    return start + shape.minutes() + shape.after();
  }
}
