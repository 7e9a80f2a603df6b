package io.chairtime.loadtest.scenario;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Outcome;
import io.chairtime.loadtest.traffic.Request;
import io.chairtime.loadtest.traffic.Stage;
import io.chairtime.model.Require;
import io.chairtime.store.SetupException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * A scenario that fills a large chain with a booking on every stylist-day, restarts the node, and
 * compares its speed with a chain a tenth of the size.
 */
@CommandLine.Command(
    name = "scale",
    description = "Fill a million stylist-days, restart, and compare with a small chain.")
public final class Scale extends Scenario {
  private static final int ROUNDS = 3;
  private static final int RESTART_SECONDS = 30;

  @Option(names = "--days", description = "Days on which every stylist has a booking.")
  int days = 63;

  public Scale() {
    super("scale", 2000, 12, 2000);
    holdSeconds = 1800;
  }

  @Override
  int maxStylists() {
    return 200_000;
  }

  @Override
  void play(Workspace workspace) throws IOException {
    Require.range("--days", days, 2, TestChain.DAYS);
    Require.range("--shops", shops, 10, 20_000);
    long restingDays =
        Math.max(MemoryLimits.defaults().restingDays(), 5L * shops * stylists * (days + 1) / 4);
    ServerUnderLoad large = open(workspace, shops, "--max-resting-days", restingDays);
    Stage filling = fill(large);
    report.add(filling);
    report.fact("Stylist-days with bookings", filling.all().count(Outcome.Verdict.OK));
    DemoNode node = large.node;
    if (node == null) {
      climb(large, new Holds(large));
      return;
    }
    restart(large, node);
    Holds onLarge = new Holds(large);
    warmUp(large, rate, onLarge);
    claimRestingDays(large, onLarge.daysTouched());

    ServerUnderLoad small = open(workspace, shops / 10);
    fill(small);
    requireNonNull(small.node).crashAndRestart();
    Holds onSmall = new Holds(small);
    warmUp(small, rate, onSmall);
    List<Double> ratios = new ArrayList<>();
    for (int round = 1; round <= ROUNDS; round++) {
      Stage tenth =
          measure(small, Stage.at("a tenth, " + round, rate, (double) seconds / ROUNDS), onSmall);
      Stage whole =
          measure(large, Stage.at("the whole, " + round, rate, (double) seconds / ROUNDS), onLarge);
      ratios.add(whole.all().millisAt(50) / tenth.all().millisAt(50));
    }
    double ratio = Quantiles.median().compute(ratios);
    report.check("Hold median against a tenth of the chain", ratio <= 1.5, "%.2f times", ratio);
    double limit = node.metric("jvm_memory_max_bytes{area=\"heap\"}") / DemoNode.MEGABYTE;
    report.check("Heap", limit <= 1024, "%.0f MiB live, of %.0f", node.heapMegabytes(), limit);
  }

  /** Books the first half hour of each stylist-day. */
  private Stage fill(ServerUnderLoad server) {
    List<TestChain.Chair> chairs = server.chain.chairs();
    PrimitiveIterator.OfLong numbers = LongStream.iterate(0, n -> n + 1).iterator();
    return server.run(
        Stage.flatOut("filling", (long) chairs.size() * days),
        () -> {
          long n = numbers.nextLong();
          return server.book(
              server.wish(chairs.get((int) (n / days)), (int) (n % days) * TestChain.SLOTS_A_DAY),
              n);
        });
  }

  /**
   * Times from the kill until every shop has granted a hold, on a day that is not otherwise used.
   */
  private void restart(ServerUnderLoad server, DemoNode node) {
    System.err.println("Killing the node, and starting it again");
    long killedNanos = System.nanoTime();
    node.crashAndRestart();
    double readySeconds = (System.nanoTime() - killedNanos) / 1e9;
    Iterator<TestChain.Chair> firsts =
        IntStream.range(0, shops)
            .mapToObj(shop -> server.chain.chairs().get(shop * stylists))
            .iterator();
    Stage loading =
        measure(
            server,
            Stage.flatOut("first in each shop", shops),
            () ->
                server.hold(server.wish(firsts.next(), days * TestChain.SLOTS_A_DAY), hold -> {}));
    double allSeconds = (System.nanoTime() - killedNanos) / 1e9;
    report.check(
        "Restart after kill -9",
        loading.all().count(Outcome.Verdict.OK) == shops && allSeconds <= RESTART_SECONDS,
        "ready in %.1f s, and %,d shops had granted a hold in %.1f s",
        readySeconds,
        loading.all().count(Outcome.Verdict.OK),
        allSeconds);
  }

  /** Times first claims on resting days. After a restart, every day rests until it is claimed. */
  private void claimRestingDays(ServerUnderLoad server, int firstUntouched) {
    List<TestChain.Chair> chairs = server.chain.chairs();
    int resting = chairs.size() * (days - firstUntouched);
    if (resting <= 0)
      throw new SetupException("The warm-up has claimed every day; use more --days.");
    PrimitiveIterator.OfInt order =
        new SplittableRandom(seed).ints(0, resting).distinct().iterator();
    Stage stage =
        measure(
            server,
            Stage.at("resting days", rate, Math.min(seconds / 2.0, resting / 2.0 / rate)),
            () -> {
              int n = order.nextInt();
              return server.hold(
                  server.wish(
                      chairs.get(n % chairs.size()),
                      (firstUntouched + n / chairs.size()) * TestChain.SLOTS_A_DAY + 1),
                  hold -> {});
            });
    report.check(
        "First claim on a resting day",
        stage.all().millisAt(50) < 1,
        "%.3f ms at the median",
        stage.all().millisAt(50));
  }

  /**
   * Holds that win. They go round all the stylists, in a shuffled order, before the next half hour.
   */
  private final class Holds implements Supplier<Request> {
    /** The first half hour is booked, and the second is for the claims on resting days. */
    private static final int FREE_A_DAY = TestChain.SLOTS_A_DAY - 2;

    private final ServerUnderLoad server;
    private final List<TestChain.Chair> chairs;
    private int sent;

    Holds(ServerUnderLoad server) {
      this.server = server;
      this.chairs = new ArrayList<>(server.chain.chairs());
      Collections.shuffle(chairs, new Random(seed));
    }

    int daysTouched() {
      return sent / chairs.size() / FREE_A_DAY + 1;
    }

    @Override
    public Request get() {
      int round = sent / chairs.size();
      return server.hold(
          server.wish(
              chairs.get(sent++ % chairs.size()),
              round / FREE_A_DAY * TestChain.SLOTS_A_DAY + round % FREE_A_DAY + 2),
          hold -> {});
    }
  }
}
