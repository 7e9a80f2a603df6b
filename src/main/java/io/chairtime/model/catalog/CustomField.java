package io.chairtime.model.catalog;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A question that a company asks with each booking.
 *
 * @param options the allowed answers of a {@code CHOICE} field
 */
public record CustomField(
    String key, String label, Type type, boolean required, List<String> options) {
  static final int MAX = 50;

  private static final Pattern KEY = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,39}");
  private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");

  /** What an answer must be. */
  public enum Type {
    TEXT,
    NUMBER,
    BOOLEAN,
    DATE,
    CHOICE
  }

  public CustomField {
    if (!KEY.matcher(key).matches())
      throw Problem.invalid(
          "key", "must be a letter and up to 39 more letters, digits or underscores.");
    Require.name("label", label);
    Require.atMost("options", options.size(), 100);
    options.forEach(option -> Require.name("options", option));
    if (options.isEmpty() == (type == Type.CHOICE))
      throw Problem.invalid("options", "must be given for a choice, and for nothing else.");
  }

  /** Returns null for a valid answer, and otherwise a description of what is expected. */
  @Nullable String expectedInsteadOf(Object answer) {
    return switch (type) {
      case TEXT -> answer instanceof String ? null : "a string";
      case NUMBER -> answer instanceof Number ? null : "a number";
      case BOOLEAN -> answer instanceof Boolean ? null : "true or false";
      case DATE ->
          answer instanceof String text && isDate(text) ? null : "a date such as 2027-03-01";
      case CHOICE -> options.contains(answer) ? null : "one of: " + String.join(", ", options);
    };
  }

  private static boolean isDate(String text) {
    try {
      return DATE.matcher(text).matches() && LocalDate.parse(text).toString().equals(text);
    } catch (DateTimeException noSuchDay) {
      return false;
    }
  }
}
