package io.chairtime.http;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Types for APIs whose clients send numbers as strings, or the reverse, and fields that mean
 * nothing here.
 */
public final class Loose {
  public static final Fields.Type<Integer> INTEGER = scalar(Formats::integer);
  public static final Fields.Type<Long> ID = scalar(Formats::id);
  public static final Fields.Type<BigDecimal> DECIMAL =
      (field, value) ->
          value.isNumber() && Double.isFinite(value.doubleValue())
              ? value.decimalValue()
              : Types.DECIMAL.read(field, value);
  public static final Fields.Type<Boolean> BOOLEAN = scalar(Loose::flag);

  /** An object, to be read later or in part. */
  public static final Fields.Type<Fields> FIELDS =
      (field, value) -> {
        Types.requireObject(field, value);
        return new Fields(value);
      };

  /** Absent if it is blank. */
  public static @Nullable String text(Fields body, String name) {
    String text = body.optional(name, Types.TEXT);
    return text == null || text.isBlank() ? null : text;
  }

  private Loose() {}

  /** A string, a number or a boolean, read as its text. */
  public static <T> Fields.Type<T> scalar(BiFunction<String, String, T> format) {
    return (field, value) ->
        format.apply(
            field,
            value.isIntegralNumber() || value.isBoolean()
                ? value.asText()
                : Types.TEXT.read(field, value));
  }

  public static boolean flag(String field, String text) {
    return text.equals("1")
        || (!text.equals("0") && Formats.flag(field, text.toLowerCase(Locale.ROOT)));
  }
}
