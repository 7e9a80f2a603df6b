package io.chairtime.transfer;

import io.chairtime.model.Problem;
import io.chairtime.model.time.EpochMinutes;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses dates and times in the forms that people and spreadsheets write. */
final class DateCells {
  private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH = "(?<m>" + MONTHS + ")[a-z]*\\.?";
  private static final String DAY = "(?<d>\\d{1,2})(?:st|nd|rd|th|\\.)?";
  private static final String YEAR = "(?<y>\\d{4}|\\d\\d)(?!\\d)";
  private static final Pattern EITHER_WAY =
      Pattern.compile("(?<a>\\d{1,2})(?<mark>[./-]) ?(?<b>\\d{1,2})\\k<mark> ?" + YEAR);
  private static final List<Pattern> ONE_WAY =
      Stream.of(
              "(?<y>\\d{4})[./-](?<m>\\d{1,2})[./-](?<d>\\d{1,2})",
              "(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)",
              DAY + "[ /-]?" + MONTH + ",?[ /-]?" + YEAR,
              MONTH + "[ /-]?" + DAY + ",?[ /-]" + YEAR)
          .map(Pattern::compile)
          .toList();
  private static final Pattern SERIAL = Pattern.compile("(\\d{5})([.,]\\d{1,17})?(?![\\d.,])");
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,2})(?:[:.h]([0-5]\\d)(?::00(?:[.,]0+)?)?)? ?(?:([ap])\\.? ?m\\.?)?");
  private static final Pattern OFFSET =
      Pattern.compile(" ?(z|utc|gmt|[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?)$");

  private DateCells() {}

  /**
   * Returns the day and month orders in which a date can be read, or none if the order does not
   * matter. An ambiguous date written with dots is read day first.
   */
  static Set<CellFormats.DateOrder> ordersThatFit(String text) {
    Matcher parts = EITHER_WAY.matcher(tidy(text));
    if (!parts.lookingAt()) return Set.of();
    int first = Integer.parseInt(parts.group("a"));
    int second = Integer.parseInt(parts.group("b"));
    if (first == second || Math.min(first, second) > 12) return Set.of();
    if (second > 12) return Set.of(CellFormats.DateOrder.MDY);
    return first > 12 || parts.group("mark").equals(".")
        ? Set.of(CellFormats.DateOrder.DMY)
        : Set.of(CellFormats.DateOrder.values());
  }

  /** Parses a date with a time. It is local to {@code zone} unless the text has an offset. */
  static Instant instant(String written, CellFormats.@Nullable DateOrder order, ZoneId zone) {
    String text = tidy(written);
    try {
      Matcher serial = SERIAL.matcher(text);
      if (serial.lookingAt())
        return at(
            SERIAL_ZERO.plusDays(Integer.parseInt(serial.group(1))),
            serial.group(2) == null ? text.substring(serial.end()) : "0" + serial.group(2),
            zone);
      Matcher parts = EITHER_WAY.matcher(text);
      if (parts.lookingAt()) {
        boolean monthFirst = order == CellFormats.DateOrder.MDY;
        return at(
            date(parts, monthFirst ? "a" : "b", monthFirst ? "b" : "a"),
            text.substring(parts.end()),
            zone);
      }
      for (Pattern form : ONE_WAY) {
        if (parts.usePattern(form).reset().lookingAt())
          return at(date(parts, "m", "d"), text.substring(parts.end()), zone);
      }
    } catch (DateTimeException impossible) {
      throw Problem.invalid("start", "is a date or a time that does not exist.");
    }
    throw Problem.invalid("start", "must be a date and a time, such as 2027-03-01 14:30.");
  }

  /** Parses a time of day into minutes since midnight. */
  static int timeOfDay(String field, String written) {
    String text = tidy(written);
    if (text.matches("0[.,]\\d{1,17}"))
      return (int) Math.round(Double.parseDouble(text.replace(',', '.')) * EpochMinutes.PER_DAY);
    Matcher parts = TIME.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > (parts.group(3) == null ? 24 : 12))
      throw Problem.invalid(field, "must have a time such as 14:30 or 2:30 pm.");
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(3) != null) hour = hour % 12 + (parts.group(3).equals("p") ? 12 : 0);
    return hour * 60 + Integer.parseInt(Objects.toString(parts.group(2), "0"));
  }

  static boolean isOnlyATime(String text) {
    return tidy(text).matches("0[.,]\\d+|" + TIME.pattern());
  }

  private static LocalDate date(Matcher parts, String monthGroup, String dayGroup) {
    int year = Integer.parseInt(parts.group("y"));
    String month = parts.group(monthGroup);
    return LocalDate.of(
        year < 100 ? 2000 + year : year,
        month.length() == 3 ? MONTHS.indexOf(month) / 4 + 1 : Integer.parseInt(month),
        Integer.parseInt(parts.group(dayGroup)));
  }

  private static Instant at(LocalDate date, String rest, ZoneId zone) {
    // A spreadsheet adds midnight to a date-only cell. Drop that if the real time follows.
    String time =
        rest.replaceFirst("^(t|,? at |,? )", "").replaceFirst("^00?:00(:00)? (?=\\d)", "");
    Matcher offset = OFFSET.matcher(time);
    boolean fixed = offset.find();
    LocalDateTime local =
        date.atStartOfDay()
            .plusMinutes(timeOfDay("start", fixed ? time.substring(0, offset.start()) : time));
    if (fixed)
      return local.toInstant(
          offset.group(1).matches("[a-z]+") ? ZoneOffset.UTC : ZoneOffset.of(offset.group(1)));
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() == 1) return local.toInstant(offsets.get(0));
    throw Problem.invalid(
        "start",
        offsets.isEmpty()
            ? "is a time that the clocks skip."
            : "is a time that the clocks repeat. Add its offset, such as " + offsets.get(0) + ".");
  }

  private static String tidy(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\p{Z}+", " ")
        .replaceFirst("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ", "")
        .strip();
  }
}
