package io.chairtime.store.booking;

import io.chairtime.model.appointment.OnlineRefund;
import io.chairtime.model.appointment.Payment;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The SQL for Stripe PaymentIntents and their refunds. */
public final class PaymentRows {
  /** The condition on a row of appointments that agrees with {@code Billing.isPaid}. */
  public static final String IS_PAID =
      "(json_or_null(extras) #> '{particulars,paidAt}' is not null"
          + " and json_or_null(extras) #> '{particulars,refund}' is null)";

  /** What a row of appointments has earned: its price once completed or paid, less its refunds. */
  public static final String REVENUE =
      """
      case when %s or (status = 'completed' and json_or_null(extras) #> '{particulars,refund}' is null)
        then greatest(0, price - coalesce((json_or_null(extras) #>> '{particulars,balance,priceRefunded}')::numeric, 0))
        else 0 end\
      """
          .formatted(IS_PAID);

  private static final String SELECT =
      "select p.*, c.refund from payments p join payment_checks c using (intent_id) where ";

  private PaymentRows() {}

  public static Future<Optional<Payment>> find(Sql sql, String intentId) {
    return sql.first(SELECT + "intent_id = $1", PaymentRows::read, intentId);
  }

  /** The payments of an appointment, oldest first. */
  public static Future<List<Payment>> of(Sql sql, long appointmentId) {
    return sql.list(
        SELECT + "appointment_id = $1 order by created_at, intent_id",
        PaymentRows::read,
        appointmentId);
  }

  /** A trigger adds the payment's row in payment_checks. */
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

  /** Changes a payment's state, but only if it is in one of the {@code from} states. */
  public static Future<Void> step(
      Sql sql,
      String intentId,
      Set<Payment.State> from,
      Payment.State to,
      @Nullable String detail) {
    return sql.run(
        "update payments set state = $3, detail = coalesce($4, detail) where intent_id = $1 and"
            + " state = any($2)",
        intentId,
        from.stream().map(Enum::name).toArray(String[]::new),
        to.name(),
        detail);
  }

  /**
   * Makes all of a payment due for refund, unless it is already known to have been taken. The
   * amount and currency are those that Stripe took.
   */
  public static Future<Void> turnAway(
      Sql sql, String intentId, BigDecimal amount, Currency currency, String reason) {
    return sql.run(
        """
        update payments set state = 'REFUND_DUE', amount = $2::text::numeric, currency = $3, detail = $4
        where intent_id = $1 and state = any($5)
        """,
        intentId,
        amount.toPlainString(),
        currency.getCurrencyCode(),
        reason,
        Payment.UNPAID.stream().map(Enum::name).toArray(String[]::new));
  }

  /** Changes the refund of a payment that was taken. It must run in a transaction. */
  public static Future<Payment> changeRefund(
      Sql sql, String intentId, UnaryOperator<OnlineRefund> change, @Nullable String detail) {
    return sql.rows("select from payments where intent_id = $1 for update", intentId)
        .compose(locked -> find(sql, intentId))
        .map(Optional::orElseThrow)
        .compose(
            payment ->
                setRefund(sql, intentId, payment.amount(), change.apply(payment.refund()), detail))
        .compose(written -> find(sql, intentId))
        .map(Optional::orElseThrow);
  }

  /**
   * Stores a payment's refund, and the state that follows from it. This never sets {@code due_at},
   * because a node of release 1 refunds the whole of any payment that has one.
   */
  public static Future<Void> setRefund(
      Sql sql, String intentId, BigDecimal amount, OnlineRefund refund, @Nullable String detail) {
    return Sql.all(
        sql.run(
            """
            update payments set state = $2, detail = coalesce($3, detail),
              due_at = case when $2 = 'REFUND_DUE' then due_at end
            where intent_id = $1
            """,
            intentId,
            Payment.State.of(amount, refund).name(),
            detail),
        sql.run(
            "update payment_checks set refund = $2 where intent_id = $1",
            intentId,
            refund.equals(OnlineRefund.NONE) ? null : StoredJson.toText(refund)));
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
        Sql.instant(row, "created_at"),
        refundOf(row));
  }

  /** With no amounts stored, the state is about the whole payment, as it always is in release 1. */
  private static OnlineRefund refundOf(Row row) {
    BigDecimal all = row.getBigDecimal("amount");
    String stored = row.getString("refund");
    if (stored != null) {
      OnlineRefund refund = StoredJson.fromText(stored, OnlineRefund.class);
      return row.getValue("due_at") == null ? refund : refund.raisedTo(all);
    }
    return switch (Payment.State.valueOf(row.getString("state"))) {
      case OPEN, FAILED, CANCELLED, SUCCEEDED -> OnlineRefund.NONE;
      case REFUND_DUE -> OnlineRefund.NONE.raisedTo(all);
      case REFUND_FAILED -> OnlineRefund.NONE.raisedTo(all).givenUp();
      case REFUNDED -> OnlineRefund.of(List.of(new OnlineRefund.Attempt(all, false)));
    };
  }
}
