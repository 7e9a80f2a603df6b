package io.chairtime.loadtest;

import io.chairtime.loadtest.cluster.Chaos;
import io.chairtime.loadtest.cluster.ClusterBenchmark;
import io.chairtime.loadtest.compare.Compare;
import io.chairtime.loadtest.history.HistoryBenchmark;
import io.chairtime.loadtest.history.SearchBenchmark;
import io.chairtime.loadtest.model.ModelRun;
import io.chairtime.loadtest.restart.RestartBenchmark;
import io.chairtime.loadtest.scenario.Overload;
import io.chairtime.loadtest.scenario.Rush;
import io.chairtime.loadtest.scenario.Saturday;
import io.chairtime.loadtest.scenario.Scale;
import io.chairtime.loadtest.scenario.Soak;
import io.chairtime.model.Problem;
import io.chairtime.store.SetupException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine;

/** The command behind {@code loadtest/run}. */
@CommandLine.Command(
    name = "loadtest/run",
    subcommands = {
      Rush.class,
      Saturday.class,
      Overload.class,
      Soak.class,
      Scale.class,
      Compare.class,
      AvailabilityBenchmark.class,
      FinderBenchmark.class,
      FanoutBenchmark.class,
      ImportBenchmark.class,
      HistoryBenchmark.class,
      SearchBenchmark.class,
      RestartBenchmark.class,
      ClusterBenchmark.class,
      Chaos.class,
      ModelRun.class
    })
public final class LoadTest {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @CommandLine.Command(description = "Time a claim and a scan alone, in JMH.")
  void micro() throws RunnerException {
    new Runner(
            new OptionsBuilder()
                .include(DayBenchmark.class.getName())
                .shouldFailOnError(true)
                .build())
        .run();
  }

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  /** Returns 0 if the run passed, 1 if it failed, and 2 if it could not be carried out. */
  public static int run(String... arguments) {
    return new CommandLine(new LoadTest())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof SetupException || failure instanceof Problem)
                System.err.println("loadtest: " + failure.getMessage());
              else if (failure instanceof UncheckedIOException
                  || failure instanceof ApiClient.Unexpected)
                System.err.println(
                    "loadtest: a call to the server failed: " + failure.getMessage());
              else failure.printStackTrace();
              return 2;
            })
        .execute(arguments);
  }

  /**
   * Resolves a path against the directory that {@code loadtest/run} was called from, which is not
   * the one it runs in.
   */
  public static Path resolve(Path given) {
    return Path.of(System.getProperty("loadtest.cwd", "")).toAbsolutePath().resolve(given);
  }
}
