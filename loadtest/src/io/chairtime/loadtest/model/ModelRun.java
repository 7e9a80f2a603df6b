package io.chairtime.loadtest.model;

import com.google.common.base.Throwables;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.loadtest.Workspace;
import io.chairtime.node.Node;
import io.chairtime.store.SetupException;
import io.chairtime.store.local.DataDirectory;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The {@code model} command. It runs seeds of the model test side by side, on one Postgres server.
 */
@CommandLine.Command(
    name = "model",
    description = "Race bookings, edits and faults on one node, and judge each answer by a model.",
    sortOptions = false,
    showDefaultValues = true)
public final class ModelRun implements Callable<Integer> {
  private static final int JOURNAL_ENTRIES = 1000;
  private static final int HOLDS = 5;
  private static final int RESIDENT_DAYS = 3;

  /** Postgres never crashes here, so it need not wait for the disk. */
  private static final List<String> POSTGRES_SETTINGS =
      List.of("fsync=off", "full_page_writes=off", "max_connections=400");

  @Option(names = "--first-seed", description = "The first seed.")
  long firstSeed = 1;

  @Option(names = "--seeds", description = "How many seeds to run.")
  int seeds = 20;

  @Option(names = "--rounds", description = "Rounds of concurrent calls in each seed.")
  int rounds = 50;

  @Option(names = "--nodes", description = "How many seeds run at once, each on its own node.")
  int nodes = 6;

  @Option(names = "--resting-days", description = "The size of each node's cache of resting days.")
  int restingDays = 12;

  final Totals totals = new Totals();
  private final AtomicInteger begun = new AtomicInteger();
  private final Map<Long, String> failures = new ConcurrentSkipListMap<>();

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException, ExecutionException {
    if (seeds < 1 || seeds > 1_000_000 || rounds < 1 || rounds > 1000 || nodes < 1 || nodes > 16)
      throw new SetupException(
          "--seeds goes from 1 to 1000000, --rounds from 1 to 1000, and --nodes from 1 to 16.");
    try (Workspace workspace = new Workspace()) {
      DataDirectory directory = workspace.keep(DataDirectory.lock(workspace.resolve("postgres")));
      DatabaseUrl server =
          workspace.keep(EmbeddedPostgres.start(directory, POSTGRES_SETTINGS)).url();
      Connection connection = workspace.keep(server.dataSource().getConnection());
      List<DatabaseUrl> databases = new ArrayList<>();
      for (int i = 0; i < Math.min(nodes, seeds); i++) {
        Workspace.query(connection, "create database model_" + i);
        databases.add(server.withDatabase("model_" + i));
      }
      return runOn(databases).isEmpty() ? 0 : 1;
    }
  }

  /** Starts a node on each of these empty databases. Gives the seeds that failed, and why. */
  Map<Long, String> runOn(List<DatabaseUrl> databases)
      throws IOException, InterruptedException, ExecutionException {
    long began = System.nanoTime();
    MemoryLimits tiny = new MemoryLimits(JOURNAL_ENTRIES, HOLDS, RESIDENT_DAYS, restingDays);
    try (Workspace workspace = new Workspace()) {
      Vertx relays = Node.newVertx(1);
      workspace.<AutoCloseable>keep(() -> relays.close().await());
      ExecutorService threads = Executors.newCachedThreadPool();
      workspace.<AutoCloseable>keep(threads::shutdownNow);
      List<Callable<Boolean>> tasks = new ArrayList<>();
      for (DatabaseUrl url : databases) {
        tasks.add(
            () -> {
              try (NodeUnderTest testNode =
                  new NodeUnderTest(relays, url, workspace.resolve(url.database()), tiny)) {
                runSeeds(testNode, threads);
              }
              return true;
            });
      }
      for (Future<Boolean> testNode : threads.invokeAll(tasks)) testNode.get();
    }
    System.out.print(totals);
    failures.forEach((seed, why) -> System.out.println("Seed " + seed + " failed: " + why));
    System.out.printf(
        "%d of %d seeds failed, in %d s.%n",
        failures.size(), seeds, Duration.ofNanos(System.nanoTime() - began).toSeconds());
    return failures;
  }

  private void runSeeds(NodeUnderTest testNode, Executor threads) {
    for (int i = begun.getAndIncrement(); i < seeds; i = begun.getAndIncrement()) {
      long seed = firstSeed + i;
      List<String> log = new ArrayList<>();
      try {
        new SeedRun(testNode, seed, threads, totals, log).run(rounds);
      } catch (RuntimeException failure) {
        report(
            seed,
            log,
            failure instanceof CompletionException
                ? Objects.requireNonNull(failure.getCause())
                : failure);
        testNode.reset();
      }
      if ((i + 1) % 100 == 0) System.out.println("Seed " + seed + " has ended.");
    }
  }

  private void report(long seed, List<String> log, Throwable failure) {
    String why =
        failure instanceof Violation
            ? String.valueOf(failure.getMessage())
            : Throwables.getStackTraceAsString(failure);
    failures.put(seed, why.lines().findFirst().orElse(""));
    System.out.printf(
        "Seed %d failed. Its steps:%n%s%nSeed %d: %s%nTo run it again: loadtest/run model"
            + " --first-seed %d --seeds 1 --rounds %d%n%n",
        seed, String.join("\n", log), seed, why, seed, rounds);
  }
}
