package io.chairtime.loadtest.cluster;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Risk;
import io.chairtime.store.SetupException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Breaks a cluster while clients fight over it, then checks what they were told. */
@CommandLine.Command(
    name = "chaos",
    description = "Break a cluster of three under load, and check its promises.",
    sortOptions = false,
    showDefaultValues = true)
public final class Chaos implements Callable<Integer> {

  /** A node's 8 seconds of retries, and a last attempt of 3. */
  private static final long FORWARDING_MILLIS = 11_500;

  private static final int CLIENTS = 16;
  private static final Duration CLIENT_PATIENCE = Duration.ofSeconds(2);

  /** How long write-behind may take, on a machine that three nodes and their clients share. */
  private static final long WRITE_BEHIND_MILLIS = 500;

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

  @Option(names = "--keep-logs", description = "Keep the nodes' logs after a clean run too.")
  boolean keepLogs;

  private final AtomicLong numbers = new AtomicLong();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (seeds < 1 || seeds > 1000 || faults < 1 || faults > 100)
      throw new SetupException("--seeds goes from 1 to 1000, and --faults from 1 to 100.");
    boolean partitions = Network.isPossible();
    if (!partitions) {
      System.out.println("No network partitions: they need root, iproute2 and nftables.");
      kinds = kinds.stream().filter(kind -> !kind.needsNetwork()).toList();
      if (kinds.isEmpty()) throw new SetupException("None of the faults chosen can run here.");
    }
    try (Workspace workspace = new Workspace()) {
      workspace.keepFiles(true);
      Network network = partitions ? workspace.keep(new Network(workspace, Rig.NODES)) : null;
      Rig rig = new Rig(workspace, network);
      int violations = 0;
      for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
        History history = run(rig, seed);
        violations += report(history, workspace.resolve("history" + seed + ".json"));
      }
      long strays = network == null ? 0 : network.strayPackets();
      if (network != null)
        System.out.println("Packets to anything but a peer or the database: " + strays);
      System.out.println(violations + " violations in " + seeds + " seeds.");
      workspace.keepFiles(keepLogs || violations + strays > 0);
      return violations + strays > 0 ? 1 : 0;
    }
  }

  private History run(Rig rig, long seed)
      throws IOException, InterruptedException, ExecutionException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    long startNanos = System.nanoTime();
    LongSupplier clock = () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    AtomicBoolean over = new AtomicBoolean();
    Arena arena = new Arena(rig.clients().get(0));
    List<ApiClient> nodes =
        rig.clients().stream().map(node -> node.within(CLIENT_PATIENCE)).toList();
    Rival.Field field = new Rival.Field(nodes, arena, clock, numbers, over::get);
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    var rivals =
        Stream.generate(() -> threads.submit(new Rival(field, random.nextLong())))
            .limit(CLIENTS)
            .toList();
    System.out.println("Seed " + seed);
    List<Risk> risks;
    try {
      risks = inflictFaults(rig, random, clock);
      rig.awaitWhole();
    } finally {
      over.set(true);
      threads.shutdown();
    }
    List<Operation> operations = new ArrayList<>();
    for (var rival : rivals) operations.addAll(rival.get());
    awaitUnanswered(operations, clock);
    awaitWrittenBehind(rig, arena);
    return new History(
        operations,
        risks,
        arena.holds(rig),
        arena.appointments(rig),
        arena.shownTaken(rig.clients().get(0), clock.getAsLong()),
        arena.fragments(rig),
        TimeUnit.SECONDS.toMillis(Arena.HOLD_SECONDS));
  }

  /** The next fault does not wait for the cluster to recover from the last. */
  private List<Risk> inflictFaults(Rig rig, Random random, LongSupplier clock) throws IOException {
    List<Risk> risks = new ArrayList<>();
    List<Fault> deck = new ArrayList<>(kinds);
    Collections.shuffle(deck, random);
    for (int i = 0; i < faults; i++) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(1000, 6000)));
      Fault fault = deck.get(i % deck.size());
      int node = random.nextInt(Rig.NODES);
      long from = clock.getAsLong();
      System.out.printf(Locale.ROOT, "  %5.1f s  %s, node %d%n", from / 1e3, fault, node);
      Duration grantsFor = fault.grantsFor;
      fault.inflict(
          rig,
          node,
          random,
          () -> {
            if (grantsFor != null)
              risks.add(
                  new Risk(from - WRITE_BEHIND_MILLIS, clock.getAsLong() + grantsFor.toMillis()));
          });
    }
    Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(2));
    return risks;
  }

  /**
   * A node goes on forwarding a call that its client has given up, and may yet give it its effect.
   */
  private static void awaitUnanswered(List<Operation> operations, LongSupplier clock) {
    long lastSent =
        operations.stream()
            .flatMap(operation -> operation.calls().stream())
            .filter(call -> call.outcome() == Outcome.UNKNOWN)
            .mapToLong(History.Call::sent)
            .max()
            .orElse(0);
    Uninterruptibles.sleepUninterruptibly(
        Duration.ofMillis(Math.max(0, lastSent + FORWARDING_MILLIS - clock.getAsLong())));
  }

  /** Every shop must take an order again. Once those are in Postgres, all earlier changes are. */
  private static void awaitWrittenBehind(Rig rig, Arena arena) {
    rig.awaitWhole();
    ApiClient api = rig.clients().get(0);
    for (Arena.Place place : arena.places) {
      String order = api.post("/v1/orders", JsonObject.of("shopId", place.shopId())).id();
      String written = "select id from opened_orders where id = " + order;
      rig.process(0).until(() -> !rig.query(written, row -> true).isEmpty());
    }
  }

  private static int report(History history, Path file) throws IOException {
    for (Kind kind : Kind.values()) {
      if (history.operations().stream()
          .noneMatch(o -> o.kind() == kind && o.outcome() == Outcome.OK))
        throw new SetupException("No " + kind + " succeeded, so the run shows nothing.");
    }
    Checker checker = new Checker(history);
    Multiset<Outcome> calls = EnumMultiset.create(Outcome.class);
    history.operations().forEach(o -> o.calls().forEach(call -> calls.add(call.outcome())));
    System.out.printf(
        Locale.ROOT,
        "  %d calls ok, %d failed, %d unknown; %d appointments; %d holds lost; %d violations%n",
        calls.count(Outcome.OK),
        calls.count(Outcome.FAILED),
        calls.count(Outcome.UNKNOWN),
        history.appointments().size(),
        checker.lostHolds(),
        checker.violations().size());
    checker.violations().stream().limit(10).forEach(found -> System.out.println("  " + found));
    if (!checker.violations().isEmpty()) Files.writeString(file, Json.encode(history));
    return checker.violations().size();
  }
}
