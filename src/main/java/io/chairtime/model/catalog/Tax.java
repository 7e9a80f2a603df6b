package io.chairtime.model.catalog;

import io.chairtime.model.Require;
import java.math.BigDecimal;
import java.util.Currency;

/** A shop's sales tax, which its listed prices either include or have added. */
public record Tax(BigDecimal percent, boolean included) {
  public static final Tax NONE = new Tax(BigDecimal.ZERO, true);

  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  public Tax {
    Require.percent("taxPercent", percent);
  }

  /** The tax that goes with a listed amount. */
  public BigDecimal on(BigDecimal listed, Currency currency) {
    if (percent.signum() == 0) return BigDecimal.ZERO;
    return Price.divide(
        listed.multiply(percent), included ? HUNDRED.add(percent) : HUNDRED, currency);
  }
}
