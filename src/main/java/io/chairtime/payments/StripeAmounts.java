package io.chairtime.payments;

import io.chairtime.model.Problem;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Set;

/**
 * Converts amounts to Stripe's smallest currency units, which differ from ISO 4217 for a few
 * currencies.
 */
final class StripeAmounts {
  private static final Set<String> NO_DECIMALS =
      Set.of(
          "BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF",
          "XOF", "XPF");
  private static final Set<String> THREE_DECIMALS = Set.of("BHD", "JOD", "KWD", "OMR", "TND");

  private StripeAmounts() {}

  /** Refuses an amount that Stripe cannot charge exactly. */
  static long of(BigDecimal amount, Currency currency) {
    String code = currency.getCurrencyCode();
    int digits = NO_DECIMALS.contains(code) ? 0 : THREE_DECIMALS.contains(code) ? 3 : 2;
    if (amount.stripTrailingZeros().scale() > Math.min(digits, 2))
      throw new Problem(
          Problem.Code.PAYMENT_REFUSED,
          "Stripe cannot charge exactly " + amount.toPlainString() + " " + code + ".");
    return amount.movePointRight(digits).longValueExact();
  }
}
