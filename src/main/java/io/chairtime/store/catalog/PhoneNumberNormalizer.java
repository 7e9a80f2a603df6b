package io.chairtime.store.catalog;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Normalises phone numbers, so that a number is found however it was typed. */
public final class PhoneNumberNormalizer {
  private static final PhoneNumberUtil PHONES = PhoneNumberUtil.getInstance();

  private PhoneNumberNormalizer() {}

  /**
   * E.164 for a number that has its country code, or that is a whole number in the given country.
   * Otherwise its digits.
   */
  public static @Nullable String of(@Nullable String phone, @Nullable String country) {
    if (phone == null) return null;
    if (country == null || phone.contains("+")) return of(phone);
    PhoneNumber national = parse(phone, country);
    // Where 00 is not how one dials abroad, it can still have been typed for a plus.
    if (national != null && phone.strip().startsWith("00") && !PHONES.isValidNumber(national))
      return of(phone);
    return national == null ? of(phone) : PHONES.format(national, PhoneNumberFormat.E164);
  }

  /** E.164 for a number with its country code; otherwise the digits. Release 1 stores these. */
  public static @Nullable String of(@Nullable String phone) {
    if (phone == null) return null;
    String digits = PhoneNumberUtil.normalizeDigitsOnly(phone);
    if (!phone.contains("+") && !digits.startsWith("00")) return digits;
    String international = "+" + (phone.contains("+") ? digits : digits.substring(2));
    try {
      return PHONES.format(PHONES.parse(international, null), PhoneNumberFormat.E164);
    } catch (NumberParseException unknownCountry) {
      return international;
    }
  }

  /**
   * The keys under which a number may be stored, the likeliest first. Release 1 read no number by
   * its country, so a number of this country may be stored in any of its national forms.
   */
  public static List<String> storedForms(@Nullable String phone, @Nullable String country) {
    if (phone == null) return List.of();
    String key = Objects.requireNonNull(of(phone, country));
    Set<String> forms = new LinkedHashSet<>(List.of(Objects.requireNonNull(of(phone)), key));
    PhoneNumber number = country == null || !key.startsWith("+") ? null : parse(key, country);
    if (number != null && number.getCountryCode() == PHONES.getCountryCodeForRegion(country)) {
      String significant = PHONES.getNationalSignificantNumber(number);
      forms.add(significant);
      forms.add(Objects.toString(PHONES.getNddPrefixForRegion(country, true), "") + significant);
      forms.add(
          PhoneNumberUtil.normalizeDigitsOnly(PHONES.format(number, PhoneNumberFormat.NATIONAL)));
      forms.add(key.substring(1));
    }
    return List.copyOf(forms);
  }

  /** The main country of a key's calling code, or the given one if the key has none. */
  public static @Nullable String countryOf(String key, @Nullable String otherwise) {
    PhoneNumber number = key.startsWith("+") ? parse(key, null) : null;
    return number == null ? otherwise : PHONES.getRegionCodeForCountryCode(number.getCountryCode());
  }

  /**
   * The runs of digits that a part of a number may have in the stored one: as typed, with the
   * country's code in place of its national prefix, and without a country code that was typed.
   */
  public static List<String> digitsToSearch(String part, @Nullable String country) {
    String digits = PhoneNumberUtil.normalizeDigitsOnly(part);
    Set<String> runs = new LinkedHashSet<>(List.of(digits));
    String key = Objects.requireNonNull(of(part, country));
    if (key.startsWith("+")) {
      runs.add(key.substring(1));
      PHONES.getSupportedCallingCodes().stream()
          .filter(code -> key.startsWith("+" + code))
          .forEach(code -> runs.add(key.substring(("+" + code).length())));
    }
    if (!part.contains("+") && PHONES.getSupportedRegions().contains(country)) {
      String prefix = PHONES.getNddPrefixForRegion(country, true);
      if (prefix != null && digits.startsWith(prefix))
        runs.add(PHONES.getCountryCodeForRegion(country) + digits.substring(prefix.length()));
    }
    return List.copyOf(runs);
  }

  /** Null unless the number is whole, so that a local number gets no country code. */
  private static @Nullable PhoneNumber parse(String phone, @Nullable String country) {
    try {
      String digits = PhoneNumberUtil.normalizeDigitsOnly(phone);
      PhoneNumber number = PHONES.parse(phone.startsWith("+") ? "+" + digits : digits, country);
      boolean whole =
          PHONES.isPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE;
      return whole ? number : null;
    } catch (NumberParseException notANumber) {
      return null;
    }
  }
}
