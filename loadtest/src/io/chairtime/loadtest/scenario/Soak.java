package io.chairtime.loadtest.scenario;

import com.google.common.math.Stats;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/**
 * A scenario that sends a busy day's requests at a steady rate, and checks minute by minute that
 * the heap, the journal and the write-behind lag do not grow.
 */
@CommandLine.Command(
    name = "soak",
    description = "Keep up a busy day, and check that nothing grows.")
public final class Soak extends Scenario {
  private static final int SETTLING_MINUTES = 2;

  public Soak() {
    super("soak", 3000, 900, 50);
    holdSeconds = 60;
    warmUp = 0;
  }

  @Override
  void play(Workspace workspace) throws IOException {
    ServerUnderLoad server = open(workspace, shops);
    DemoNode node = server.node;
    RequestMix mix = new RequestMix(server, seed);
    warmUp(server, rate, mix);
    List<Double> heap = new ArrayList<>();
    List<Double> journal = new ArrayList<>();
    List<Double> lag = new ArrayList<>();
    for (int from = 0; from < seconds; from += 60) {
      Stage minute = Stage.at("minute " + (from / 60 + 1), rate, Math.min(60, seconds - from));
      if (node == null) {
        measure(server, minute, mix);
        continue;
      }
      try (MetricsSampler sampler = new MetricsSampler(node)) {
        measure(server, minute, mix);
        journal.add(sampler.median(DemoNode.JOURNAL_DEPTH));
        lag.add(1000 * sampler.median(DemoNode.WRITE_BEHIND_LAG));
      }
      heap.add(node.heapMegabytes());
    }
    checkFlat("Live heap, MiB", heap, 0.1, 0);
    checkFlat("Journal entries, median", journal, 0.5, 20);
    checkFlat("Write-behind lag, median ms", lag, 0.5, 20);
  }

  /**
   * Skips the first minutes, and compares the two halves of the rest. The second may exceed the
   * first by {@code share} plus {@code amount}.
   */
  private void checkFlat(String what, List<Double> minutes, double share, double amount) {
    if (!minutes.isEmpty()) report.series(what, minutes);
    if (minutes.size() < SETTLING_MINUTES + 2) return;
    int middle = (SETTLING_MINUTES + minutes.size()) / 2;
    double early = Stats.meanOf(minutes.subList(SETTLING_MINUTES, middle));
    double late = Stats.meanOf(minutes.subList(middle, minutes.size()));
    report.check(
        what + ", flat from the third minute",
        late <= early * (1 + share) + amount,
        "%.1f in the first half, and %.1f in the second",
        early,
        late);
  }
}
