package io.chairtime.store;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forms under which an email or a phone number is found again, however it was typed. */
final class ContactKeys {
  private static final PhoneNumberUtil PHONES = PhoneNumberUtil.getInstance();

  private ContactKeys() {}

  static @Nullable String email(@Nullable String email) {
    if (email == null) return null;
    return java.text.Normalizer.normalize(email.strip(), java.text.Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** E.164 for a number with its country code; otherwise the digits, as no country is guessed. */
  static @Nullable String phone(@Nullable String phone) {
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
