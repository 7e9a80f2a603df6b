package io.chairtime.model;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A person's name for comparing with another, whatever the order, case, accents and apostrophes.
 */
public record NameWords(Set<String> words) {
  private static final Pattern IGNORED = Pattern.compile("[\\u0300-\\u036f'’‘`ʼ]");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s\\p{Z}\\p{P}]+");

  public static NameWords of(String name) {
    String plain = IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    return new NameWords(
        SEPARATOR
            .splitAsStream(plain.toLowerCase(Locale.ROOT))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.toUnmodifiableSet()));
  }

  public static boolean areSame(String name, String other) {
    return of(name).equals(of(other));
  }

  /** Whether this is the other name or a part of it, as Mia is of Mia Example. */
  public boolean isPartOf(NameWords other) {
    return other.words.containsAll(words);
  }

  public boolean overlaps(NameWords other) {
    return equals(other) || !Collections.disjoint(words, other.words);
  }
}
