package io.chairtime.booking;

import static io.chairtime.http.JsonTypes.ID;

import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.HoldRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for numbered pages of appointments. Unlike {@link AppointmentListRows}, it reads every
 * matching row, in order to count them.
 */
public final class NumberedAppointmentPageRows {
  private final List<@Nullable Object> arguments = new ArrayList<>();
  private final List<String> conditions = new ArrayList<>();

  private NumberedAppointmentPageRows() {}

  /**
   * The filter's bounds must be instants. Holds are included only if the filter has a hold's
   * status.
   */
  public static Future<CountedList<Appointment>> read(
      Sql sql,
      RequestOrigin viewer,
      @Nullable Set<Long> shopIds,
      AppointmentFilter filter,
      List<AppointmentListTerms.Condition> more,
      AppointmentListTerms.Window window,
      Instant now) {
    NumberedAppointmentPageRows query = new NumberedAppointmentPageRows();
    AppointmentAccess reach = viewer.reach();
    query.where("%s::timestamptz is not null", Sql.timestamp(now));
    query.where(
        "status = any(%s)",
        filter.statuses().stream().map(AppointmentStatus::label).toArray(String[]::new));
    query.where(
        AppointmentRows.REMOVAL + " is not distinct from %s",
        filter.trashed() ? BookingDetails.Removal.TRASHED.name() : null);
    if (shopIds != null) query.where("s.id = any(%s)", Sql.array(shopIds));
    if (filter.from() != null)
      query.where("starts_at >= %s", Sql.timestamp(filter.from().opening(ZoneOffset.UTC)));
    if (filter.to() != null)
      query.where("starts_at < %s", Sql.timestamp(filter.to().closing(ZoneOffset.UTC)));
    if (filter.customerId() != null) query.where("customer_id = %s", filter.customerId());
    more.forEach(query::meet);

    String booked = AppointmentRows.BOOKED + " where shop_id = s.id";
    if (reach instanceof AppointmentAccess.MadeWith own) {
      String email = query.argument(own.emailKey());
      booked += " and email_key = " + email;
      query.conditions.add(
          "s.id in (select shop_id from appointments where email_key = " + email + ")");
    } else {
      query.where("s.company_id = %s", viewer.companyId());
      if (reach instanceof AppointmentAccess.ReferredBy own)
        booked += " and partner_id = " + query.argument(own.partnerId());
      else if (reach instanceof AppointmentAccess.WithStylist own)
        query.meet(new AppointmentListTerms.With(own.stylistId()));
      else if (reach != null) throw Problem.forbidden("A token or a code opens no list.");
    }
    boolean withHolds =
        (reach == null || reach instanceof AppointmentAccess.WithStylist)
            && filter.statuses().stream().anyMatch(AppointmentStatus::isHold);
    String rows =
        withHolds
            ? booked
                + " union all "
                + HoldRows.UNBOOKED
                + " and id >= s.id << 33 and id < (s.id + 1) << 33"
            : booked;
    return query.run(
        sql,
        "from shops s cross join lateral ("
            + rows
            + ") a where s.deleted_at is null and "
            + String.join(" and ", query.conditions),
        window);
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

  private Future<CountedList<Appointment>> run(
      Sql sql, String from, AppointmentListTerms.Window window) {
    String key =
        switch (window.key()) {
          case START -> "starts_at";
          case CREATED -> "a.created_at";
          case ID -> "a.id";
        };
    Future<Long> total = sql.number("select count(*) " + from, arguments.toArray());
    String page =
        " order by %1$s %2$s, a.id %2$s offset %3$s limit %4$s::int"
            .formatted(
                key,
                window.descending() ? "desc" : "asc",
                argument(window.offset()),
                argument(window.limit()));
    Future<List<Appointment>> items =
        sql.listSkippingBad(
            "appointment",
            "select a.*, s.time_zone " + from + page,
            AppointmentColumns::read,
            arguments.toArray());
    return Sql.all(total, items).map(read -> new CountedList<>(items.result(), total.result()));
  }

  private void meet(AppointmentListTerms.Condition condition) {
    if (condition instanceof AppointmentListTerms.OfService of) where("service_id = %s", of.id());
    else if (condition instanceof AppointmentListTerms.With with)
      where(
          "(%1$s = any(stylist_ids) or json_or_null(extras) -> 'resourceIds' @> to_jsonb(%1$s))",
          with.resourceId());
    else if (condition instanceof AppointmentListTerms.Paid paid)
      where("(json_or_null(extras) #> '{particulars,paidAt}' is not null) = %s", paid.paid());
    else if (condition instanceof AppointmentListTerms.Tagged tag)
      where(
          "json_or_null(extras) #> '{particulars,remarks,metadata}' -> %s::text is "
              + (tag.present() ? "not null" : "null"),
          tag.key());
    else if (condition instanceof AppointmentListTerms.ForUser user)
      where(
          "json_or_null(extras) #>> '{particulars,referral,userExternalId}' = %s",
          user.externalId());
  }

  private void where(String condition, @Nullable Object value) {
    conditions.add(condition.formatted(argument(value)));
  }

  private String argument(@Nullable Object value) {
    arguments.add(value);
    return "$" + arguments.size();
  }
}
