package io.chairtime.transfer;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Escapes exported cells so that a spreadsheet does not run them as formulas, and removes such
 * escapes on import.
 */
final class FormulaEscaping {
  private static final Pattern FORMULA =
      Pattern.compile("'*[\\s\\p{Z}]*[=+\\-@＝＋－＠]|'*[\\t\\r\\n]");
  private static final Pattern AS_TEXT = Pattern.compile("=\"([^\"]*)\"");
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff\u001a"));

  private FormulaEscaping() {}

  /** Puts an apostrophe before any text that a spreadsheet would run as a formula. */
  static String write(@Nullable Object value) {
    String text = Objects.toString(value, "");
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  static String read(String cell) {
    String text = PADDING.trimFrom(Normalizer.normalize(cell, Normalizer.Form.NFC));
    if (text.startsWith("'") && FORMULA.matcher(text).lookingAt()) return text.substring(1);
    Matcher wrapped = AS_TEXT.matcher(text);
    return wrapped.matches() ? wrapped.group(1) : text;
  }
}
