package io.chairtime.loadtest.scenario;

import com.google.common.math.Stats;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** The mix of a busy day at one rate, a minute at a time, with an eye on what could grow. */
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
    ServerUnderLoad site = open(workspace, shops);
    DemoNode node = site.node;
    RequestMix mix = new RequestMix(site, seed);
    warmUp(site, rate, mix);
    List<Double> heap = new ArrayList<>();
    List<Double> journal = new ArrayList<>();
    List<Double> lag = new ArrayList<>();
    for (int from = 0; from < seconds; from += 60) {
      Stage minute = Stage.at("minute " + (from / 60 + 1), rate, Math.min(60, seconds - from));
      if (node == null) {
        measure(site, minute, mix);
        continue;
      }
      try (MetricsSampler watch = new MetricsSampler(node)) {
        measure(site, minute, mix);
        journal.add(watch.median(DemoNode.JOURNAL_DEPTH));
        lag.add(1000 * watch.median(DemoNode.WRITE_BEHIND_LAG));
      }
      heap.add(node.heapMegabytes());
    }
    checkFlat("Live heap, MiB", heap, 0.1, 0);
    checkFlat("Journal entries, median", journal, 0.5, 20);
    checkFlat("Write-behind lag, median ms", lag, 0.5, 20);
  }

  /**
   * Compares the two halves of what follows the settling, and allows a share and an amount more.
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
