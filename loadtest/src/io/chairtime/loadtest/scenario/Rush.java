package io.chairtime.loadtest.scenario;

import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Request;
import io.chairtime.model.Require;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * A scenario in which crowds compete for the same slots. Each crowd asks for one half hour in one
 * shop, each request with a random stylist. Winners submit at once.
 */
@CommandLine.Command(name = "rush", description = "Send thousands after the same few slots.")
public final class Rush extends Scenario {
  @Option(names = "--crowd", description = "Requests for each half hour.")
  int crowd = 5000;

  private final Queue<Slot> won = new ArrayDeque<>();
  private final Set<Long> wanted = new HashSet<>();
  private long asked;
  private long winners;

  public Rush() {
    super("rush", 10_000, 20, 1);
    connections = 2000;
  }

  @Override
  void play(Workspace workspace) throws IOException {
    Require.range(
        "--crowd",
        crowd,
        (long) rate * (seconds + warmUp) / (TestChain.DAYS * TestChain.SLOTS_A_DAY) + 1,
        1_000_000);
    ServerUnderLoad server = open(workspace, shops);
    SplittableRandom random = new SplittableRandom(seed);
    climb(
        server,
        () -> won.isEmpty() ? hold(server, random) : server.submit(won.remove(), asked, () -> {}));
    report.check(
        "One winner for each slot",
        winners == wanted.size(),
        "%,d winners of %,d slots, among %,d who asked",
        winners,
        wanted.size(),
        asked);
  }

  private Request hold(ServerUnderLoad server, SplittableRandom random) {
    int slot = (int) (asked++ / crowd);
    int chair = slot % shops * stylists + random.nextInt(stylists);
    wanted.add((long) slot * stylists + chair % stylists);
    return server.hold(
        server.wish(server.chain.chairs().get(chair), slot),
        hold -> {
          winners++;
          won.add(hold);
        });
  }
}
