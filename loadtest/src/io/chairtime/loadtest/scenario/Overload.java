package io.chairtime.loadtest.scenario;

import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Outcome;
import io.chairtime.loadtest.traffic.RequestStats;
import io.chairtime.loadtest.traffic.Stage;
import java.io.IOException;
import picocli.CommandLine;

/**
 * A scenario that sends a busy day's requests up to the node's rate limit, then at three times the
 * limit, then below it again.
 */
@CommandLine.Command(
    name = "overload",
    description = "Offer three times what the node admits, which is --rate.")
public final class Overload extends Scenario {
  private static final double QUICK_MILLIS = 50;
  private static final int RECOVERY_SECONDS = 5;

  public Overload() {
    super("overload", 2000, 30, 200);
  }

  @Override
  boolean expectsShedding() {
    return true;
  }

  @Override
  void play(Workspace workspace) throws IOException {
    ServerUnderLoad server = open(workspace, shops, "--max-request-rate", rate);
    DemoNode node = server.node;
    RequestMix mix = new RequestMix(server, seed);
    double step = Math.max(RECOVERY_SECONDS + 1, seconds / 3.0);
    warmUp(server, rate * 1.5, mix);
    Stage calm = measure(server, Stage.at("half", rate / 2.0, step), mix);
    double heapBefore = node == null ? 0 : node.heapMegabytes();
    Stage full = measure(server, Stage.at("at the limit", rate, step), mix);
    Stage flood = measure(server, Stage.at("three times", 3.0 * rate, seconds), mix);
    Stage after = measure(server, Stage.at("half again", rate / 2.0, step), mix);

    RequestStats flooded = flood.all();
    report.check(
        "Quick refusals",
        flooded.count(Outcome.Verdict.SHED) > 0 && flooded.shedMillisAt(99) <= QUICK_MILLIS,
        "%,d were shed, in %.2f ms at the median and %.2f ms at the 99th percentile",
        flooded.count(Outcome.Verdict.SHED),
        flooded.shedMillisAt(50),
        flooded.shedMillisAt(99));
    double kept =
        flood.usefulPerSecond() / Math.max(calm.usefulPerSecond(), full.usefulPerSecond());
    report.check("Useful throughput", kept >= 0.8, "%.0f%% of its peak", 100 * kept);
    long unwell =
        after.seconds().stream()
            .takeWhile(
                second ->
                    second.shed() + second.failed() > 0
                        || second.useful() == 0
                        || second.medianMillis() > 2 * calm.all().millisAt(50))
            .count();
    report.check(
        "Recovery",
        unwell < RECOVERY_SECONDS,
        "from second %d on, none shed and the median within twice the earlier one",
        unwell + 1);
    if (node == null) return;
    // The admitted requests made holds, which use memory until they expire.
    double heapAfter = node.heapMegabytes();
    report.check(
        "Bounded memory",
        heapAfter <= 1.5 * heapBefore,
        "%.0f MiB of live heap before, and %.0f after",
        heapBefore,
        heapAfter);
  }
}
