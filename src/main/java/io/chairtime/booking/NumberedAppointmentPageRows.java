package io.chairtime.booking;

import io.chairtime.model.CountedList;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.RecentBookings;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for numbered pages of appointments, with a total. A list that has a filter reads every
 * matching row, in order to count them.
 */
public final class NumberedAppointmentPageRows {
  /**
   * The bookings of shop {@code s} that were made last, and some more. The rows with the highest
   * ids give a time since which enough were made.
   */
  private static final String MADE_LAST =
      """
      select a.* from (select min(created_at) as since from (%s) highest) made cross join lateral (
        %s offset 0) a
      """;

  private final AppointmentSelection selection;
  private final AppointmentListTerms.Window window;

  private NumberedAppointmentPageRows(
      AppointmentSelection selection, AppointmentListTerms.Window window) {
    this.selection = selection;
    this.window = window;
  }

  /**
   * The filter's bounds must be instants. Holds are included only if the filter has a hold's
   * status.
   */
  static Future<CountedList<Appointment>> read(
      Sql sql,
      BookingCountRows counts,
      RequestOrigin viewer,
      @Nullable Set<Long> shopIds,
      AppointmentFilter filter,
      List<AppointmentListTerms.Condition> more,
      AppointmentListTerms.Window window,
      Instant now) {
    AppointmentSelection selection = new AppointmentSelection(viewer, filter, now);
    NumberedAppointmentPageRows query = new NumberedAppointmentPageRows(selection, window);
    AppointmentAccess reach = viewer.reach();
    if (reach instanceof AppointmentAccess.WithStylist own)
      query.meet(new AppointmentListTerms.With(own.stylistId()));
    more.forEach(query::meet);
    boolean everyBooking =
        reach == null
            && more.isEmpty()
            && selection.hasEveryBookingStatus()
            && filter.statuses().stream().noneMatch(AppointmentStatus::isHold)
            && filter.from() == null
            && filter.to() == null
            && filter.customerId() == null
            && !filter.trashed();
    return shopsOf(sql, viewer, shopIds)
        .compose(
            shops ->
                selection.read(
                    sql,
                    shops,
                    () ->
                        everyBooking
                            ? query.readEvery(sql, shops, counts.total(sql, shops, now))
                            : query.readMatching(sql, shops, filter)));
  }

  /**
   * The appointments, in any status, that start at given times in given shops. The two lists are
   * read in pairs.
   */
  public static Future<List<Appointment>> startingAt(
      Sql sql, long companyId, List<Long> shopIds, List<Instant> starts) {
    return sql.list(
        "select a.*, s.time_zone from (select distinct * from unnest($2::bigint[],"
            + " $3::timestamptz[])) w (shop, at) join shops s on s.id = w.shop and s.company_id ="
            + " $1 cross join lateral ("
            + AppointmentRows.BOOKED
            + " where shop_id = w.shop and starts_at = w.at offset 0) a",
        AppointmentColumns::read,
        companyId,
        shopIds.toArray(Long[]::new),
        starts.stream().map(Sql::timestamp).toArray(OffsetDateTime[]::new));
  }

  private static Future<List<Long>> shopsOf(
      Sql sql, RequestOrigin viewer, @Nullable Set<Long> shopIds) {
    String shops =
        "select id from shops where deleted_at is null and ($1::bigint[] is null or id = any($1))"
            + " and ";
    return viewer.reach() instanceof AppointmentAccess.MadeWith own
        ? sql.list(
            shops + "id = any(array(select shop_id from appointments where email_key = $2))",
            row -> row.getLong(0),
            Sql.array(shopIds),
            own.emailKey())
        : sql.list(
            shops + "company_id = $2",
            row -> row.getLong(0),
            Sql.array(shopIds),
            viewer.companyId());
  }

  private Future<CountedList<Appointment>> readMatching(
      Sql sql, List<Long> shops, AppointmentFilter filter) {
    String rows =
        selection.rows(
            filter.from() == null
                ? "timestamptz '-infinity'"
                : time(filter.from().opening(ZoneOffset.UTC)),
            filter.to() == null
                ? "timestamptz 'infinity'"
                : time(filter.to().closing(ZoneOffset.UTC)),
            null);
    String from = inEachShop(selection.argument(Sql.array(shops)), rows);
    Future<Long> total =
        sql.number(selection.prefix() + "select count(*) " + from, selection.arguments());
    return page(sql, selection.prefix(), from, total, selection.arguments());
  }

  /** Reads from each shop only the bookings that can be on this page or an earlier one. */
  private Future<CountedList<Appointment>> readEvery(
      Sql sql, List<Long> shops, Future<Long> total) {
    String bookings = AppointmentRows.BOOKED + " where " + AppointmentSelection.NOT_REMOVED;
    String inShop = bookings + " and shop_id = s.id";
    String first = "%s limit %s".formatted(direction(), window.offset() + window.limit());
    String byId = bookings + " and id >= s.id << 33 and id < (s.id + 1) << 33 order by id " + first;
    String rows =
        switch (window.key()) {
          case START -> inShop + " order by starts_at " + direction() + ", id " + first;
          case ID -> byId;
          case CREATED ->
              window.descending()
                  ? MADE_LAST.formatted(byId, RecentBookings.madeSince(inShop, "since"))
                  : inShop;
        };
    return page(sql, "", inEachShop("$1", rows), total, new Object[] {Sql.array(shops)});
  }

  private Future<CountedList<Appointment>> page(
      Sql sql, String prefix, String from, Future<Long> total, @Nullable Object[] arguments) {
    String key =
        switch (window.key()) {
          case START -> "starts_at";
          case CREATED -> "created_at";
          case ID -> "id";
        };
    Future<List<Appointment>> items =
        sql.listSkippingBad(
            "appointment",
            "%s select a.*, s.time_zone %s order by a.%s %4$s, a.id %4$s offset %5$s limit %6$s"
                .formatted(prefix, from, key, direction(), window.offset(), window.limit()),
            AppointmentColumns::read,
            arguments);
    return Sql.all(total, items).map(read -> new CountedList<>(items.result(), total.result()));
  }

  /** The offset keeps Postgres from reading an index of all shops for the sake of its order. */
  private static String inEachShop(String shopIds, String rows) {
    return "from shops s cross join lateral (select * from (%s) a offset 0) a where s.id = any(%s)"
        .formatted(rows, shopIds);
  }

  private String direction() {
    return window.descending() ? "desc" : "asc";
  }

  private String time(Instant instant) {
    return selection.argument(Sql.timestamp(instant)) + "::timestamptz";
  }

  private void meet(AppointmentListTerms.Condition condition) {
    if (condition instanceof AppointmentListTerms.OfService of)
      selection.where("service_id = %s", of.id());
    else if (condition instanceof AppointmentListTerms.With with)
      selection.whereWith(
          "(%1$s = any(stylist_ids) or json_or_null(extras) -> 'resourceIds' @> to_jsonb(%1$s))",
          with.resourceId());
    else if (condition instanceof AppointmentListTerms.WithAny any)
      selection.where(
          "exists (select from unnest(%s::bigint[]) as w (id) where w.id = any(stylist_ids) or"
              + " json_or_null(extras) -> 'resourceIds' @> to_jsonb(w.id))",
          any.resourceIds().toArray(Long[]::new));
    else if (condition instanceof AppointmentListTerms.Refunded refunded)
      selection.where(
          "(json_or_null(extras) #>> '{particulars,refund}' is not distinct from 'DONE') = %s",
          refunded.refunded());
    else if (condition instanceof AppointmentListTerms.Paid paid)
      selection.where(PaymentRows.IS_PAID + " = %s", paid.paid());
    else if (condition instanceof AppointmentListTerms.Tagged tag)
      selection.where(
          "json_or_null(extras) #> '{particulars,remarks,metadata}' -> %s::text is "
              + (tag.present() ? "not null" : "null"),
          tag.key());
    else if (condition instanceof AppointmentListTerms.ForUser user)
      selection.where(
          "json_or_null(extras) #>> '{particulars,referral,userExternalId}' = %s",
          user.externalId());
  }
}
