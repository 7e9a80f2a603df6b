package io.chairtime.model.catalog;

import io.chairtime.model.Contact;
import io.chairtime.model.LanguageTags;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A shop's contact details, and its settings for reminders, texts and payments.
 *
 * @param email receives the same notifications as the stylists, for every booking
 * @param reminderMinutes how long before the start a customer is reminded; null for no reminder
 * @param stripeAccountId the connected Stripe account that takes the shop's payments; null for the
 *     installation's own account
 * @param country an ISO 3166-1 code; null for the country of the shop's time zone
 * @param sms null for the defaults. Once set it must stay set, because Postgres takes its loss as a
 *     write by release 1, and restores every field that release 1 lacks
 * @param language a BCP 47 tag; null for English
 * @param phone the number that customers call
 * @param latitude in degrees; null if and only if {@code longitude} is
 */
public record ShopProfile(
    @Nullable String address,
    @Nullable String email,
    @Nullable Integer reminderMinutes,
    @Nullable String stripeAccountId,
    @Nullable String country,
    @Nullable SmsSettings sms,
    @Nullable String language,
    @Nullable String phone,
    @Nullable Double latitude,
    @Nullable Double longitude) {
  public static final ShopProfile DEFAULTS =
      new ShopProfile(null, null, EpochMinutes.PER_DAY, null, null, null, null, null, null, null);

  public ShopProfile {
    Require.text("address", address, 500);
    if (email != null) Contact.requireEmail("email", email);
    if (reminderMinutes != null)
      Require.range("reminderMinutes", reminderMinutes, 1, 30L * EpochMinutes.PER_DAY);
    if (stripeAccountId != null && !stripeAccountId.matches("acct_[A-Za-z0-9]{1,250}"))
      throw Problem.invalid("stripeAccountId", "must be such as acct_1ABC123.");
    if (country != null) Require.country("country", country);
    if (language != null) language = LanguageTags.canonical("language", language);
    if (phone != null) Contact.requirePhone("phone", phone);
    if ((latitude == null) != (longitude == null))
      throw Problem.invalid(
          latitude == null ? "latitude" : "longitude",
          "is required, since a place has both a latitude and a longitude.");
    if (latitude != null && Math.abs(latitude) > 90)
      throw Problem.invalid("latitude", "must be between -90 and 90.");
    if (longitude != null && Math.abs(longitude) > 180)
      throw Problem.invalid("longitude", "must be between -180 and 180.");
  }

  public String languageOrDefault() {
    return Objects.requireNonNullElse(language, "en");
  }

  public SmsSettings smsOrDefault() {
    return Objects.requireNonNullElse(sms, SmsSettings.DEFAULTS);
  }

  ShopProfile reachedAt(@Nullable String otherAddress, @Nullable String otherEmail) {
    return new ShopProfile(
        otherAddress,
        otherEmail,
        reminderMinutes,
        stripeAccountId,
        country,
        sms,
        language,
        phone,
        latitude,
        longitude);
  }
}
