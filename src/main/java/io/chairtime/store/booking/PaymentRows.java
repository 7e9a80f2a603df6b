package io.chairtime.store.booking;

import io.chairtime.model.appointment.Payment;
import io.chairtime.store.node.NodeRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The SQL for Stripe PaymentIntents and for the queue of refunds. */
public final class PaymentRows {
  /** A refund that this process is to attempt. */
  public record Claimed(Payment payment, int attempts) {}

  private PaymentRows() {}

  public static Future<Optional<Payment>> find(Sql sql, String intentId) {
    return sql.first("select * from payments where intent_id = $1", PaymentRows::read, intentId);
  }

  /** The payments of an appointment, oldest first. */
  public static Future<List<Payment>> of(Sql sql, long appointmentId) {
    return sql.list(
        "select * from payments where appointment_id = $1 order by created_at, intent_id",
        PaymentRows::read,
        appointmentId);
  }

  public static Future<Void> insert(Sql sql, Payment payment) {
    return sql.run(
        """
        insert into payments (intent_id, company_id, appointment_id, account, amount, currency, state, created_at)
        values ($1, $2, $3, $4, $5::text::numeric, $6, $7, $8) on conflict do nothing
        """,
        payment.intentId(),
        payment.companyId(),
        payment.appointmentId(),
        payment.account(),
        payment.amount().toPlainString(),
        payment.currency().getCurrencyCode(),
        payment.state().name(),
        Sql.timestamp(payment.createdAt()));
  }

  /**
   * Changes a payment's state, but only if it is in one of the {@code from} states. Returns whether
   * it changed.
   */
  public static Future<Boolean> step(
      Sql sql,
      String intentId,
      Set<Payment.State> from,
      Payment.State to,
      @Nullable String detail) {
    return sql.count(
            """
            update payments set state = $3, detail = coalesce($4, detail), claimed_by = null, attempts = 0,
              due_at = case when $3 = 'REFUND_DUE' then timestamptz 'epoch' end
            where intent_id = $1 and state = any($2)
            """,
            intentId,
            from.stream().map(Enum::name).toArray(String[]::new),
            to.name(),
            detail)
        .map(count -> count == 1);
  }

  public static Future<List<Claimed>> claimRefunds(Sql sql, UUID process, Instant now, int most) {
    return sql.list(
        """
        update payments set claimed_by = $1, claimed_at = now(), attempts = attempts + 1
        where intent_id = any(array(
          select intent_id from payments where due_at <= $2 and %s
          order by due_at limit $3::int for update skip locked))
        returning *
        """
            .formatted(NodeRows.UNCLAIMED),
        row -> new Claimed(read(row), row.getInteger("attempts")),
        process,
        Sql.timestamp(now),
        most);
  }

  public static Future<Void> retryRefund(Sql sql, String intentId, String detail, Instant at) {
    return sql.run(
        "update payments set detail = $2, due_at = $3, claimed_by = null where intent_id = $1 and"
            + " state = 'REFUND_DUE'",
        intentId,
        detail,
        Sql.timestamp(at));
  }

  private static Payment read(Row row) {
    return new Payment(
        row.getString("intent_id"),
        row.getLong("company_id"),
        row.getLong("appointment_id"),
        row.getString("account"),
        row.getBigDecimal("amount"),
        Currency.getInstance(row.getString("currency")),
        Payment.State.valueOf(row.getString("state")),
        row.getString("detail"),
        Sql.instant(row, "created_at"));
  }
}
