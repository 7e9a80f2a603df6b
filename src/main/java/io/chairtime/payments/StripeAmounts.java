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
    if (!isExact(amount, currency))
      throw new Problem(
          Problem.Code.PAYMENT_REFUSED,
          "Stripe cannot charge exactly " + amount.toPlainString() + " " + code + ".");
    return amount.movePointRight(digitsOf(currency)).longValueExact();
  }

  /** Converts back, to the currency's own number of decimals unless that would lose some. */
  static BigDecimal toAmount(long units, Currency currency) {
    BigDecimal amount = BigDecimal.valueOf(units, digitsOf(currency)).stripTrailingZeros();
    return amount.setScale(Math.max(amount.scale(), currency.getDefaultFractionDigits()));
  }

  static void requireExact(BigDecimal refund, Currency currency) {
    if (!isExact(refund, currency))
      throw Problem.invalid(
          "amount", "has more decimals than Stripe can refund in " + currency + ".");
  }

  private static boolean isExact(BigDecimal amount, Currency currency) {
    return amount.stripTrailingZeros().scale() <= Math.min(digitsOf(currency), 2);
  }

  private static int digitsOf(Currency currency) {
    String code = currency.getCurrencyCode();
    return NO_DECIMALS.contains(code) ? 0 : THREE_DECIMALS.contains(code) ? 3 : 2;
  }
}
