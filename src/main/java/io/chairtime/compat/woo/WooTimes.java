package io.chairtime.compat.woo;

import io.chairtime.http.TextValueFormats;
import io.chairtime.model.Problem;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Converts WooCommerce's timestamps. They are a shop's local time, counted in seconds since 1970 as
 * if it were UTC.
 */
final class WooTimes {
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d)?)(?:\\.0+)?(Z|[+"
              + " -]\\d\\d:\\d\\d)?)?");

  private WooTimes() {}

  static LocalDateTime local(long minute, ZoneId zone) {
    return LocalDateTime.ofInstant(EpochMinutes.toInstant(minute), zone);
  }

  static long stamp(long minute, ZoneId zone) {
    return local(minute, zone).toEpochSecond(ZoneOffset.UTC);
  }

  static String iso(Instant instant, ZoneId zone) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        LocalDateTime.ofInstant(instant.truncatedTo(ChronoUnit.SECONDS), zone));
  }

  /**
   * Returns a parser for a timestamp, or a date with or without a time. The value is local to the
   * zone unless it has an offset.
   */
  static BiFunction<String, String, Instant> in(ZoneId zone) {
    return (field, text) -> {
      if (text.matches("[0-9]{1,11}"))
        return LocalDateTime.ofEpochSecond(Long.parseLong(text), 0, ZoneOffset.UTC)
            .atZone(zone)
            .toInstant();
      Matcher parts = WRITTEN.matcher(text.strip());
      if (!parts.matches())
        throw Problem.invalid(field, "must be a timestamp, or a time such as 2027-03-01 10:00.");
      if (parts.group(3) != null)
        return TextValueFormats.instantInQuery(
            field, parts.group(1) + "T" + parts.group(2) + parts.group(3));
      LocalDateTime local =
          LocalDateTime.ofInstant(
              TextValueFormats.instant(
                  field, parts.group(1) + "T" + Objects.toString(parts.group(2), "00:00") + "Z"),
              ZoneOffset.UTC);
      return local.atZone(zone).toInstant();
    };
  }
}
