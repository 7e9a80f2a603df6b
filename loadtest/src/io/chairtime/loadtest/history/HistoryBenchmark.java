package io.chairtime.loadtest.history;

import com.google.common.math.Quantiles;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.SetupException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Times the same requests on two nodes, one of which has ten times the other's history. */
@CommandLine.Command(
    name = "history",
    description = "Time the pages' lists, searches and reports with ten times the history.",
    sortOptions = false,
    showDefaultValues = true)
public final class HistoryBenchmark implements Callable<Integer> {
  private static final double MAX_RATIO = 1.5;

  @Option(names = "--days", description = "The shorter history. A day has about 110 appointments.")
  int days = 180;

  @Option(
      names = "--rounds",
      description = "How often each request is timed, after as many to warm up.")
  int rounds = 60;

  @Override
  public Integer call() throws IOException, SQLException {
    if (days < 31 || days > 1800) throw new SetupException("--days goes from 31 to 1800.");
    if (rounds < 1 || rounds > 200) throw new SetupException("--rounds goes from 1 to 200.");
    try (Workspace workspace = new Workspace()) {
      Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
      List<CheckedRequest> shorter = PageRequests.of(start(workspace, now, days));
      List<CheckedRequest> longer = PageRequests.of(start(workspace, now, 10 * days));
      System.out.printf(
          "%n%-36s %10s %10s %6s  %s%n",
          "Median, in ms",
          days + " days",
          10 * days + " days",
          "Ratio",
          "Requests that indexed first");
      int over = 0;
      for (int i = 0; i < shorter.size(); i++) {
        if (compare(shorter.get(i), longer.get(i)) > MAX_RATIO) over++;
      }
      System.out.printf("%n%s of %s ratios are over %s.%n", over, shorter.size(), MAX_RATIO);
      return over == 0 ? 0 : 1;
    }
  }

  private static ChainWithHistory start(Workspace workspace, Instant now, int days)
      throws SQLException {
    DemoNode node =
        DemoNode.startWithMetrics(workspace, "--rate-limits", "person=100000/60,public=100000/60");
    Connection database = workspace.keep(node.database().dataSource().getConnection());
    ChainWithHistory history =
        new ChainWithHistory(node.url().toString(), node.credentials(), database, now, days);
    System.out.printf(
        "%s days: %s appointments and %s customers.%n",
        days,
        history.query("select count(*) from appointments").get(0),
        history.query("select count(*) from customers").get(0));
    return history;
  }

  /** Prints one line of the table, and returns its ratio. */
  private double compare(CheckedRequest shorter, CheckedRequest longer) {
    List<CheckedRequest> pair = List.of(shorter, longer);
    String indexing = shorter.settle() + " and " + longer.settle();
    double[][] millis = new double[2][rounds];
    for (int round = -rounds; round < rounds; round++) {
      // Each goes first in every other round.
      for (int turn = 0; turn < 2; turn++) {
        int side = Math.floorMod(round + turn, 2);
        long start = System.nanoTime();
        pair.get(side).send().get().expect(200, 204);
        if (round >= 0) millis[side][round] = (System.nanoTime() - start) / 1e6;
      }
    }
    double before = Quantiles.median().compute(millis[0]);
    double after = Quantiles.median().compute(millis[1]);
    System.out.printf(
        Locale.ROOT,
        "%-36s %10.2f %10.2f %6.2f  %s%n",
        shorter.name(),
        before,
        after,
        after / before,
        indexing.equals("0 and 0") ? "" : indexing);
    return after / before;
  }
}
