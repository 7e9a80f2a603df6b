package io.chairtime.loadtest.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The model's state for one company, in plain lists and maps. Variables call it a {@code world}.
 * Every shop is in UTC. A time is a count of minutes since 1970, and a day is a count of days. Only
 * {@link #with} changes a state, and it changes a copy.
 *
 * @param holidays the company's holidays, as days
 */
record ModelState(
    long now,
    List<Long> holidays,
    Map<Long, Shop> shops,
    Map<Long, Resource> resources,
    Map<Schedule, Shift> shifts,
    Map<Long, Block> blocks,
    Map<Long, Service> services,
    Map<Long, Appointment> appointments,
    Map<Long, Entry> waitlist) {
  static final int DAY = 1440;
  static final int GRID = 30;
  static final int HORIZON_DAYS = 16;
  static final int OFFER_MINUTES = 15;

  /** Stands for "none" or "anyone" in place of an id. */
  static final long NONE = 0;

  static final long NEVER = Long.MAX_VALUE;

  /** A shop. Its stylists' shifts usually begin near {@code opens}, a minute of the day. */
  record Shop(
      long id, int opens, int notice, int holdMinutes, String firstStatus, List<Long> holidays) {}

  /** A stylist or a room. */
  record Resource(long id, boolean room, int seats) {
    String path() {
      return (room ? "/resources/" : "/stylists/") + id;
    }
  }

  /** A resource in a shop. */
  record Schedule(long shop, long resource) {}

  /** Working hours, which are the same every day. */
  record Shift(int from, int to) {
    boolean has(long time) {
      return from <= time % DAY && time % DAY < to;
    }
  }

  record Block(long id, Schedule post, long from, long to) {}

  /** A service's length, its buffers and its price for one seat. */
  record Shape(int minutes, int before, int after, int price) {}

  /** A service. If it lists rooms, it needs one of them as well as a stylist. */
  record Service(long id, Shape shape, List<Long> stylists, List<Long> rooms) {}

  record Seat(long resource, int number) {}

  /** What a client asks for, apart from the time. */
  record RequestedSlot(long shop, long service, long stylist, int quantity, boolean anyHours) {}

  /** When and with whom an appointment is. */
  record Place(long start, Shape shape, long stylist, long room, Set<Seat> seats) {
    long end() {
      return start + shape.minutes;
    }

    long busyFrom() {
      return start - shape.before;
    }

    long busyTo() {
      return end() + shape.after;
    }

    List<Long> resources() {
      return room == NONE ? List.of(stylist) : List.of(stylist, room);
    }
  }

  /**
   * What a booking was before a step that can be undone.
   *
   * @param later the dates of its series that were cancelled with it
   */
  record Before(String status, long until, List<Long> later) {}

  /**
   * A hold or a booking.
   *
   * @param until when a hold expires or a reservation lapses
   * @param freedAt from when a no-show or an early finish gave its seats back
   */
  record Appointment(
      long id,
      long order,
      RequestedSlot wish,
      Place place,
      String status,
      long until,
      boolean trashed,
      long freedAt,
      @Nullable Before before) {
    Appointment(
        long id,
        long order,
        RequestedSlot wish,
        Place place,
        String status,
        long until,
        boolean trashed) {
      this(id, order, wish, place, status, until, trashed, NEVER, null);
    }

    long shop() {
      return wish.shop;
    }

    boolean is(String... statuses) {
      return List.of(statuses).contains(status);
    }

    boolean isHold() {
      return is("held", "released");
    }

    boolean isPending() {
      return is("reserved", "requested", "confirmed");
    }

    boolean takesTime(long now) {
      if (is("completed", "no_show")) return freedAt > place.start;
      return is("held") ? now < until : isPending();
    }

    long takenTo() {
      return Math.min(place.busyTo(), freedAt);
    }

    boolean isOverdue(long now) {
      return is("reserved") && until <= now;
    }

    Appointment as(String next) {
      long deadline = next.equals("released") ? until : NEVER;
      return new Appointment(id, order, wish, place, next, deadline, trashed, freedAt, null);
    }

    /** Ends the booking in a way that can be undone. */
    Appointment ended(String next, long freed, List<Long> later) {
      Before was = new Before(status, until, later);
      return new Appointment(id, order, wish, place, next, NEVER, trashed, freed, was);
    }

    Appointment restored(Before was) {
      return new Appointment(id, order, wish, place, was.status, was.until, trashed);
    }

    Appointment at(Place moved) {
      return new Appointment(id, order, wish, moved, status, until, trashed);
    }

    Appointment inTrash() {
      return new Appointment(id, order, wish, place, status, until, true, freedAt, null);
    }
  }

  /** A waitlist entry. It is open until it has had an offer or has been withdrawn. */
  record Entry(long id, RequestedSlot wish, long from, long to, boolean open) {
    Entry closed() {
      return new Entry(id, wish, from, to, false);
    }
  }

  static ModelState empty(long now) {
    return new ModelState(
        now, List.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of());
  }

  ModelState at(long time) {
    return new ModelState(
        time,
        new ArrayList<>(holidays),
        new TreeMap<>(shops),
        new TreeMap<>(resources),
        new LinkedHashMap<>(shifts),
        new TreeMap<>(blocks),
        new TreeMap<>(services),
        new TreeMap<>(appointments),
        new TreeMap<>(waitlist));
  }

  ModelState with(Consumer<ModelState> change) {
    ModelState copy = at(now);
    change.accept(copy);
    return copy;
  }

  ModelState withAll(List<Appointment> changed) {
    return with(next -> changed.forEach(one -> next.appointments.put(one.id, one)));
  }

  Shop shop(long id) {
    return Objects.requireNonNull(shops.get(id));
  }

  Resource resource(long id) {
    return Objects.requireNonNull(resources.get(id));
  }

  Appointment appointment(long id) {
    return Objects.requireNonNull(appointments.get(id));
  }

  boolean works(long shop, long resource) {
    return shifts.containsKey(new Schedule(shop, resource));
  }

  List<Appointment> where(Predicate<Appointment> test) {
    return appointments.values().stream().filter(test).toList();
  }

  /** The pending bookings that pass the test and have not yet ended. */
  List<Appointment> toCome(Predicate<Appointment> test) {
    return where(one -> one.isPending() && one.place.end() > now && test.test(one));
  }

  /** The open waitlist entries, in the order in which they joined each shop's list. */
  List<Entry> waiting() {
    return waitlist.values().stream()
        .filter(entry -> entry.open && entry.to > now && shops.containsKey(entry.wish.shop))
        .toList();
  }
}
