package io.chairtime.transfer;

import io.chairtime.booking.SchedulingServices;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.customers.Customers;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/**
 * Runs CSV imports and exports, each on its own thread. A node runs only a few at a time, and only
 * one for each company.
 */
public final class ImportsAndExports {
  private static final int MAX_RUNNING = 4;
  private static final int CHUNK_CHARS = 65_536;

  public enum Kind {
    SHOPS,
    STYLISTS,
    SERVICES,
    CUSTOMERS,
    APPOINTMENTS
  }

  /**
   * An import's options. With {@code outsideHours}, an appointment may lie outside its stylist's
   * hours.
   */
  public record ImportOptions(
      Kind kind, CellFormats cellFormats, boolean dryRun, boolean outsideHours) {}

  private final CatalogServices catalog;
  private final Customers customers;
  private final SchedulingServices scheduling;
  private final Set<Long> busyCompanies = new HashSet<>();

  public ImportsAndExports(
      CatalogServices catalog, Customers customers, SchedulingServices scheduling) {
    this.catalog = catalog;
    this.customers = customers;
    this.scheduling = scheduling;
  }

  /**
   * Adds the rows that are new, without sending messages to customers or stylists.
   *
   * @param upload writes the file to the path that it is given
   */
  public Future<ImportProgress> importFile(
      Caller caller,
      ImportOptions options,
      Function<Path, Future<?>> upload,
      Consumer<ImportProgress> progress) {
    caller.require(CredentialScope.READ);
    return runOnOwnThread(
        caller,
        () -> {
          Path file = Files.createTempFile("chairtime-import", ".csv");
          try {
            upload.apply(file).await();
            return new CsvImport(tableOf(caller, options), file, options.cellFormats, progress)
                .run();
          } finally {
            Files.deleteIfExists(file);
          }
        });
  }

  /**
   * Exports in chunks, and waits for each to be sent. The file starts with a byte-order mark, so
   * that Excel reads it as UTF-8.
   */
  public Future<?> export(Caller caller, Kind kind, Function<String, Future<?>> send) {
    return runOnOwnThread(
        caller,
        () -> {
          StringBuilder chunk = new StringBuilder("\uFEFF");
          CSVFormat format = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();
          tableOf(caller, new ImportOptions(kind, new CellFormats(null, null, null), true, false))
              .export(
                  cells -> {
                    chunk
                        .append(format.format(cells.stream().map(FormulaEscaping::write).toArray()))
                        .append("\r\n");
                    if (chunk.length() < CHUNK_CHARS) return;
                    send.apply(chunk.toString()).await();
                    chunk.setLength(0);
                  });
          send.apply(chunk.toString()).await();
          return true;
        });
  }

  private CsvRowHandler tableOf(Caller caller, ImportOptions options) {
    ImportExportContext records =
        new ImportExportContext(
            caller.withoutRetry().quietly(), catalog, customers, scheduling, options.dryRun);
    return switch (options.kind) {
      case SHOPS -> new ShopImporterExporter(records);
      case STYLISTS -> new StylistImporterExporter(records);
      case SERVICES -> new ServiceImporterExporter(records);
      case CUSTOMERS -> new CustomerImporterExporter(records);
      case APPOINTMENTS -> new AppointmentImporterExporter(records, options.outsideHours);
    };
  }

  private <T> Future<T> runOnOwnThread(Caller caller, Callable<T> work) {
    enter(caller.companyId());
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              try {
                T done;
                try {
                  done = work.call();
                } finally {
                  leave(caller.companyId());
                }
                result.complete(done);
              } catch (Throwable failure) {
                result.completeExceptionally(failure);
              }
            },
            "transfer");
    thread.setDaemon(true);
    thread.start();
    return Future.fromCompletionStage(result, Vertx.currentContext());
  }

  private synchronized void enter(long companyId) {
    if (busyCompanies.size() >= MAX_RUNNING || !busyCompanies.add(companyId))
      throw Problem.unavailable(
          "Another import or export is running; try again when it has ended.");
  }

  private synchronized void leave(long companyId) {
    busyCompanies.remove(companyId);
  }
}
