package io.chairtime.transfer;

import io.chairtime.model.Problem;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of a CSV file. A method that reads a cell throws a {@link Problem} that names the column.
 */
record CsvRow(
    CsvFileReader.Line line, int width, Map<CsvColumn, Integer> places, CellFormats cellFormats) {
  private static final Pattern NOTHING =
      Pattern.compile("|-|n/a|#n/a|null|nan|\\\\n", Pattern.CASE_INSENSITIVE);
  private static final Pattern TOTAL =
      Pattern.compile("(grand |sub)?totals?:?", Pattern.CASE_INSENSITIVE);
  private static final int MAX_CELL = 20_000;

  /**
   * Refuses a row of totals, and a row with more cells than the header, since its cells may have
   * shifted into the wrong columns.
   */
  CsvRow whole() {
    if (TOTAL.matcher(line.cells().get(0)).matches())
      throw Problem.invalid("The row", "looks like a total of the others, and is left out.");
    if (line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty()))
      throw Problem.invalid(
          "The row",
          "has more cells than the header. Put quotes around a cell that has the delimiter in it.");
    return this;
  }

  @Nullable String optional(CsvColumn column) {
    Integer place = places.get(column);
    String cell = place == null || place >= line.cells().size() ? "" : line.cells().get(place);
    if (cell.length() > MAX_CELL || cell.indexOf('\0') >= 0)
      throw Problem.invalid(column.name(), "is not text of at most " + MAX_CELL + " characters.");
    boolean named = column.use() == CsvColumn.Use.REQUIRED && !cell.isEmpty();
    return !named && NOTHING.matcher(cell).matches() ? null : cell;
  }

  String required(CsvColumn column) {
    String text = optional(column);
    if (text == null) throw Problem.invalid(column.name(), "is required.");
    return text;
  }

  /** Reads a name, and appends the last name if that has a column of its own. */
  String fullName(CsvColumn column) {
    String name = required(column);
    String last = optional(CsvColumn.LAST_NAME);
    return last == null || name.endsWith(" " + last) ? name : name + " " + last;
  }

  /** Reads a phone number, without the ".0" that a spreadsheet adds if it takes it for a number. */
  @Nullable String phone() {
    String phone = optional(CsvColumn.PHONE);
    return phone == null ? null : phone.replaceFirst("^(\\+?\\d{7,})[.,]00?$", "$1");
  }

  boolean isYes(CsvColumn column, boolean ifEmpty) {
    String text = optional(column);
    if (text == null) return ifEmpty;
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "yes", "y", "true", "1" -> true;
      case "no", "n", "false", "0" -> false;
      default -> throw Problem.invalid(column.name(), "must be yes or no.");
    };
  }

  @Nullable BigDecimal price() {
    String text = optional(CsvColumn.PRICE);
    return text == null ? null : NumberCells.amount(text, cellFormats.decimalMark());
  }

  @Nullable Integer minutes() {
    String text = optional(CsvColumn.DURATION);
    return text == null ? null : NumberCells.minutes(text);
  }
}
