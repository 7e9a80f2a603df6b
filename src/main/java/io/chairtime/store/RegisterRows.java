package io.chairtime.store;

import static io.chairtime.http.Types.ID;

import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Counted;
import io.chairtime.model.Origin;
import io.chairtime.model.Particulars;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.model.Register;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts and pages through appointments. Unlike {@link AppointmentList}, it reads all that match.
 */
public final class RegisterRows {
  private final List<@Nullable Object> arguments = new ArrayList<>();
  private final List<String> conditions = new ArrayList<>();

  private RegisterRows() {}

  /** Bounds must be instants. Holds count only where a status names them. */
  public static Future<Counted<Appointment>> read(
      Sql sql,
      Origin viewer,
      @Nullable Set<Long> shopIds,
      AppointmentFilter filter,
      List<Register.Condition> more,
      Register.Window window,
      Instant now) {
    RegisterRows query = new RegisterRows();
    Reach reach = viewer.reach();
    query.where("%s::timestamptz is not null", Sql.timestamp(now));
    query.where(
        "status = any(%s)", filter.statuses().stream().map(Status::label).toArray(String[]::new));
    query.where(
        AppointmentRows.REMOVAL + " is not distinct from %s",
        filter.trashed() ? Particulars.Removal.TRASHED.name() : null);
    if (shopIds != null) query.where("s.id = any(%s)", Sql.array(shopIds));
    if (filter.from() != null)
      query.where("starts_at >= %s", Sql.timestamp(filter.from().opening(ZoneOffset.UTC)));
    if (filter.to() != null)
      query.where("starts_at < %s", Sql.timestamp(filter.to().closing(ZoneOffset.UTC)));
    if (filter.customerId() != null) query.where("customer_id = %s", filter.customerId());
    more.forEach(query::meet);

    String booked = AppointmentRows.BOOKED + " where shop_id = s.id";
    if (reach instanceof Reach.MadeWith own) {
      String email = query.argument(own.emailKey());
      booked += " and email_key = " + email;
      query.conditions.add(
          "s.id in (select shop_id from appointments where email_key = " + email + ")");
    } else {
      query.where("s.company_id = %s", viewer.companyId());
      if (reach instanceof Reach.ReferredBy own)
        booked += " and partner_id = " + query.argument(own.partnerId());
      else if (reach instanceof Reach.WithStylist own)
        query.meet(new Register.With(own.stylistId()));
      else if (reach != null) throw Problem.forbidden("A token or a code opens no list.");
    }
    boolean withHolds =
        (reach == null || reach instanceof Reach.WithStylist)
            && filter.statuses().stream().anyMatch(Status::isHold);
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

  /** In any status, at any of the starts, each in the shop at its place in the other list. */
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

  private Future<Counted<Appointment>> run(Sql sql, String from, Register.Window window) {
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
    return Sql.all(total, items).map(read -> new Counted<>(items.result(), total.result()));
  }

  private void meet(Register.Condition condition) {
    if (condition instanceof Register.OfService of) where("service_id = %s", of.id());
    else if (condition instanceof Register.With with)
      where(
          "(%1$s = any(stylist_ids) or json_or_null(extras) -> 'resourceIds' @> to_jsonb(%1$s))",
          with.resourceId());
    else if (condition instanceof Register.Paid paid)
      where("(json_or_null(extras) #> '{particulars,paidAt}' is not null) = %s", paid.paid());
    else if (condition instanceof Register.Tagged tag)
      where(
          "json_or_null(extras) #> '{particulars,remarks,metadata}' -> %s::text is "
              + (tag.present() ? "not null" : "null"),
          tag.key());
    else if (condition instanceof Register.ForUser user)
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
