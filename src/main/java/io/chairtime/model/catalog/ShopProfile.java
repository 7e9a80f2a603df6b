package io.chairtime.model.catalog;

import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import org.jspecify.annotations.Nullable;

/**
 * A shop's contact details, and its settings for reminders and payments.
 *
 * @param email receives the same notifications as the stylists, for every booking
 * @param reminderMinutes how long before the start a customer is reminded; null for no reminder
 * @param stripeAccountId the connected Stripe account that takes the shop's payments; null for the
 *     installation's own account
 */
public record ShopProfile(
    @Nullable String address,
    @Nullable String email,
    @Nullable Integer reminderMinutes,
    @Nullable String stripeAccountId) {
  public static final ShopProfile DEFAULTS =
      new ShopProfile(null, null, EpochMinutes.PER_DAY, null);

  public ShopProfile {
    Require.text("address", address, 500);
    if (email != null) Contact.requireEmail("email", email);
    if (reminderMinutes != null)
      Require.range("reminderMinutes", reminderMinutes, 1, 30L * EpochMinutes.PER_DAY);
    if (stripeAccountId != null && !stripeAccountId.matches("acct_[A-Za-z0-9]{1,250}"))
      throw Problem.invalid("stripeAccountId", "must be such as acct_1ABC123.");
  }
}
