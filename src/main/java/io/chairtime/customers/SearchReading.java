package io.chairtime.customers;

import io.chairtime.store.catalog.PhoneNumberNormalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One way to understand what was typed into a search. A customer matches if they fit any of them.
 *
 * @param words each must begin a word of the name; may be empty
 * @param part must be in the email or the phone; may be empty
 */
record SearchReading(String words, String part) {
  private static final int FEWEST_DIGITS = 4;
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern EMAIL = Pattern.compile("(?<![^ ])[^ @]*@[^ ]*");
  private static final Pattern PHONE =
      Pattern.compile("(?<![^ ])[+(\\p{Cf}]*\\p{Nd}[\\p{Nd} \\p{Pd}\\p{Cf}()./]*(?![^ ])");

  static List<SearchReading> of(String typed, @Nullable String country) {
    String text = SPACE.matcher(typed).replaceAll(" ").strip();
    Matcher email = EMAIL.matcher(text);
    if (email.find()) return List.of(new SearchReading(without(email, text), email.group()));
    List<SearchReading> readings = new ArrayList<>(List.of(new SearchReading(text, "")));
    if (!text.contains(" ")) readings.add(new SearchReading("", text));
    Matcher phone = PHONE.matcher(text);
    if (phone.find()) {
      for (String digits : PhoneNumberNormalizer.digitsToSearch(phone.group(), country)) {
        if (digits.length() >= FEWEST_DIGITS)
          readings.add(new SearchReading(without(phone, text), digits));
      }
    }
    return readings.stream().distinct().toList();
  }

  static boolean mayHavePhone(String text) {
    return text.codePoints().filter(Character::isDigit).count() >= FEWEST_DIGITS;
  }

  private static String without(Matcher found, String text) {
    return text.substring(0, found.start()) + text.substring(found.end());
  }
}
