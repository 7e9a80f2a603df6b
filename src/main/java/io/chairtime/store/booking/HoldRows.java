package io.chairtime.store.booking;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The SQL for holds and empty orders, which write-behind copies from the journal. */
public final class HoldRows {
  /**
   * Every hold that has not become an appointment, with the columns that {@link
   * AppointmentColumns#read} takes. Its status is as of the instant in {@code $1}.
   */
  public static final String UNBOOKED =
      """
      select id, order_id,
        case when status = 'released' or exists (select from appointments a where a.order_id = h.order_id and a.order_id <> a.id)
               then 'released'
             when expires_at <= $1 then 'expired'
             else 'held' end as status,
        service_id, stylist_ids, starts_at, minutes, price, currency, intervals, created_at, version,
        extras, expires_at, null::bigint as customer_id, null as customer_name, null as customer_email,
        null as customer_phone, null as customer_language
      from holds h
      where not exists (select from appointments a where a.id = h.id)\
      """;

  private static final String SELECT =
      "select h.*, s.time_zone from ("
          + UNBOOKED
          + " and %s) h join shops s on s.id = h.id >> 33 order by h.id";

  private static final String INSERT =
      "insert into holds (%s, expires_at) select %s, expires_at from %s "
          .formatted(
              AppointmentColumns.NAMES,
              AppointmentColumns.VALUES,
              ColumnArrays.rows(AppointmentColumns.TYPED + ", expires_at timestamptz"));

  private static final String UPSERT =
      INSERT
          + """
          on conflict (id) do update set status = excluded.status, version = excluded.version,
            extras = case when excluded.status = 'held' then excluded.extras else holds.extras end
          where holds.version < excluded.version
          """;

  private static final String INSERT_OPENED =
      "insert into opened_orders select * from %s on conflict do nothing"
          .formatted(ColumnArrays.rows("id bigint, expires_at timestamptz"));

  private static final String NOT_SUBMITTED =
      "not exists (select from appointments a where a.order_id = %s and a.order_id <> a.id)";

  private static final String SELECT_OPENED =
      "select id, expires_at from opened_orders o where %s and " + NOT_SUBMITTED.formatted("o.id");
  private static final String SELECT_UNSUBMITTED =
      SELECT.formatted("%s and " + NOT_SUBMITTED.formatted("h.order_id"));

  private HoldRows() {}

  public static Future<Optional<Appointment>> find(Sql sql, long id, Instant now) {
    return sql.first(SELECT.formatted("id = $2"), AppointmentColumns::read, Sql.timestamp(now), id);
  }

  /** Finds an order that was never submitted, including its released holds. */
  public static Future<Optional<StoredOrder>> findOrder(Sql sql, long orderId, Instant now) {
    long shopId = AppointmentIds.shopOf(orderId);
    Future<List<StoredOrder>> opened =
        sql.list(SELECT_OPENED.formatted("id = $1"), HoldRows::emptyOrder, orderId);
    Future<List<Appointment>> holds =
        sql.list(
            SELECT_UNSUBMITTED.formatted("id >= $2 and id < $3 and order_id = $4"),
            AppointmentColumns::read,
            Sql.timestamp(now),
            AppointmentIds.of(shopId, 0),
            AppointmentIds.of(shopId + 1, 0),
            orderId);
    return Sql.all(opened, holds)
        .map(read -> orders(opened.result(), holds.result()).stream().findFirst());
  }

  /** The orders that are still open, for each shop that has any. */
  static Future<Map<Long, List<StoredOrder>>> openOrdersOfEach(PerShopQuery shops, Instant now) {
    String open = "id >= wanted_shop << 33 and id < (wanted_shop + 1) << 33 and expires_at > $1";
    Future<ListMultimap<Long, StoredOrder>> opened =
        shops.list(SELECT_OPENED.formatted(open), HoldRows::emptyOrder, Sql.timestamp(now));
    Future<ListMultimap<Long, Appointment>> holds =
        shops.list(
            SELECT_UNSUBMITTED.formatted(open), AppointmentColumns::read, Sql.timestamp(now));
    return Sql.all(opened, holds)
        .map(
            read ->
                orders(opened.result().values(), holds.result().values()).stream()
                    .collect(Collectors.groupingBy(order -> AppointmentIds.shopOf(order.id))));
  }

  /** An order that has not been submitted. */
  public record StoredOrder(long id, Instant expiresAt, List<Appointment> holds) {}

  private static StoredOrder emptyOrder(Row row) {
    return new StoredOrder(row.getLong("id"), Sql.instant(row, "expires_at"), new ArrayList<>());
  }

  /** Adds each hold to its order, which has a row of its own only if it was opened empty. */
  private static Collection<StoredOrder> orders(
      Collection<StoredOrder> opened, Collection<Appointment> holds) {
    Map<Long, StoredOrder> orders = new LinkedHashMap<>();
    for (StoredOrder order : opened) orders.put(order.id, order);
    for (Appointment hold : holds) {
      orders
          .computeIfAbsent(
              hold.orderId(),
              id -> new StoredOrder(id, requireNonNull(hold.expiresAt()), new ArrayList<>()))
          .holds
          .add(hold);
    }
    return orders.values();
  }

  /** Without {@code repeated} it is quicker, but fails if Postgres has a new hold or a key. */
  public static Future<Void> write(Sql sql, List<HoldChange> changes, boolean repeated) {
    // One statement cannot change a row twice, so only each hold's latest version is written.
    Map<Long, Appointment> latest = new LinkedHashMap<>(2 * changes.size());
    List<HoldChange> openings = new ArrayList<>();
    List<IdempotencyReceipt> receipts = new ArrayList<>();
    for (HoldChange change : changes) {
      if (change.holds().isEmpty()) openings.add(change);
      for (Appointment hold : change.holds()) latest.put(hold.id(), hold);
      if (change.receipt() != null) receipts.add(change.receipt());
    }
    // Checking for conflicts slows an insert down, so new holds, which cannot conflict, skip it.
    Map<Boolean, List<Appointment>> byIsNew =
        latest.values().stream()
            .collect(Collectors.partitioningBy(hold -> hold.version() == 1 && !repeated));
    return Sql.all(
        columns(requireNonNull(byIsNew.get(true))).write(sql, INSERT),
        columns(requireNonNull(byIsNew.get(false))).write(sql, UPSERT),
        new ColumnArrays<>(openings)
            .longs(HoldChange::orderId)
            .instants(HoldChange::expiresAt)
            .write(sql, INSERT_OPENED),
        repeated
            ? IdempotencyReceiptRows.write(sql, receipts)
            : IdempotencyReceiptRows.insert(sql, receipts));
  }

  private static ColumnArrays<Appointment> columns(List<Appointment> holds) {
    return AppointmentColumns.of(holds, Function.identity())
        .instants(hold -> requireNonNull(hold.expiresAt()));
  }
}
