package io.chairtime.store.catalog;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import org.jspecify.annotations.Nullable;

/** Normalises phone numbers, so that a number is found however it was typed. */
public final class PhoneNumberNormalizer {
  private static final PhoneNumberUtil PHONES = PhoneNumberUtil.getInstance();

  private PhoneNumberNormalizer() {}

  /** E.164 for a number with its country code; otherwise the digits, as no country is guessed. */
  public static @Nullable String of(@Nullable String phone) {
    if (phone == null) return null;
    String digits = PhoneNumberUtil.normalizeDigitsOnly(phone);
    if (!phone.contains("+") && !digits.startsWith("00")) return digits;
    String international = "+" + (phone.contains("+") ? digits : digits.substring(2));
    try {
      return PHONES.format(
          PHONES.parse(international, null), PhoneNumberUtil.PhoneNumberFormat.E164);
    } catch (NumberParseException unknownCountry) {
      return international;
    }
  }
}
