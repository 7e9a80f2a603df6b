package io.chairtime.transfer;

import io.chairtime.model.Problem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads an uploaded CSV file, after finding its encoding, delimiter, header row and columns. */
final class CsvFileReader {
  private static final int MAX_ROWS_ABOVE_HEADER = 20;
  private static final int MAX_LINE_BYTES = 65_536;

  /** One row's cells, with padding and formula escapes removed. */
  record Line(long number, List<String> cells) {}

  private final Path file;
  private final Charset charset;
  private final char delimiter;
  private final Line header;
  private final Map<CsvColumn, Integer> places = new LinkedHashMap<>();

  private CsvFileReader(
      Path file, Charset charset, char delimiter, Line header, List<CsvColumn> columns) {
    this.file = file;
    this.charset = charset;
    this.delimiter = delimiter;
    this.header = header;
    List<String> keys = keysOf(header);
    for (CsvColumn column : columns) {
      int place = column.placeIn(keys);
      if (place < 0) continue;
      if (keys.lastIndexOf(keys.get(place)) != place)
        throw Problem.invalid("file", "has the column " + header.cells.get(place) + " twice.");
      places.put(column, place);
    }
  }

  /**
   * Opens a file. It tries each delimiter, and takes as the header the row near the top that names
   * the most columns.
   */
  static CsvFileReader open(Path file, @Nullable Charset given, List<CsvColumn> columns)
      throws IOException {
    requireShortLines(file);
    Charset charset = given != null ? given : EncodingDetection.of(file);
    List<CsvColumn> required =
        columns.stream().filter(column -> column.use() == CsvColumn.Use.REQUIRED).toList();
    List<CsvFileReader> candidates = new ArrayList<>();
    for (char delimiter : ",;\t|".toCharArray()) {
      try {
        read(
            file,
            charset,
            delimiter,
            line -> {
              if (required.stream().allMatch(column -> column.placeIn(keysOf(line)) >= 0))
                candidates.add(new CsvFileReader(file, charset, delimiter, line, columns));
              return line.number <= MAX_ROWS_ABOVE_HEADER;
            });
      } catch (Misquoted notThisDelimiter) {
        // If this is the right delimiter, the same fault is reported when the rows are read.
      }
    }
    return candidates.stream()
        .max(Comparator.comparingInt(candidate -> candidate.places.size()))
        .orElseThrow(
            () ->
                Problem.invalid(
                    "file",
                    "needs a header row with the column "
                        + required.stream()
                            .map(CsvColumn::name)
                            .collect(Collectors.joining(" and "))
                        + ". It may have: "
                        + columns.stream().map(CsvColumn::name).collect(Collectors.joining(", "))
                        + "."));
  }

  Charset charset() {
    return charset;
  }

  List<String> ignoredHeaders() {
    return IntStream.range(0, header.cells.size())
        .filter(place -> !places.containsValue(place))
        .mapToObj(header.cells::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Visits the data rows, skipping empty rows, comments and repeats of the header. */
  void forEachRow(CellFormats cellFormats, Consumer<CsvRow> action) throws IOException {
    try {
      read(
          file,
          charset,
          delimiter,
          line -> {
            List<String> filled = line.cells.stream().filter(cell -> !cell.isEmpty()).toList();
            boolean blank =
                filled.isEmpty() || (filled.size() == 1 && line.cells.get(0).startsWith("#"));
            if (line.number > header.number && !blank && !line.cells.equals(header.cells))
              action.accept(new CsvRow(line, header.cells.size(), places, cellFormats));
            return true;
          });
    } catch (Misquoted broken) {
      throw Problem.invalid(
          "file", "has a quote that is not closed, from line " + broken.line + ".");
    }
  }

  private static final class Misquoted extends IOException {
    private static final long serialVersionUID = 1;
    final long line;

    Misquoted(long line) {
      this.line = line;
    }
  }

  private static void read(Path file, Charset charset, char delimiter, Predicate<Line> goOn)
      throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    long next = 1;
    try (BufferedReader text = Files.newBufferedReader(file, charset)) {
      text.mark(1);
      if (text.read() != '\uFEFF') text.reset();
      CSVParser parser = format.parse(text);
      for (CSVRecord cells : parser) {
        if (!goOn.test(new Line(next, cells.stream().map(FormulaEscaping::read).toList()))) return;
        next = parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException | CharacterCodingException failure) {
      if (failure.getCause() instanceof CSVException) throw new Misquoted(next);
      if (failure instanceof CharacterCodingException
          || failure.getCause() instanceof CharacterCodingException)
        throw Problem.invalid(
            "encoding", "is not " + charset.name() + " throughout. Name the right one.");
      throw failure;
    }
  }

  private static void requireShortLines(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] chunk = new byte[8192];
      int length = 0;
      for (int count = in.read(chunk); count > 0; count = in.read(chunk)) {
        for (int i = 0; i < count; i++) {
          length = chunk[i] == '\n' || chunk[i] == '\r' ? 0 : length + 1;
          if (length > MAX_LINE_BYTES)
            throw Problem.invalid("file", "has a line of more than " + MAX_LINE_BYTES + " bytes.");
        }
      }
    }
  }

  private static List<String> keysOf(Line line) {
    return line.cells.stream().map(CsvColumn::keyOf).toList();
  }
}
