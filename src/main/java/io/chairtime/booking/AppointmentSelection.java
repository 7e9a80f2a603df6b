package io.chairtime.booking;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.HoldRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the SQL that selects the appointments of a shop {@code s} for a list. It chooses an index
 * that leads to the matching rows, so that a list does not read the rest of the shop's history.
 */
final class AppointmentSelection {
  /** Only a cancelled or rejected booking can have been removed, so no other's JSON is parsed. */
  static final String NOT_REMOVED =
      "(status not in ('rejected', 'cancelled') or " + AppointmentRows.REMOVAL + " is null)";

  /** The condition of the index {@code appointments_removed}. */
  static final String REMOVED =
      "status in ('rejected', 'cancelled') and " + AppointmentRows.REMOVAL + " is not null";

  private static final Set<AppointmentStatus> BOOKING_STATUSES =
      EnumSet.range(AppointmentStatus.RESERVED, AppointmentStatus.NO_SHOW);

  /** A list that covers no more of the past than this simply reads all of it. */
  private static final Duration SHORT_RANGE = Duration.ofDays(31);

  private final List<@Nullable Object> arguments = new ArrayList<>();
  private final List<String> conditions = new ArrayList<>();
  private final RequestOrigin viewer;
  private final AppointmentFilter filter;
  private final Instant now;
  private final List<AppointmentStatus> bookingStatuses;
  private final boolean withHolds;

  /** Selects one customer's bookings, if the list has no others. */
  private final @Nullable String ofCustomer;

  /** The bookings that the viewer has access to, ready for another condition. */
  private final String bookings;

  /** A stylist, resource or partner that every appointment in the list has. */
  private @Nullable Long participant;

  /** The filter's stylist, resource and bounds are left to the caller. */
  AppointmentSelection(RequestOrigin viewer, AppointmentFilter filter, Instant now) {
    this.viewer = viewer;
    this.filter = filter;
    this.now = now;
    // The statement for holds expects the time in $1.
    where("%s::timestamptz is not null", Sql.timestamp(now));
    where(
        "status = any(%s)",
        filter.statuses().stream().map(AppointmentStatus::label).toArray(String[]::new));
    conditions.add(
        filter.trashed()
            ? REMOVED + " and " + AppointmentRows.REMOVAL + " = 'TRASHED'"
            : NOT_REMOVED);
    bookingStatuses = BOOKING_STATUSES.stream().filter(filter.statuses()::contains).toList();

    AppointmentAccess reach = viewer.reach();
    String accessible = AppointmentRows.BOOKED + " where ";
    if (reach instanceof AppointmentAccess.MadeWith own) {
      accessible += "email_key = " + argument(own.emailKey()) + " and ";
    } else if (reach instanceof AppointmentAccess.ReferredBy own) {
      accessible += "partner_id = " + argument(own.partnerId()) + " and ";
      participant = own.partnerId();
    } else if (reach != null && !(reach instanceof AppointmentAccess.WithStylist)) {
      throw Problem.forbidden("A token or a code opens no list.");
    }
    bookings = accessible;
    if (filter.customerId() != null)
      ofCustomer =
          bookings + "customer_id = any(customer_ids(" + argument(filter.customerId()) + "))";
    else ofCustomer = reach instanceof AppointmentAccess.MadeWith ? bookings + "true" : null;
    withHolds =
        (reach == null || reach instanceof AppointmentAccess.WithStylist)
            && ofCustomer == null
            && filter.statuses().stream().anyMatch(AppointmentStatus::isHold);
  }

  /** Returns the placeholder for a new argument. */
  String argument(@Nullable Object value) {
    arguments.add(value);
    return "$" + arguments.size();
  }

  @Nullable Object[] arguments() {
    return arguments.toArray();
  }

  /** Adds a condition, in which {@code %s} stands for the value. */
  void where(String condition, @Nullable Object value) {
    conditions.add(condition.formatted(argument(value)));
  }

  /** Adds a condition that only appointments with this stylist or resource meet. */
  void whereWith(String condition, long resourceId) {
    where(condition, resourceId);
    participant = resourceId;
  }

  boolean hasEveryBookingStatus() {
    return bookingStatuses.size() == BOOKING_STATUSES.size();
  }

  /** What a statement that uses {@link #rows} must begin with. */
  String prefix() {
    return ofCustomer == null ? "" : "with own as materialized (" + ofCustomer + ") ";
  }

  /**
   * The shop's matching bookings and holds, as a union of parts that have no row in common.
   *
   * @param opening an expression for the first start that is included
   * @param closing an expression for the first start that is excluded
   * @param limit if not null, each part has only this many rows, those that start first
   */
  String rows(String opening, String closing, @Nullable String limit) {
    Parts parts = new Parts(opening, closing, limit);
    if (ofCustomer != null) parts.add("select * from own where id >> 33 = s.id");
    else if (bookingStatuses.isEmpty()) parts.add(bookings + "false");
    else if (filter.trashed() || isShort()) parts.addBookings("true");
    else if (goesByStatus()) bookingStatuses.forEach(parts::addByStatus);
    else if (participant != null) parts.addByDays("true", List.of(participant.toString()));
    else parts.addBookings("true");
    if (withHolds) parts.add(HoldRows.UNBOOKED + " and id >= s.id << 33 and id < (s.id + 1) << 33");
    return String.join(" union all ", parts.queries);
  }

  /**
   * Runs the statements that use {@link #rows}, in one snapshot.
   *
   * @param shopIds null for all the company's shops
   */
  <T> Future<T> read(Sql sql, @Nullable Collection<Long> shopIds, Supplier<Future<T>> statements) {
    Future<Void> indexed =
        usesDays()
            ? AppointmentDayRows.PROGRESS.advance(sql, viewer.companyId(), shopIds, now)
            : succeededFuture();
    return indexed.compose(
        ready ->
            sql.inSnapshot(
                () -> {
                  // Postgres cannot estimate these conditions. If it expects few rows, it sorts all
                  // of a shop's, instead of following an index until the page is full.
                  Future<Void> set = sql.run("set local enable_sort = off");
                  Future<T> found = statements.get();
                  return Sql.all(set, found).compose(done -> found);
                }));
  }

  private boolean usesDays() {
    if (ofCustomer != null || filter.trashed() || isShort()) return false;
    return goesByStatus()
        ? bookingStatuses.stream().anyMatch(AppointmentStatus::isPending)
        : participant != null;
  }

  /** Most of a history is completed, so a participant narrows such a list down further. */
  private boolean goesByStatus() {
    return !hasEveryBookingStatus()
        && (participant == null || !bookingStatuses.contains(AppointmentStatus.COMPLETED));
  }

  private boolean isShort() {
    if (filter.from() == null) return false;
    Instant end = filter.from().opening(ZoneOffset.UTC).plus(SHORT_RANGE);
    return !end.isBefore(now)
        || (filter.to() != null && !end.isBefore(filter.to().closing(ZoneOffset.UTC)));
  }

  /** The parts of one union. */
  private final class Parts {
    private final List<String> queries = new ArrayList<>();
    private final String opening;
    private final String closing;
    private final @Nullable String limit;

    Parts(String opening, String closing, @Nullable String limit) {
      this.opening = opening;
      this.closing = closing;
      this.limit = limit;
    }

    void add(String source) {
      queries.add(matching(source));
    }

    void addBookings(String condition) {
      add(bookings + "shop_id = s.id and " + condition);
    }

    /** The statuses that are not pending have the index {@code appointments_ended}. */
    void addByStatus(AppointmentStatus status) {
      String condition = "status = '" + status.label() + "'";
      if (!status.isPending()) addBookings(condition);
      else if (participant == null) addByDays(condition, List.of(status.label()));
      else addByDays(condition, List.of(status.label(), participant.toString()));
    }

    /** Reads the indexed days that have all these keys, and everything after the indexed days. */
    void addByDays(String condition, List<String> keys) {
      String until = AppointmentDayRows.PROGRESS.until("s.id");
      String day = "starts_at >= d.day and starts_at < d.day + interval '24 hours'";
      queries.add(
          """
          (select a.* from appointment_days d cross join lateral %s a
           where %s and d.day > %s - interval '24 hours' and d.day < least(%s, %s) %s)
          """
              .formatted(
                  matching(bookings + "shop_id = s.id and " + day + " and " + condition),
                  AppointmentDayRows.having(
                      keys.stream().map(AppointmentSelection.this::argument).toList()),
                  opening,
                  closing,
                  until,
                  limit == null ? "" : "order by d.day, a.starts_at, a.id limit " + limit));
      addBookings("starts_at >= " + until + " and " + condition);
    }

    /** The offset keeps Postgres from merging this with the query around it. */
    private String matching(String source) {
      return "(select * from (%s) a where starts_at >= %s and starts_at < %s and %s %s)"
          .formatted(
              source,
              opening,
              closing,
              String.join(" and ", conditions),
              limit == null ? "offset 0" : "order by starts_at, id limit " + limit);
    }
  }
}
