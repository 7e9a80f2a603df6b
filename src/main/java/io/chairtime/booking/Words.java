package io.chairtime.booking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.io.Resources;
import com.ibm.icu.text.PluralRules;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Shop;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The words of messages, calendar entries and the customers' pages in one language, from a file in
 * {@code resources/words}. Thread-safe.
 */
public final class Words {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");

  /** Every language that has a file. */
  public static final List<Words> ALL =
      Stream.of("en", "es", "fr", "de", "pt").map(Words::new).toList();

  public static final Words ENGLISH = ALL.get(0);

  private final Locale locale;
  private final ImmutableMap<String, String> phrases;
  private final DateTimeFormatter date;
  private final DateTimeFormatter time;

  private Words(String language) {
    this.locale = Locale.forLanguageTag(language);
    this.phrases = read(language);
    this.date = DateTimeFormatter.ofPattern(requireNonNull(phrases.get("format.date")), locale);
    this.time = DateTimeFormatter.ofPattern(requireNonNull(phrases.get("format.time")), locale);
  }

  /** The shop's language, or English if there are no words in it. */
  public static Words of(Shop.Settings shop) {
    return find(shop.profile().language()).orElse(ENGLISH);
  }

  /** The language of a booking's customer, or the shop's if there are no words in theirs. */
  public static Words forCustomerOf(Appointment booking, Shop.Settings shop) {
    Customer customer = booking.customer();
    return find(customer == null ? null : customer.contact().language()).orElseGet(() -> of(shop));
  }

  /** A tag with a region, such as pt-BR, gets the words of its language. */
  private static Optional<Words> find(@Nullable String tag) {
    if (tag == null) return Optional.empty();
    String language = Locale.forLanguageTag(tag).getLanguage();
    return ALL.stream().filter(words -> words.locale.getLanguage().equals(language)).findFirst();
  }

  public Locale locale() {
    return locale;
  }

  /** Every phrase, by its key. */
  public Map<String, String> phrases() {
    return phrases;
  }

  public boolean has(String key) {
    return phrases.containsKey(key);
  }

  /** The phrase with its values filled in. Unlike in MessageFormat, an apostrophe is plain text. */
  public String say(String key, Object... values) {
    return PLACEHOLDER
        .matcher(requireNonNull(phrases.get(key), key))
        .replaceAll(
            found -> Matcher.quoteReplacement(values[Integer.parseInt(found.group(1))].toString()));
  }

  /** Says the plural form of a phrase that goes with this count, such as {@code key.one}. */
  public String sayPlural(String key, int count, Object... values) {
    String form = key + "." + PluralRules.forLocale(locale).select(count);
    return say(has(form) ? form : key + ".other", values);
  }

  public String date(TemporalAccessor day) {
    return date.format(day);
  }

  /** A date and a time, with its zone. */
  public String time(TemporalAccessor moment) {
    return time.format(moment);
  }

  /** An amount with the language's decimal point or comma. */
  public String amount(BigDecimal amount) {
    char separator = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator();
    return amount.toPlainString().replace('.', separator);
  }

  private static ImmutableMap<String, String> read(String language) {
    String file = "/words/" + language + ".properties";
    try (Reader text =
        Resources.asCharSource(requireNonNull(Words.class.getResource(file), file), UTF_8)
            .openStream()) {
      Properties phrases = new Properties();
      phrases.load(text);
      return Maps.fromProperties(phrases);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
