package io.chairtime.model.catalog;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/**
 * What an appointment costs, rounded to the currency's number of decimals.
 *
 * @param amount the total that the customer pays
 * @param tax the part of the total that is tax
 * @param deposit the part of the total that is due in advance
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

  public Price plus(Price other) {
    return new Price(
        amount.add(other.amount), currency, tax.add(other.tax), deposit.add(other.deposit));
  }

  public BigDecimal beforeTax() {
    return amount.subtract(tax);
  }

  /** The total as an hourly rate, for an appointment of this length. */
  public BigDecimal perHour(int minutes) {
    return divide(amount.multiply(BigDecimal.valueOf(60)), BigDecimal.valueOf(minutes), currency);
  }

  public static BigDecimal round(BigDecimal amount, Currency currency) {
    return amount.setScale(currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
  }

  /** Divides and rounds in one step, so that the result is not rounded twice. */
  static BigDecimal divide(BigDecimal amount, BigDecimal by, Currency currency) {
    return amount.divide(by, currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
  }
}
