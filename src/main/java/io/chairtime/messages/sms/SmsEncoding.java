package io.chairtime.messages.sms;

import java.text.Normalizer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Measures a text in SMS segments. One character outside the GSM-7 alphabet turns the whole text
 * into UCS-2, which holds less than half as much.
 */
final class SmsEncoding {
  private static final String BASIC =
      "\n\r !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"
          + "¡£¤¥§¿ÄÅÆÇÉÑÖØÜßàäåæèéìñòöøùüΓΔΘΛΞΠΣΦΨΩ";

  /** Each of these takes two places. */
  private static final String EXTENDED = "\f[\\]^{|}~€";

  // A segment of a longer text holds 153 or 67, but one less from a toll-free number.
  private static final int GSM_SEGMENT = 152;
  private static final int UCS2_SEGMENT = 66;
  private static final int MAX_SEGMENTS = 2;

  /** What a reader sees as one character, such as a letter with its accents or a flag. */
  private static final Pattern GRAPHEME = Pattern.compile("\\X");

  private SmsEncoding() {}

  /** Whether the text fits two segments. A character is never split between segments. */
  static boolean fits(String text) {
    boolean gsm = isGsm(text);
    int size = gsm ? GSM_SEGMENT : UCS2_SEGMENT;
    int segments = 1;
    int used = 0;
    for (int character : text.codePoints().toArray()) {
      int width = EXTENDED.indexOf(character) >= 0 && gsm ? 2 : Character.charCount(character);
      if (used + width > size) {
        segments++;
        used = 0;
      }
      used += width;
    }
    return segments <= MAX_SEGMENTS;
  }

  /** Puts a name on one line, with GSM-7's plain quotes and dashes in place of typographic ones. */
  static String tidy(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replaceAll("[‘’]", "'")
        .replaceAll("[“”„«»]", "\"")
        .replaceAll("\\p{Pd}", "-")
        .replaceAll("[\\p{Cc}\\p{Z}]+", " ")
        .strip();
  }

  /**
   * Removes the accents and symbols that GSM-7 lacks. Returns the name unchanged if that does not
   * make it GSM-7, as with a name in Cyrillic, or if it would leave nothing.
   */
  static String simplify(String name) {
    String plain = tidy(inGsmIfPossible(name));
    return plain.isEmpty() ? name : plain;
  }

  /** The text without the accents and symbols that GSM-7 lacks, if that makes it GSM-7. */
  static String inGsmIfPossible(String text) {
    String plain =
        GRAPHEME
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .map(one -> isGsm(one) ? one : withoutMarks(one))
            .collect(Collectors.joining());
    return isGsm(plain) ? plain : text;
  }

  /** Cuts a name to at most this many UTF-16 units, between two whole characters. */
  static String shorten(String name, int length) {
    if (name.length() <= length) return name;
    int end =
        GRAPHEME
            .matcher(name)
            .results()
            .mapToInt(MatchResult::end)
            .filter(boundary -> boundary <= length - 2)
            .max()
            .orElse(0);
    return name.substring(0, end).strip() + "..";
  }

  private static String withoutMarks(String character) {
    return Normalizer.normalize(character, Normalizer.Form.NFD)
        .replaceAll("[\\p{M}\\p{So}\\p{Sk}\\p{Cf}]", "");
  }

  private static boolean isGsm(String text) {
    return text.chars().allMatch(one -> BASIC.indexOf(one) >= 0 || EXTENDED.indexOf(one) >= 0);
  }
}
