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

/** Imports and exports: one at a time for each company, and a few for the node. */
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

  /** With {@code outsideHours}, an appointment may lie outside its stylist's hours. */
  public record Order(Kind kind, CellFormats cellFormats, boolean dryRun, boolean outsideHours) {}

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
   * Adds the rows that are new, and tells no customer or stylist.
   *
   * @param upload writes the file to the path that it is given
   */
  public Future<ImportProgress> importFile(
      Caller caller,
      Order order,
      Function<Path, Future<?>> upload,
      Consumer<ImportProgress> progress) {
    caller.require(CredentialScope.READ);
    return inTurn(
        caller,
        () -> {
          Path file = Files.createTempFile("chairtime-import", ".csv");
          try {
            upload.apply(file).await();
            return new CsvImport(tableOf(caller, order), file, order.cellFormats, progress).run();
          } finally {
            Files.deleteIfExists(file);
          }
        });
  }

  /** Waits for each chunk to be sent. The byte-order mark is what tells Excel that it is UTF-8. */
  public Future<?> export(Caller caller, Kind kind, Function<String, Future<?>> send) {
    return inTurn(
        caller,
        () -> {
          StringBuilder chunk = new StringBuilder("\uFEFF");
          CSVFormat format = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();
          tableOf(caller, new Order(kind, new CellFormats(null, null, null), true, false))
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

  private CsvTable tableOf(Caller caller, Order order) {
    CompanyRecords records =
        new CompanyRecords(
            caller.withoutRetry().quietly(), catalog, customers, scheduling, order.dryRun);
    return switch (order.kind) {
      case SHOPS -> new ShopTable(records);
      case STYLISTS -> new StylistTable(records);
      case SERVICES -> new ServiceTable(records);
      case CUSTOMERS -> new CustomerTable(records);
      case APPOINTMENTS -> new AppointmentTable(records, order.outsideHours);
    };
  }

  private <T> Future<T> inTurn(Caller caller, Callable<T> work) {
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
