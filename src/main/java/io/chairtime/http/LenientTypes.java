package io.chairtime.http;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lenient parsers for the compatible APIs, whose clients may send numbers as strings, or the
 * reverse, and fields that Chairtime does not use.
 */
public final class LenientTypes {
  public static final JsonFields.Type<Integer> INTEGER = scalar(TextValueFormats::integer);
  public static final JsonFields.Type<Long> ID = scalar(TextValueFormats::id);
  public static final JsonFields.Type<BigDecimal> DECIMAL =
      (field, value) ->
          value.isNumber() && Double.isFinite(value.doubleValue())
              ? value.decimalValue()
              : JsonTypes.DECIMAL.read(field, value);
  public static final JsonFields.Type<Boolean> BOOLEAN = scalar(LenientTypes::flag);

  /** A nested object, whose unread fields are not refused. */
  public static final JsonFields.Type<JsonFields> FIELDS =
      (field, value) -> {
        JsonTypes.requireObject(field, value);
        return new JsonFields(value);
      };

  /** Reads an optional string, and returns null if it is blank. */
  public static @Nullable String text(JsonFields body, String name) {
    String text = body.optional(name, JsonTypes.TEXT);
    return text == null || text.isBlank() ? null : text;
  }

  private LenientTypes() {}

  /** A string, a number or a boolean, read as its text. */
  public static <T> JsonFields.Type<T> scalar(BiFunction<String, String, T> format) {
    return (field, value) ->
        format.apply(
            field,
            value.isIntegralNumber() || value.isBoolean()
                ? value.asText()
                : JsonTypes.TEXT.read(field, value));
  }

  public static boolean flag(String field, String text) {
    return text.equals("1")
        || (!text.equals("0") && TextValueFormats.flag(field, text.toLowerCase(Locale.ROOT)));
  }
}
