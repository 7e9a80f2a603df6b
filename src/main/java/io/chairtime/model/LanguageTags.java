package io.chairtime.model;

import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Checks BCP 47 language tags. */
public final class LanguageTags {
  /** The grammar alone would also take a word such as "english", which names no language. */
  private static final Pattern BEGINS_WITH_LANGUAGE = Pattern.compile("[A-Za-z]{2,3}(-.{1,31})?");

  private LanguageTags() {}

  /** Returns the tag in its usual case, such as pt-BR for PT-br. */
  public static String canonical(String field, String tag) {
    if (!BEGINS_WITH_LANGUAGE.matcher(tag).matches()) throw invalid(field);
    try {
      return new Locale.Builder().setLanguageTag(tag).build().toLanguageTag();
    } catch (IllformedLocaleException e) {
      throw invalid(field);
    }
  }

  private static Problem invalid(String field) {
    return Problem.invalid(field, "must be a BCP 47 tag, such as es or pt-BR.");
  }
}
