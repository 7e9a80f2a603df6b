package io.chairtime.booking;

import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words of messages and calendar entries in one language, from a file in {@code
 * resources/words}. Thread-safe.
 */
public final class Words {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");

  public static final Words ENGLISH = new Words(Locale.ENGLISH);

  private final Locale locale;
  private final ResourceBundle phrases;
  private final DateTimeFormatter date;
  private final DateTimeFormatter time;

  private Words(Locale locale) {
    this.locale = locale;
    this.phrases = ResourceBundle.getBundle("words." + locale.getLanguage(), Locale.ROOT);
    this.date = DateTimeFormatter.ofPattern(phrases.getString("format.date"), locale);
    this.time = DateTimeFormatter.ofPattern(phrases.getString("format.time"), locale);
  }

  public Locale locale() {
    return locale;
  }

  public boolean has(String key) {
    return phrases.containsKey(key);
  }

  /** The phrase with its values filled in. Unlike in MessageFormat, an apostrophe is plain text. */
  public String say(String key, Object... values) {
    return PLACEHOLDER
        .matcher(phrases.getString(key))
        .replaceAll(
            found -> Matcher.quoteReplacement(values[Integer.parseInt(found.group(1))].toString()));
  }

  public String date(TemporalAccessor day) {
    return date.format(day);
  }

  /** A date and a time, with its zone. */
  public String time(TemporalAccessor moment) {
    return time.format(moment);
  }
}
