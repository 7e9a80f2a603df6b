package io.chairtime.model.appointment;

import io.chairtime.model.Require;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * How a booking was paid at the front desk.
 *
 * @param tip paid on top of the price. It is no part of revenue, refunds or commissions.
 */
public record DeskPayment(@Nullable Method method, @Nullable BigDecimal tip) {
  /** The means of payment. */
  public enum Method {
    CASH,
    CARD,
    OTHER
  }

  public DeskPayment {
    if (tip != null) Require.amount("tip", tip);
  }

  /** Returns null if nothing is known of the payment. */
  public static @Nullable DeskPayment of(@Nullable Method method, @Nullable BigDecimal tip) {
    return method == null && tip == null ? null : new DeskPayment(method, tip);
  }

  /** Adds a further payment for the same booking. The tips add up, and the later method stands. */
  DeskPayment plus(DeskPayment later) {
    return new DeskPayment(
        later.method == null ? method : later.method,
        tip == null ? later.tip : later.tip == null ? tip : tip.add(later.tip));
  }
}
