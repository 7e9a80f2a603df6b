package io.chairtime.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/** An exact amount with its currency's own number of digits. */
public record Money(BigDecimal amount, Currency currency) {
  private static final BigDecimal LIMIT = BigDecimal.TEN.pow(12);

  public Money {
    amount = amount.setScale(currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
  }

  static void requireAmount(String field, BigDecimal amount) {
    if (amount.signum() < 0 || amount.scale() > 4 || amount.compareTo(LIMIT) >= 0) {
      throw Problem.invalid(field, "must not be negative, nor have over 12 digits and 4 decimals.");
    }
  }
}
