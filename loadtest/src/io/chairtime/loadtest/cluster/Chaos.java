package io.chairtime.loadtest.cluster;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.LoadTest;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.cluster.History.Edit;
import io.chairtime.loadtest.cluster.History.EditKind;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.store.SetupException;
import io.vertx.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The {@code chaos} command. It injects faults into a cluster while clients compete for the same
 * times, then checks the responses that they got.
 */
@CommandLine.Command(
    name = "chaos",
    description = "Break a cluster of three under load, and check its promises.",
    sortOptions = false,
    showDefaultValues = true)
public final class Chaos implements Callable<Integer> {

  /** The smallest cache of resting days that a node accepts, and a small limit on resident days. */
  private static final Map<String, String> SMALL_CACHES =
      Map.of("CHAIRTIME_MAX_RESTING_DAYS", "1000", "CHAIRTIME_MAX_RESIDENT_DAYS", "5000");

  private static final int EXAMPLES_OF_EACH_BREACH = 3;

  @Option(names = "--seed", description = "The first seed.")
  long firstSeed = 1;

  @Option(names = "--seeds", description = "How many seeds to run, one after another.")
  int seeds = 1;

  @Option(names = "--faults", description = "Faults for each seed.")
  int faults = 4;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "FAULT",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Choose among these alone: ${COMPLETION-CANDIDATES}.")
  List<Fault> kinds = List.of(Fault.values());

  @Option(names = "--jar", paramLabel = "FILE", description = "The jar to test.")
  Path jar = ChildProcess.BUILT_JAR;

  @Option(
      names = "--released-jar",
      paramLabel = "FILE",
      description =
          "Start each seed on this jar, and upgrade the nodes one at a time between the faults."
              + " `loadtest/run released-jar` builds it and prints its path.")
  @Nullable Path releasedJar;

  @Option(
      names = "--small-caches",
      description = "Give the nodes small caches, and more booked days than fit in them.")
  boolean smallCaches;

  @Option(names = "--keep-logs", description = "Keep the nodes' logs after a clean run too.")
  boolean keepLogs;

  private final AtomicLong numbers = new AtomicLong();
  private int seedsRun;
  private int violations;

  @Override
  public Integer call() throws IOException {
    if (seeds < 1 || seeds > 1000 || faults < 1 || faults > 100)
      throw new SetupException("--seeds goes from 1 to 1000, and --faults from 1 to 100.");
    if (smallCaches && releasedJar != null)
      throw new SetupException(
          "A released node is stuck once a cache is full, so --small-caches cannot go with"
              + " --released-jar.");
    Path tested = existing("--jar", jar);
    Path released = releasedJar == null ? null : existing("--released-jar", releasedJar);
    boolean ownNetwork = Network.isPossible();
    SeedRun.Plan plan =
        new SeedRun.Plan(possibleFaults(ownNetwork), faults, released == null ? null : tested);
    ThreeNodeCluster.Setup setup =
        new ThreeNodeCluster.Setup(
            released == null ? tested : released,
            nodeSettings(),
            plan.kinds().contains(Fault.POSTGRES_FAILOVER));
    try (Workspace workspace = new Workspace()) {
      Network network =
          ownNetwork ? workspace.keep(new Network(workspace, ThreeNodeCluster.NODES)) : null;
      while (seedsRun < seeds) runOnNewCluster(network, setup, plan);
      long strays = network == null ? 0 : network.strayPackets();
      if (network != null)
        System.out.println("Packets to anything but a peer or the database: " + strays);
      System.out.println(violations + " violations in " + seeds + " seeds.");
      return violations + strays > 0 ? 1 : 0;
    }
  }

  private List<Fault> possibleFaults(boolean ownNetwork) {
    List<Fault> possible = new ArrayList<>(kinds);
    if (!ownNetwork && possible.removeIf(Fault::needsNetwork))
      System.out.println("No cuts and no fail-over: they need root, iproute2 and nftables.");
    if (releasedJar != null && possible.removeIf(kind -> kind == Fault.POSTGRES_FAILOVER))
      System.out.println("No fail-over: a released node does not recover from one.");
    if (possible.isEmpty()) throw new SetupException("None of the faults chosen can run here.");
    return possible;
  }

  /** Runs seeds on one cluster until it has been upgraded or is stuck. */
  /** A short warm-up still has each node join with no shops, and take them later. */
  private Map<String, String> nodeSettings() {
    Map<String, String> settings = new HashMap<>(smallCaches ? SMALL_CACHES : Map.of());
    settings.put("CHAIRTIME_WARM_UP_SECONDS", "1");
    return settings;
  }

  private void runOnNewCluster(
      @Nullable Network network, ThreeNodeCluster.Setup setup, SeedRun.Plan plan)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      workspace.keepFiles(true);
      int violationsBefore = violations;
      ThreeNodeCluster cluster = new ThreeNodeCluster(workspace, network, setup);
      LeaseLog.install(cluster.postgres());
      List<ProbeStylist> quietShops =
          smallCaches ? ProbeStylist.inQuietShops(cluster.clients().get(0).patient()) : List.of();
      boolean reusable = true;
      while (reusable && seedsRun < seeds) {
        long seed = firstSeed + seedsRun++;
        System.out.println("Seed " + seed);
        History history = new SeedRun(cluster, quietShops, numbers, seed).run(plan);
        violations += report(history, workspace.resolve("history" + seed + ".json"));
        reusable = plan.upgradeTo() == null && history.faults().ending().isComplete();
      }
      boolean strays = network != null && network.strayPackets() > 0;
      workspace.keepFiles(keepLogs || strays || violations > violationsBefore);
    }
  }

  private static int report(History history, Path file) throws IOException {
    HistoryChecker checker = new HistoryChecker(history);
    Multiset<Outcome> calls = EnumMultiset.create(Outcome.class);
    history.operations().forEach(o -> o.calls().forEach(call -> calls.add(call.outcome())));
    System.out.printf(
        Locale.ROOT,
        "  %d calls ok, %d failed, %d unknown; %d edits; %d appointments; %d holds lost; %d"
            + " violations%n",
        calls.count(Outcome.OK),
        calls.count(Outcome.FAILED),
        calls.count(Outcome.UNKNOWN),
        history.edits().stream().filter(edit -> edit.outcome() == Outcome.OK).count(),
        history.rows().appointments().size(),
        checker.lostHolds(),
        checker.violations().size());
    if (checker.excusedRaces() > 0)
      System.out.println(
          "  Not counted: "
              + checker.excusedRaces()
              + " bookings that crossed an edit while a released node ran");
    for (Violation.Breach breach : Violation.Breach.values()) {
      List<Violation> found =
          checker.violations().stream().filter(one -> one.breach() == breach).toList();
      if (!found.isEmpty()) System.out.println("  " + breach + ": " + found.size());
      found.stream()
          .limit(EXAMPLES_OF_EACH_BREACH)
          .forEach(one -> System.out.println("    " + one.evidence()));
    }
    if (checker.violations().isEmpty()) requireEveryKind(history);
    else Files.writeString(file, Json.encode(history));
    return checker.violations().size();
  }

  /**
   * Fails unless every kind of operation and edit got through. A delete that was refused because a
   * booking came first counts too.
   */
  private static void requireEveryKind(History history) {
    Set<Enum<?>> missing = new LinkedHashSet<>(List.of(Kind.values()));
    missing.addAll(List.of(EditKind.values()));
    for (Operation operation : history.operations()) {
      if (operation.outcome() == Outcome.OK) missing.remove(operation.kind());
    }
    for (Edit edit : history.edits()) {
      if (edit.outcome() == Outcome.OK || edit.calls().stream().anyMatch(c -> c.status() == 409))
        missing.remove(edit.kind());
    }
    if (!missing.isEmpty())
      throw new SetupException("No " + missing + " got through, so the run shows too little.");
  }

  private static Path existing(String flag, Path given) {
    Path file = LoadTest.resolve(given);
    if (!Files.isRegularFile(file)) throw new SetupException(flag + " names no file: " + given);
    return file;
  }
}
