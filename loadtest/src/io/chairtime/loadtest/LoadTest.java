package io.chairtime.loadtest;

import io.chairtime.loadtest.cluster.Chaos;
import io.chairtime.loadtest.cluster.Handovers;
import io.chairtime.store.SetupException;
import picocli.CommandLine;

/** The command behind {@code loadtest/run}. */
@CommandLine.Command(
    name = "loadtest/run",
    subcommands = {Compare.class, Browse.class, Fanout.class, Handovers.class, Chaos.class})
public final class LoadTest {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @CommandLine.Command(description = "Time a claim and a scan alone, in JMH.")
  void micro() throws org.openjdk.jmh.runner.RunnerException {
    new org.openjdk.jmh.runner.Runner(
            new org.openjdk.jmh.runner.options.OptionsBuilder()
                .include(DayBenchmark.class.getName())
                .shouldFailOnError(true)
                .build())
        .run();
  }

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new LoadTest())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (!(failure instanceof SetupException)) throw failure;
                  System.err.println("loadtest: " + failure.getMessage());
                  return 1;
                })
            .execute(arguments));
  }
}
