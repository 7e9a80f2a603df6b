package io.chairtime.model.catalog;

import io.chairtime.model.Require;
import java.math.BigDecimal;
import java.util.Currency;

/** A shop's sales tax. It is either included in the listed prices or added to them. */
public record Tax(BigDecimal percent, boolean included) {
  public static final Tax NONE = new Tax(BigDecimal.ZERO, true);

  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  public Tax {
    Require.percent("taxPercent", percent);
  }

  /** Returns the tax that is included in a listed amount, or is to be added to it. */
  public BigDecimal on(BigDecimal listed, Currency currency) {
    if (percent.signum() == 0) return BigDecimal.ZERO;
    return Price.divide(
        listed.multiply(percent), included ? HUNDRED.add(percent) : HUNDRED, currency);
  }
}
