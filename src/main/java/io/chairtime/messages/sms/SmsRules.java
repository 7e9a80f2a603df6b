package io.chairtime.messages.sms;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import io.chairtime.catalog.ShopCountries;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which numbers a shop may text, and when it may text a reminder. */
public final class SmsRules {
  static final String OPTED_OUT = "The customer has replied STOP.";

  private static final PhoneNumberUtil PHONES = PhoneNumberUtil.getInstance();

  private SmsRules() {}

  /**
   * Returns why the shop may not text this number, or null if it may.
   *
   * @param phone as {@code PhoneNumberNormalizer} writes it
   */
  public static @Nullable String refusal(String phone, Shop.Settings shop, boolean optedOut) {
    if (optedOut) return OPTED_OUT;
    if (!phone.startsWith("+")) return "The number has no country code.";
    PhoneNumber number;
    try {
      number = PHONES.parse(phone, null);
    } catch (NumberParseException unknown) {
      return "The number has no known country code.";
    }
    if (PHONES.isPossibleNumberWithReason(number) != PhoneNumberUtil.ValidationResult.IS_POSSIBLE)
      return "The number has too few or too many digits.";
    // Several countries can share a calling code: +1 876 is Jamaica. A range that the library does
    // not know yet counts as the main country's.
    String country =
        Objects.requireNonNullElse(
            PHONES.getRegionCodeForNumber(number),
            PHONES.getRegionCodeForCountryCode(number.getCountryCode()));
    if (!ShopCountries.textedBy(shop).contains(country))
      return "The number's country, " + country + ", is not in the shop's smsCountries.";
    PhoneNumberUtil.PhoneNumberType type = PHONES.getNumberType(number);
    return type == PhoneNumberUtil.PhoneNumberType.PREMIUM_RATE
            || type == PhoneNumberUtil.PhoneNumberType.SHARED_COST
        ? "The number is a paid service."
        : null;
  }

  /** Whether the number is known to be a landline. In some countries, such as the US, none is. */
  public static boolean isLandline(String phone) {
    try {
      return PHONES.getNumberType(PHONES.parse(phone, null))
          == PhoneNumberUtil.PhoneNumberType.FIXED_LINE;
    } catch (NumberParseException unknown) {
      return false;
    }
  }

  /** The first moment outside the quiet hours, or null if the booking will have started by then. */
  public static @Nullable Instant remindAt(Appointment booking, Shop.Settings shop, Instant now) {
    Instant earliest = shop.profile().smsOrDefault().earliestReminder(now, shop.timeZone());
    return EpochMinutes.floor(earliest) < booking.placement().start() ? earliest : null;
  }

  /** When a reminder that may be sent now must have left: by the start, and before quiet hours. */
  public static Instant remindBy(Appointment booking, Shop.Settings shop, Instant now) {
    MinuteRange quiet = shop.profile().smsOrDefault().quietHoursFrom(now, shop.timeZone());
    long start = booking.placement().start();
    return EpochMinutes.toInstant(quiet == null ? start : Math.min(start, quiet.from()));
  }
}
