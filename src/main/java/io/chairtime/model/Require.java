package io.chairtime.model;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checks that the model's records make on their fields. Each throws a {@link Problem}. */
public final class Require {
  public static final int MAX_NAME_LENGTH = 200;

  private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());

  private Require() {}

  public static void range(String field, long value, long min, long max) {
    if (value < min || value > max) {
      throw Problem.invalid(field, "must be between " + min + " and " + max + ".");
    }
  }

  public static void atMost(String field, int size, int max) {
    if (size > max) throw Problem.invalid(field, "may have at most " + max + " entries.");
  }

  public static void amount(String field, BigDecimal amount) {
    if (amount.signum() < 0 || amount.scale() > 4 || amount.precision() - amount.scale() > 12)
      throw Problem.invalid(field, "must not be negative, nor have over 12 digits and 4 decimals.");
  }

  public static void percent(String field, BigDecimal percent) {
    if (percent.signum() < 0
        || percent.scale() > 4
        || percent.compareTo(BigDecimal.valueOf(100)) > 0)
      throw Problem.invalid(field, "must be from 0 to 100, with at most 4 decimals.");
  }

  /** Requires at least one weekday, and returns the days sorted and without duplicates. */
  public static List<DayOfWeek> weekdays(String field, List<DayOfWeek> days) {
    if (days.isEmpty()) throw Problem.invalid(field, "must name at least one weekday.");
    return List.copyOf(EnumSet.copyOf(days));
  }

  /** Requires an ISO 3166-1 code of two letters, or XK, which is in common use for Kosovo. */
  public static void country(String field, String code) {
    if (!COUNTRIES.contains(code) && !code.equals("XK"))
      throw Problem.invalid(field, "must be an ISO 3166-1 code in capitals, such as US or GB.");
  }

  public static void name(String field, @Nullable String value) {
    text(field, value, MAX_NAME_LENGTH);
  }

  /** Accepts null, or text that is not blank, not too long, and can be stored unchanged. */
  public static void text(String field, @Nullable String value, int maxLength) {
    if (value == null) return;
    if (value.isBlank()) throw Problem.invalid(field, "must not be blank.");
    if (value.codePointCount(0, value.length()) > maxLength) {
      throw Problem.invalid(field, "may have at most " + maxLength + " characters.");
    }
    if (value.indexOf(0) >= 0) throw Problem.invalid(field, "must not contain U+0000.");
    for (int i = 0; i < value.length(); i += Character.charCount(value.codePointAt(i))) {
      if (Character.getType(value.codePointAt(i)) == Character.SURROGATE) {
        throw Problem.invalid(field, "must not contain half of a surrogate pair.");
      }
    }
  }
}
