package io.chairtime.transfer;

import io.chairtime.model.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses amounts of money and durations in the forms that people write. */
final class NumberCells {
  private static final Pattern DECORATION =
      Pattern.compile("^(\\p{Lu}{0,2}\\p{Sc}|\\p{Lu}{3})|(\\p{Sc}|\\p{Lu}{3})$|[\\p{Z}'’]");
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "(\\d{1,15}|[1-9]\\d{0,2}(,\\d{2,3}){0,4},\\d{3})(\\.\\d{1,17})?|\\.\\d{1,17}|\\d(\\.\\d{1,17})?[eE]\\+?0?\\d");
  private static final Pattern LENGTH =
      Pattern.compile(
          "(?:(\\d{1,2}) ?(?:h|hrs?|hours?) ?)?(?:(\\d{1,4})(?:[.,]00?)?"
              + " ?(?:m|mins?|minutes?)?)?|(\\d{1,2}):([0-5]\\d)(?::00)?");

  private NumberCells() {}

  /** Returns the decimal marks with which an amount can be read, or none if it has no mark. */
  static Set<CellFormats.DecimalMark> marksThatFit(String text) {
    if (!text.matches(".*[.,].*")) return Set.of();
    return Stream.of(CellFormats.DecimalMark.values())
        .filter(mark -> WITH_POINT.matcher(withPoint(text, mark)).matches())
        .collect(Collectors.toSet());
  }

  static BigDecimal amount(String text, CellFormats.@Nullable DecimalMark mark) {
    String plain = withPoint(text, mark);
    if (!WITH_POINT.matcher(plain).matches())
      throw Problem.invalid("price", "must be an amount such as 35.00.");
    return new BigDecimal(plain.replace(",", ""))
        .round(MathContext.DECIMAL64)
        .stripTrailingZeros()
        .add(new BigDecimal("0.00"));
  }

  static int minutes(String text) {
    Matcher parts =
        LENGTH.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
    if (!parts.matches())
      throw Problem.invalid("duration", "must be minutes, or such as 1:30 or 1h 30m.");
    int hours = parts.group(3) == null ? 1 : 3;
    return 60 * Integer.parseInt(Objects.toString(parts.group(hours), "0"))
        + Integer.parseInt(Objects.toString(parts.group(hours + 1), "0"));
  }

  private static String withPoint(String text, CellFormats.@Nullable DecimalMark mark) {
    String bare =
        DECORATION.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll("");
    return mark == CellFormats.DecimalMark.COMMA
        ? bare.replace('.', '\0').replace(',', '.').replace('\0', ',')
        : bare;
  }
}
