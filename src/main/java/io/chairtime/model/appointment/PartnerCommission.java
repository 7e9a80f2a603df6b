package io.chairtime.model.appointment;

import io.chairtime.model.Page;
import io.chairtime.model.catalog.Price;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;

/**
 * A partner's share of a booking's price, earned at the first payment. A refund adds a reversal
 * with a negative amount.
 */
public record PartnerCommission(
    long partnerId,
    long appointmentId,
    BigDecimal amount,
    Currency currency,
    boolean reversal,
    Instant at) {
  /** A page of a partner's commissions in one UTC month, with the totals of the whole month. */
  public record Statement(
      YearMonth month, Map<Currency, BigDecimal> totals, Page<PartnerCommission> lines) {}

  /** The commission that a booking's first payment earns, if a partner made it. */
  public static Optional<PartnerCommission> earned(Appointment paid, Instant now) {
    Price price = paid.placement().price();
    return Optional.ofNullable(paid.particulars().referral())
        .map(
            referral ->
                new PartnerCommission(
                    referral.partnerId(),
                    paid.id(),
                    Price.round(
                        price.amount().multiply(referral.commissionPercent()).movePointLeft(2),
                        price.currency()),
                    price.currency(),
                    false,
                    now));
  }
}
