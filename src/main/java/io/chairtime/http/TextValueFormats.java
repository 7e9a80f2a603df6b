package io.chairtime.http;

import com.ethlo.time.ITU;
import io.chairtime.booking.AppointmentFilter;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.time.EpochMinutes;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses and writes the values that appear as text in a path, a query or a JSON string. A parser's
 * first argument is the field name to put in an error message.
 */
public final class TextValueFormats {

  private static final Set<String> ZONES = Set.copyOf(ZoneId.getAvailableZoneIds());
  private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");
  private static final Pattern TIME = Pattern.compile("([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00");
  private static final Pattern DECIMAL = Pattern.compile("-?[0-9]{1,20}(\\.[0-9]{1,20})?");
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 9999;

  private static final long END_OF_LAST_YEAR =
      LocalDate.of(LAST_YEAR + 1, 1, 1).toEpochSecond(LocalTime.MIDNIGHT, ZoneOffset.UTC);

  /**
   * No API accepts a time outside these two limits. If a damaged row has one, the nearer limit is
   * written instead.
   */
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");

  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999-18:00");

  private static final RecentTimes RECENT_TIMES = new RecentTimes(TextValueFormats::format);

  private TextValueFormats() {}

  public static String text(String field, String text) {
    if (text.indexOf(0) >= 0) throw Problem.invalid(field, "must not contain U+0000.");
    return text;
  }

  public static long id(String field, String text) {
    return id(text(field, text));
  }

  /** Ids with commas between them. */
  public static List<Long> ids(String field, String text) {
    return Stream.of(text.split(",", -1)).map(id -> id(field, id)).toList();
  }

  static long id(String text) {
    if (text.isEmpty() || text.length() > 16 || text.charAt(0) == '0')
      return AppointmentIds.UNKNOWN;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') return AppointmentIds.UNKNOWN;
    }
    return Long.parseLong(text);
  }

  public static int integer(String field, String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw Problem.invalid(field, "must be a whole number of at most nine digits.");
    }
  }

  /** A whole number from zero up. */
  public static long count(String field, String text) {
    if (!text.matches("[0-9]{1,16}"))
      throw Problem.invalid(field, "must be a whole number of at most 16 digits.");
    return Long.parseLong(text);
  }

  public static boolean flag(String field, String text) {
    if (!text.matches("true|false")) throw Problem.invalid(field, "must be true or false.");
    return Boolean.parseBoolean(text);
  }

  public static YearMonth month(String field, String text) {
    if (!text.matches("[0-9]{4}-(0[1-9]|1[0-2])"))
      throw Problem.invalid(field, "must be a month such as 2027-03.");
    return YearMonth.from(date(field, text + "-01"));
  }

  public static BigDecimal decimal(String field, String text) {
    if (!DECIMAL.matcher(text).matches())
      throw Problem.invalid(field, "must be a decimal string such as \"35.00\".");
    return new BigDecimal(text);
  }

  public static Instant instant(String field, String text) {
    try {
      OffsetDateTime time = parse(text);
      inRange(field, time.toLocalDate());
      return time.toInstant();
    } catch (DateTimeException e) {
      throw Problem.invalid(
          field, "must be a time with an offset, such as 2027-03-01T09:00:00-05:00.");
    }
  }

  /** Parses one end of a filter's range, which may be a date or an instant. */
  public static AppointmentFilter.Bound bound(String field, String text) {
    return text.length() <= "2027-03-01".length()
        ? new AppointmentFilter.On(date(field, text))
        : new AppointmentFilter.At(instantInQuery(field, text));
  }

  /** In a query, an offset's plus sign arrives as a space unless the sender escaped it. */
  public static Instant instantInQuery(String field, String text) {
    return instant(field, text.replace(' ', '+'));
  }

  /**
   * The ITU library is many times faster. The JDK is the fallback, since it also accepts a time
   * without seconds.
   */
  private static OffsetDateTime parse(String text) {
    try {
      return ITU.parseDateTime(text);
    } catch (RuntimeException notRfc3339) {
      return OffsetDateTime.parse(text);
    }
  }

  public static LocalDate date(String field, String text) {
    try {
      if (DATE.matcher(text).matches()) return inRange(field, LocalDate.parse(text));
    } catch (DateTimeException noSuchDay) {
      // Refused below, in the same words as any other text that is no date.
    }
    throw Problem.invalid(field, "must be a date such as 2027-03-01.");
  }

  public static LocalDate inRange(String field, LocalDate date) {
    if (date.getYear() >= FIRST_YEAR && date.getYear() <= LAST_YEAR) return date;
    throw Problem.invalid(field, "must lie in the years " + FIRST_YEAR + " to " + LAST_YEAR + ".");
  }

  /** Parses a time of day, up to 24:00, into minutes after midnight. */
  public static int timeOfDay(String field, String text) {
    if (!TIME.matcher(text).matches())
      throw Problem.invalid(field, "must be a time from 00:00 to 24:00.");
    int colon = text.indexOf(':');
    return Integer.parseInt(text, 0, colon, 10) * 60
        + Integer.parseInt(text, colon + 1, text.length(), 10);
  }

  public static DayOfWeek weekday(String field, String text) {
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> write(day).equals(text))
        .findFirst()
        .orElseThrow(() -> Problem.invalid(field, "must be a weekday such as monday."));
  }

  /** Reads the name of a constant, in lower case. */
  public static <E extends Enum<E>> BiFunction<String, String, E> oneOf(Class<E> constants) {
    return (field, text) -> {
      List<String> names =
          Stream.of(constants.getEnumConstants()).map(TextValueFormats::write).toList();
      if (names.contains(text)) return constants.getEnumConstants()[names.indexOf(text)];
      throw Problem.invalid(field, "must be one of: " + String.join(", ", names) + ".");
    };
  }

  public static ZoneId zone(String field, String text) {
    if (!ZONES.contains(text))
      throw Problem.invalid(field, "must be a time zone such as America/New_York.");
    return ZoneId.of(text);
  }

  public static Currency currency(String field, String text) {
    try {
      return Currency.getInstance(text);
    } catch (IllegalArgumentException e) {
      throw Problem.invalid(field, "must be a currency code such as USD.");
    }
  }

  public static String write(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String write(long minute, ZoneId zone) {
    return write(EpochMinutes.toInstant(minute), zone);
  }

  /** RFC 3339 with the zone's offset. */
  public static String write(Instant instant, ZoneId zone) {
    return RECENT_TIMES.textOf(instant, zone);
  }

  private static String format(Instant instant, ZoneId zone) {
    if (instant.isAfter(LATEST)) return format(LATEST, zone);
    if (instant.isBefore(EARLIEST)) return format(EARLIEST, zone);
    ZoneOffset offset = zone.getRules().getOffset(instant);
    // RFC 3339 cannot write the odd seconds that some zones' offsets had before 1972.
    if (offset.getTotalSeconds() % 60 != 0) offset = ZoneOffset.UTC;
    // Nor can it write the year 10000, which begins later the further west the offset is.
    if (instant.getEpochSecond() + offset.getTotalSeconds() >= END_OF_LAST_YEAR)
      offset = instant.getEpochSecond() < END_OF_LAST_YEAR ? ZoneOffset.UTC : ZoneOffset.MIN;
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), offset);
    return ITU.format(local.atOffset(offset), instant.getNano() == 0 ? 0 : 3);
  }

  /** Writes a time in UTC, for when no shop's time zone applies. */
  public static @Nullable String writeUtc(@Nullable Instant instant) {
    return instant == null ? null : write(instant, ZoneOffset.UTC);
  }
}
