package io.chairtime.model.appointment;

/** Where a booking's money stands, for an API whose statuses know only these three cases. */
public enum Settlement {
  /** The price has not been paid in full, or all of it is on its way back. */
  OPEN,
  PAID,
  /** Everything that was paid has gone back. */
  REFUNDED;

  public static Settlement of(Appointment booking) {
    if (Billing.moneyStateOf(booking) == Billing.MoneyState.PAID) return PAID;
    return Billing.moneyStateOf(booking) == Billing.MoneyState.REFUNDED ? REFUNDED : OPEN;
  }
}
