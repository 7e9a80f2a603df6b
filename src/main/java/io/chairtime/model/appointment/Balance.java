package io.chairtime.model.appointment;

import static java.math.BigDecimal.ZERO;

import io.chairtime.model.catalog.Price;
import java.math.BigDecimal;

/**
 * What a booking has been paid and what has gone back, online and at the front desk. It is stored
 * from the first refund or change of price on. Until then it follows from the price and the
 * payments.
 *
 * @param priceRefunded how much of the price the refunds have taken back. Reports subtract it.
 */
public record Balance(
    BigDecimal paidOnline,
    OnlineRefund onlineRefund,
    BigDecimal paidAtDesk,
    BigDecimal returnedAtDesk,
    BigDecimal priceRefunded) {

  public static Balance of(Appointment booking) {
    BookingDetails details = booking.particulars();
    if (details.balance() != null) return details.balance();
    BigDecimal price = booking.placement().price().amount();
    BigDecimal online = details.charge() == null ? ZERO : details.charge().amount();
    BigDecimal desk = details.paidAt() == null ? ZERO : price.subtract(online).max(ZERO);
    if (details.refund() == null) return new Balance(online, OnlineRefund.NONE, desk, ZERO, ZERO);
    // Release 1 stored no balance, and always refunded everything.
    BigDecimal returned = details.refund() == BookingDetails.Refund.DONE ? online : ZERO;
    return new Balance(online, new OnlineRefund(online, returned, ZERO, false), desk, desk, price);
  }

  /** What the shop has, and is not about to return. */
  public BigDecimal kept() {
    return keptOnline().add(paidAtDesk).subtract(returnedAtDesk);
  }

  /** What has gone back to the customer. */
  public BigDecimal returned() {
    return onlineRefund.returned().add(returnedAtDesk);
  }

  BigDecimal keptOnline() {
    return paidOnline.subtract(onlineRefund.asked()).max(ZERO);
  }

  /** Takes at the front desk whatever is missing from the price. */
  Balance settledAtDesk(Price price) {
    BigDecimal missing = price.amount().subtract(kept()).max(ZERO);
    return new Balance(paidOnline, onlineRefund, paidAtDesk.add(missing), returnedAtDesk, ZERO);
  }

  /** Returns an amount: online as far as it was paid online, and the rest at the front desk. */
  Balance less(BigDecimal amount) {
    BigDecimal online = amount.min(keptOnline());
    return new Balance(
        paidOnline,
        online.signum() == 0
            ? onlineRefund
            : onlineRefund.raisedTo(onlineRefund.asked().add(online)),
        paidAtDesk,
        returnedAtDesk.add(amount.subtract(online)),
        priceRefunded);
  }

  Balance with(OnlineRefund refund) {
    return new Balance(paidOnline, refund, paidAtDesk, returnedAtDesk, priceRefunded);
  }

  /**
   * Works out {@code priceRefunded}. On a booking that was paid in full, a refund that only returns
   * an overpayment takes nothing from the price.
   */
  Balance against(Price price, boolean paidInFull) {
    BigDecimal lost =
        paidInFull
            ? price.amount().subtract(kept()).max(ZERO)
            : onlineRefund.asked().min(price.amount());
    return new Balance(paidOnline, onlineRefund, paidAtDesk, returnedAtDesk, lost);
  }
}
