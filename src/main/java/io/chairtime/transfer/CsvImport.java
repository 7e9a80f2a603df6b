package io.chairtime.transfer;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Imports one CSV file in batches, and counts the results. Its methods block. */
final class CsvImport {
  private static final int BATCH = 200;
  private static final int MAX_FAULTS = 10_000;

  /** Maps the field names in the services' errors to the file's column names. */
  private static final Map<String, String> COLUMNS =
      Map.of(
          "stylistId",
          "stylist",
          "resourceId",
          "stylist",
          "alongside",
          "stylist",
          "serviceId",
          "service",
          "durationMinutes",
          "duration",
          "stylistIds",
          "stylists",
          "timeZone",
          "time zone");

  private final CsvRowHandler table;
  private final CsvFileReader file;
  private final CellFormatDetection detection;
  private final Consumer<ImportProgress> progress;
  private final List<CsvRow> batch = new ArrayList<>();
  private final List<ImportProgress.Fault> faults = new ArrayList<>();
  private int added;
  private int known;
  private int refused;

  /** Refuses an unreadable or ambiguous file before anything is changed. */
  CsvImport(CsvRowHandler table, Path path, CellFormats given, Consumer<ImportProgress> progress)
      throws IOException {
    this.table = table;
    this.file = CsvFileReader.open(path, given.encoding(), table.columns());
    this.detection = new CellFormatDetection(file, given);
    this.progress = progress;
  }

  ImportProgress run() throws IOException {
    file.forEachRow(
        detection.cellFormats,
        row -> {
          batch.add(row);
          if (batch.size() < BATCH) return;
          flush();
          progress.accept(
              new ImportProgress(detection.rows, added, known, refused, List.of(), List.of()));
        });
    flush();
    return new ImportProgress(detection.rows, added, known, refused, faults, detection.notes);
  }

  private void flush() {
    List<Future<Boolean>> outcomes = table.takeAll(batch);
    for (int i = 0; i < batch.size(); i++) {
      try {
        if (outcomes.get(i).await()) added++;
        else known++;
      } catch (Problem problem) {
        if (problem.code() == Problem.Code.UNAVAILABLE) throw problem;
        if (refused++ < MAX_FAULTS)
          faults.add(
              new ImportProgress.Fault(batch.get(i).line().number(), inTermsOfColumns(problem)));
      }
    }
    batch.clear();
  }

  private static Problem inTermsOfColumns(Problem problem) {
    String field = problem.field();
    return field == null
        ? problem
        : new Problem(problem.code(), COLUMNS.getOrDefault(field, field), problem.complaint());
  }
}
