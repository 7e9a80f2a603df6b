package io.chairtime.transfer;

import io.chairtime.booking.Scheduling;
import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Customers;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.Scope;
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
public final class Transfers {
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
  public record Order(Kind kind, Spelling spelling, boolean dryRun, boolean outsideHours) {}

  private final Catalog catalog;
  private final Customers customers;
  private final Scheduling scheduling;
  private final Set<Long> busyCompanies = new HashSet<>();

  public Transfers(Catalog catalog, Customers customers, Scheduling scheduling) {
    this.catalog = catalog;
    this.customers = customers;
    this.scheduling = scheduling;
  }

  /**
   * Adds the rows that are new, and tells no customer or stylist.
   *
   * @param upload writes the file to the path that it is given
   */
  public Future<Tally> importFile(
      Caller caller, Order order, Function<Path, Future<?>> upload, Consumer<Tally> progress) {
    caller.require(Scope.READ);
    return inTurn(
        caller,
        () -> {
          Path file = Files.createTempFile("chairtime-import", ".csv");
          try {
            upload.apply(file).await();
            return new Import(tableOf(caller, order), file, order.spelling, progress).run();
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
          tableOf(caller, new Order(kind, new Spelling(null, null, null), true, false))
              .export(
                  cells -> {
                    chunk
                        .append(format.format(cells.stream().map(Cells::write).toArray()))
                        .append("\r\n");
                    if (chunk.length() < CHUNK_CHARS) return;
                    send.apply(chunk.toString()).await();
                    chunk.setLength(0);
                  });
          send.apply(chunk.toString()).await();
          return true;
        });
  }

  private Table tableOf(Caller caller, Order order) {
    Books books =
        new Books(caller.withoutRetry().quietly(), catalog, customers, scheduling, order.dryRun);
    return switch (order.kind) {
      case SHOPS -> new ShopTable(books);
      case STYLISTS -> new StylistTable(books);
      case SERVICES -> new ServiceTable(books);
      case CUSTOMERS -> new CustomerTable(books);
      case APPOINTMENTS -> new AppointmentTable(books, order.outsideHours);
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
