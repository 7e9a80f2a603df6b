package io.chairtime.store.booking;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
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
        null as customer_phone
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
          on conflict (id) do update set status = excluded.status, version = excluded.version
          where holds.version < excluded.version
          """;

  private static final String INSERT_OPENED =
      "insert into opened_orders select * from %s on conflict do nothing"
          .formatted(ColumnArrays.rows("id bigint, expires_at timestamptz"));

  private static final String NOT_SUBMITTED =
      "not exists (select from appointments a where a.order_id = %s and a.order_id <> a.id)";

  private HoldRows() {}

  public static Future<Optional<Appointment>> find(Sql sql, long id, Instant now) {
    return sql.first(SELECT.formatted("id = $2"), AppointmentColumns::read, Sql.timestamp(now), id);
  }

  /** Finds an order that was never submitted, including its released holds. */
  public static Future<Optional<StoredOrder>> findOrder(Sql sql, long orderId, Instant now) {
    return orders(
            sql,
            now,
            orderId,
            AppointmentIds.of(AppointmentIds.shopOf(orderId) + 1, 0),
            "order_id = $4",
            "id = $3",
            orderId)
        .map(found -> found.stream().findFirst());
  }

  /** A shop's orders that are still open. */
  public static Future<List<StoredOrder>> openOrders(Sql sql, long shopId, Instant now) {
    return orders(
        sql,
        now,
        AppointmentIds.of(shopId, 0),
        AppointmentIds.of(shopId + 1, 0),
        "expires_at > $4",
        "expires_at > $3",
        Sql.timestamp(now));
  }

  /** An order that has not been submitted. */
  public record StoredOrder(long id, Instant expiresAt, List<Appointment> holds) {}

  private static Future<List<StoredOrder>> orders(
      Sql sql,
      Instant now,
      long fromId,
      long toId,
      String holdCondition,
      String orderCondition,
      Object argument) {
    long firstHoldId = AppointmentIds.of(AppointmentIds.shopOf(fromId), 0);
    Future<List<StoredOrder>> opened =
        sql.list(
            "select id, expires_at from opened_orders o where id >= $1 and id < $2 and "
                + orderCondition
                + " and "
                + NOT_SUBMITTED.formatted("o.id"),
            row ->
                new StoredOrder(
                    row.getLong("id"), Sql.instant(row, "expires_at"), new ArrayList<>()),
            fromId,
            toId,
            argument);
    Future<List<Appointment>> holds =
        sql.list(
            SELECT.formatted(
                "id >= $2 and id < $3 and "
                    + holdCondition
                    + " and "
                    + NOT_SUBMITTED.formatted("h.order_id")),
            AppointmentColumns::read,
            Sql.timestamp(now),
            firstHoldId,
            toId,
            argument);
    return Sql.all(opened, holds)
        .map(
            read -> {
              Map<Long, StoredOrder> orders = new LinkedHashMap<>();
              for (StoredOrder order : opened.result()) orders.put(order.id, order);
              for (Appointment hold : holds.result()) {
                orders
                    .computeIfAbsent(
                        hold.orderId(),
                        id ->
                            new StoredOrder(
                                id, requireNonNull(hold.expiresAt()), new ArrayList<>()))
                    .holds
                    .add(hold);
              }
              return List.copyOf(orders.values());
            });
  }

  /** Pass {@code repeated} if some of the changes may have been written before. */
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
        IdempotencyReceiptRows.write(sql, receipts));
  }

  private static ColumnArrays<Appointment> columns(List<Appointment> holds) {
    return AppointmentColumns.of(holds, Function.identity())
        .instants(hold -> requireNonNull(hold.expiresAt()));
  }
}
