package io.chairtime.store.booking;

import io.chairtime.store.node.NodeRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The SQL for the queue of payments that are to be compared with Stripe. */
public final class PaymentCheckRows {
  /**
   * The condition that an overdue appointment {@code a} must wait at time {@code $1}, because one
   * of its payments may have been made. If Stripe cannot be asked, it waits for 15 minutes. A
   * booking that has money, or has some on its way, is overdue only for an answer, which does not
   * depend on Stripe.
   */
  static final String DELAYS_LAPSE =
      """
      exists (select from payments p join payment_checks c using (intent_id)
              where p.appointment_id = a.id and p.state in ('OPEN', 'FAILED')
                and not coalesce(json_or_null(a.extras) -> 'particulars' ?| array['processing', 'charge', 'paidAt'], false)
                and (c.failures < 5 or a.lapses_at > $1::timestamptz - interval '15 minutes'))\
      """;

  /**
   * A check that this process is to make. The migration that adds the table explains the columns.
   */
  public record Claimed(
      String intentId, Instant activeAt, long wakes, int failures, int keyRound) {}

  private PaymentCheckRows() {}

  /** Notes that something has happened to a payment, and asks for a check at once. */
  public static Future<Void> wake(Sql sql, String intentId, Instant now) {
    return sql.run(
        "update payment_checks set check_at = 'epoch', active_at = $2, wakes = wakes + 1 where"
            + " intent_id = $1",
        intentId,
        Sql.timestamp(now));
  }

  /**
   * Asks for a check of each open payment whose booking has changed. Looking for them here spares
   * the commit of every unpaid booking a statement.
   */
  public static Future<Void> wakeForChangedBookings(Sql sql) {
    return sql.run(
        """
        update payment_checks set check_at = 'epoch', booking_version = null, wakes = wakes + 1
        where intent_id = any(array(
          select intent_id from payment_checks c join payments p using (intent_id)
          where booking_version is not null
            and booking_version <> (select version from appointments where id = p.appointment_id)
          for update of c skip locked))
        """);
  }

  public static Future<List<Claimed>> claim(Sql sql, UUID process, Instant now, int most) {
    return sql.list(
        """
        update payment_checks set claimed_by = $1, claimed_at = now()
        where intent_id = any(array(
          select intent_id from payment_checks where check_at <= $2 and %s
          order by check_at limit $3::int for update skip locked))
        returning intent_id, active_at, wakes, failures, key_round
        """
            .formatted(NodeRows.UNCLAIMED),
        row ->
            new Claimed(
                row.getString("intent_id"),
                Sql.instant(row, "active_at"),
                row.getLong("wakes"),
                row.getInteger("failures"),
                row.getInteger("key_round")),
        process,
        Sql.timestamp(now),
        most);
  }

  /**
   * Ends a check that worked.
   *
   * @param next when to check again, or null for never
   * @param bookingVersion the version that the check saw, if a change to the booking matters
   */
  public static Future<Void> done(
      Sql sql, Claimed check, @Nullable Instant next, @Nullable Integer bookingVersion) {
    return sql.run(
        """
        update payment_checks set claimed_by = null, failures = 0, booking_version = $4,
          check_at = case when wakes = $2 then $3 else check_at end
        where intent_id = $1
        """,
        check.intentId,
        check.wakes,
        next == null ? null : Sql.timestamp(next),
        bookingVersion);
  }

  public static Future<Void> failed(Sql sql, Claimed check, @Nullable Instant next) {
    return sql.run(
        """
        update payment_checks set claimed_by = null, failures = failures + 1,
          check_at = case when wakes = $2 then $3 else check_at end
        where intent_id = $1
        """,
        check.intentId,
        check.wakes,
        next == null ? null : Sql.timestamp(next));
  }

  public static Future<Void> useNewKey(Sql sql, String intentId) {
    return sql.run(
        "update payment_checks set key_round = key_round + 1 where intent_id = $1", intentId);
  }
}
