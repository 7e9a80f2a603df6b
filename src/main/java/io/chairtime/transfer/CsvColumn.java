package io.chairtime.transfer;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/**
 * A column that a CSV file may have.
 *
 * @param headers the accepted header names, in order of preference. An export uses the first.
 */
record CsvColumn(Use use, List<String> headers) {
  /**
   * A file must have the {@code REQUIRED} columns. The {@code DATE} and {@code NUMBER} columns are
   * used to detect its date order and decimal mark.
   */
  enum Use {
    REQUIRED,
    TEXT,
    DATE,
    NUMBER
  }

  static final CsvColumn SHOP = new CsvColumn(Use.TEXT, "shop", "shop name", "location", "salon");
  static final CsvColumn EMAIL =
      new CsvColumn(Use.TEXT, "email", "email address", "customer email", "client email");
  static final CsvColumn PHONE =
      new CsvColumn(
          Use.TEXT,
          "phone",
          "phone number",
          "mobile",
          "telephone",
          "customer phone",
          "client phone");
  static final CsvColumn LAST_NAME = new CsvColumn(Use.TEXT, "last name", "surname", "family name");
  static final CsvColumn DURATION =
      new CsvColumn(Use.TEXT, "duration", "duration minutes", "duration min", "minutes", "length");
  static final CsvColumn PRICE = new CsvColumn(Use.NUMBER, "price", "cost");
  static final CsvColumn BOOKABLE_ONLINE = new CsvColumn(Use.TEXT, "bookable online");

  CsvColumn(Use use, String... headers) {
    this(use, List.of(headers));
  }

  /** Normalises a header or a name for comparison, ignoring case, spacing and punctuation. */
  static String keyOf(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s\\p{Z}_.*()'’-]", "");
  }

  String name() {
    return headers.get(0);
  }

  /** Returns this column's index among a file's normalised headers, or -1. */
  int placeIn(List<String> keys) {
    return headers.stream()
        .map(CsvColumn::keyOf)
        .mapToInt(keys::indexOf)
        .filter(place -> place >= 0)
        .findFirst()
        .orElse(-1);
  }
}
