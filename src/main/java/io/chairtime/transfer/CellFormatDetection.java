package io.chairtime.transfer;

import com.google.common.base.Ascii;
import io.chairtime.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file once before it is imported, to count its rows and detect its date order and decimal
 * mark.
 */
final class CellFormatDetection {
  static final int MAX_ROWS = 250_000;

  /** Collects what the cells reveal about one format choice, such as the date order. */
  private static final class Evidence<T> {
    final Map<T, String> proofs = new LinkedHashMap<>();
    @Nullable String firstDoubt;

    void weigh(Set<T> fitting, CsvRow row, String cell) {
      if (fitting.isEmpty()) return;
      String where = "\"" + Ascii.truncate(cell, 40, "…") + "\" on line " + row.line().number();
      if (fitting.size() == 1) proofs.putIfAbsent(fitting.iterator().next(), where);
      else if (firstDoubt == null) firstDoubt = where;
    }

    @Nullable T verdict(@Nullable T given, String field, String choices) {
      if (given != null) return given;
      if (proofs.size() > 1)
        throw Problem.invalid(
            field,
            "is needed: "
                + String.join(" and ", proofs.values())
                + " disagree. Give "
                + choices
                + ".");
      if (proofs.isEmpty() && firstDoubt != null)
        throw Problem.invalid(
            field, "is needed: " + firstDoubt + " is ambiguous. Give " + choices + ".");
      return proofs.keySet().stream().findFirst().orElse(null);
    }
  }

  final CellFormats cellFormats;
  final List<String> notes = new ArrayList<>();
  int rows;
  private final Evidence<CellFormats.DateOrder> orders = new Evidence<>();
  private final Evidence<CellFormats.DecimalMark> marks = new Evidence<>();

  CellFormatDetection(CsvFileReader file, CellFormats given) throws IOException {
    file.forEachRow(given, this::look);
    cellFormats =
        new CellFormats(
            file.charset(),
            orders.verdict(
                given.dateOrder(),
                "dateOrder",
                "dmy for the day first, or mdy for the month first"),
            marks.verdict(given.decimalMark(), "decimalMark", "point or comma"));
    if (given.encoding() == null && file.charset().equals(EncodingDetection.WESTERN))
      notes.add("The file is not UTF-8, and was read as windows-1252.");
    if (given.dateOrder() == null && orders.firstDoubt != null)
      notes.add(
          "Dates were read with the "
              + (cellFormats.dateOrder() == CellFormats.DateOrder.MDY ? "month" : "day")
              + " first, as in "
              + orders.proofs.get(cellFormats.dateOrder())
              + ".");
    if (!file.ignoredHeaders().isEmpty())
      notes.add("These columns were not used: " + String.join(", ", file.ignoredHeaders()) + ".");
  }

  private void look(CsvRow row) {
    if (++rows > MAX_ROWS)
      throw new Problem(Problem.Code.TOO_LARGE, "A file may have at most " + MAX_ROWS + " rows.");
    List<String> cells = row.line().cells();
    row.places()
        .forEach(
            (column, place) -> {
              String cell = place < cells.size() ? cells.get(place) : "";
              if (column.use() == CsvColumn.Use.DATE)
                orders.weigh(DateCells.ordersThatFit(cell), row, cell);
              if (column.use() == CsvColumn.Use.NUMBER)
                marks.weigh(NumberCells.marksThatFit(cell), row, cell);
            });
  }
}
