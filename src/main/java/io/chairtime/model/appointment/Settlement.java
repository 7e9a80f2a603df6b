package io.chairtime.model.appointment;

/** Where a booking's money stands, for an API whose statuses know only these three cases. */
public enum Settlement {
  /** The price has not been paid in full, or all of it is on its way back. */
  OPEN,
  /** The price was paid in full, though a part of it may have been refunded. */
  PAID,
  /** Everything that was paid has gone back. */
  REFUNDED;

  public static Settlement of(Appointment booking) {
    if (Billing.isPaid(booking)) return PAID;
    return Billing.moneyStateOf(booking) == Billing.MoneyState.REFUNDED ? REFUNDED : OPEN;
  }
}
