package io.chairtime.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.chairtime.model.Problem;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Strict parsers for the JSON values in requests. A number is never accepted as a string, or the
 * reverse.
 */
public final class JsonTypes {
  public static final JsonFields.Type<String> TEXT =
      (field, value) -> {
        if (!value.isTextual()) throw Problem.invalid(field, "must be a string.");
        return TextValueFormats.text(field, value.textValue());
      };

  public static final JsonFields.Type<Integer> INTEGER =
      (field, value) -> {
        if (!value.isNumber() || !value.canConvertToExactIntegral() || !value.canConvertToInt()) {
          throw Problem.invalid(field, "must be a whole number of at most nine digits.");
        }
        return value.intValue();
      };

  public static final JsonFields.Type<Double> NUMBER =
      (field, value) -> {
        if (!value.isNumber()) throw Problem.invalid(field, "must be a number.");
        return value.doubleValue();
      };

  public static final JsonFields.Type<Boolean> BOOLEAN =
      (field, value) -> {
        if (!value.isBoolean()) throw Problem.invalid(field, "must be true or false.");
        return value.booleanValue();
      };

  public static final JsonFields.Type<Long> ID = text(TextValueFormats::id);
  public static final JsonFields.Type<Instant> INSTANT = text(TextValueFormats::instant);

  public static final JsonFields.Type<LocalDate> DATE = text(TextValueFormats::date);
  public static final JsonFields.Type<BigDecimal> DECIMAL = text(TextValueFormats::decimal);

  /** A string, a number or a boolean. */
  public static final JsonFields.Type<Object> SCALAR =
      (field, value) -> {
        if (value.isTextual()) return TEXT.read(field, value);
        if (value.isBoolean()) return value.booleanValue();
        if (value.isNumber() && Double.isFinite(value.doubleValue())) return value.numberValue();
        throw Problem.invalid(field, "must be a string, a number, true or false.");
      };

  private JsonTypes() {}

  public static <E extends Enum<E>> JsonFields.Type<E> oneOf(Class<E> constants) {
    return text(TextValueFormats.oneOf(constants));
  }

  /** A string that {@code format} parses. */
  public static <T> JsonFields.Type<T> text(BiFunction<String, String, T> format) {
    return (field, value) -> format.apply(field, TEXT.read(field, value));
  }

  public static <T> JsonFields.Type<List<T>> listOf(JsonFields.Type<T> type) {
    return (field, value) -> {
      if (!value.isArray()) throw Problem.invalid(field, "must be an array.");
      List<T> items = new ArrayList<>();
      for (JsonNode item : value) items.add(type.read(field + "[" + items.size() + "]", item));
      return items;
    };
  }

  /** An object whose keys are data, such as dates. */
  public static <K, V> JsonFields.Type<Map<K, V>> mapOf(
      BiFunction<String, String, K> key, JsonFields.Type<V> type) {
    return (field, value) -> {
      requireObject(field, value);
      Map<K, V> entries = new LinkedHashMap<>();
      for (Map.Entry<String, JsonNode> entry : value.properties()) {
        String path = field + "." + entry.getKey();
        entries.put(key.apply(path, entry.getKey()), type.read(path, entry.getValue()));
      }
      return entries;
    };
  }

  /** An object that may have only the fields that the reader asks for. */
  public static <T> JsonFields.Type<T> object(Function<JsonFields, T> reader) {
    return (field, value) -> {
      requireObject(field, value);
      try {
        return new JsonFields(value).readAll(reader);
      } catch (Problem problem) {
        throw problem.inside(field);
      }
    };
  }

  static void requireObject(String field, JsonNode value) {
    if (!value.isObject()) throw Problem.invalid(field, "must be an object.");
  }
}
