package io.chairtime.model.catalog;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/**
 * What an appointment costs, exactly, in its currency's own number of digits.
 *
 * @param amount all that the customer pays
 * @param tax the part of that which is tax
 * @param deposit the part of that which is due in advance
 */
public record Price(BigDecimal amount, Currency currency, BigDecimal tax, BigDecimal deposit) {
  public Price {
    amount = round(amount, currency);
    tax = round(tax, currency);
    deposit = round(deposit, currency);
  }

  public Price(BigDecimal amount, Currency currency) {
    this(amount, currency, BigDecimal.ZERO, BigDecimal.ZERO);
  }

  public static BigDecimal round(BigDecimal amount, Currency currency) {
    return amount.setScale(currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
  }

  /** Rounds the exact quotient, once. */
  static BigDecimal divide(BigDecimal amount, BigDecimal by, Currency currency) {
    return amount.divide(by, currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
  }
}
