package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.FaultyLink.Fault;
import io.chairtime.loadtest.model.ModelState.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** One seed: a new company, rounds of concurrent calls among faults, and a final comparison. */
final class SeedRun {
  private static final int MAX_CLIENTS = 5;

  /**
   * After a failed read, a shop may go on from memory until its next try, and an invalidation may
   * be applied late.
   */
  private static final Duration RECOVERY = Duration.ofMillis(700);

  private final NodeUnderTest testNode;
  private final CompanyUnderTest company;
  private final Random random;
  private final Executor threads;
  private final Totals totals;
  private final List<String> log;
  private final List<RandomChoices.Success> successes = new ArrayList<>();

  /**
   * The possible states. There is usually one, and more while the responses leave open which of two
   * edits came last.
   */
  private List<ModelState> worlds;

  /** Each step is added to the log. */
  SeedRun(NodeUnderTest testNode, long seed, Executor threads, Totals totals, List<String> log) {
    this.testNode = testNode;
    this.threads = threads;
    this.totals = totals;
    this.log = log;
    random = new Random(new SplittableRandom(seed).nextLong());
    // The last seed's holds and offers have all ended by then.
    testNode.setClock((testNode.now() / DAY + 2) * DAY + 8 * 60);
    company = CompanyUnderTest.found(testNode);
    worlds = List.of(ModelState.empty(testNode.now()));
  }

  /** Throws a {@link Violation} at the first thing that the model does not allow. */
  void run(int rounds) {
    for (Function<RandomChoices, Call> step : Steps.setUp()) play(List.of(step.apply(draw())));
    for (int round = 1; round <= rounds; round++) {
      log.add("Round " + round + " at " + Json.time(testNode.now()));
      playRound();
      if (chance(50)) look(draw());
    }
    log.add("The final comparison");
    compareEverything();
    totals.add("checks", "loads of a shop", company.stored().loads());
  }

  private void playRound() {
    boolean restarts = random.nextInt(300) == 0;
    if (restarts) {
      note("restart");
      testNode.restart();
      company.clients().signInAgain();
    }
    if (restarts && chance(60)) testNode.failLoads(1 + random.nextInt(3));
    else if (chance(10)) armAFault();
    else if (chance(8)) jump();

    RandomChoices draw = draw();
    List<Call> calls = new ArrayList<>();
    for (int count = 1 + random.nextInt(MAX_CLIENTS); calls.size() < count; ) {
      // Now and then an impatient client sends its request twice at once.
      calls.add(!calls.isEmpty() && chance(4) ? calls.get(0) : Steps.next(draw));
    }
    play(calls);
  }

  private void armAFault() {
    // By design a shop goes on with its old catalogue if it cannot read the new one.
    company.loadShops(worlds.get(0));
    Fault fault = draw().pick(List.of(Fault.values()));
    if (fault == Fault.FAILED_LOAD) testNode.failLoads(1 + random.nextInt(3));
    // A lost answer is what makes a shop load again.
    testNode.link.arm(fault == Fault.FAILED_LOAD ? Fault.LOST_ANSWER : fault, random.nextInt(25));
  }

  private void jump() {
    int minutes = draw().oneOf(5, 10, 15, 45, 60, 200, DAY);
    testNode.setClock(testNode.now() + minutes);
    note("clock jump");
    log.add("  to " + Json.time(testNode.now()));
    worlds = worlds.stream().map(world -> world.at(testNode.now())).toList();
    company.clients().signInAgain();
  }

  private void play(List<Call> calls) {
    List<CallOrderSearch.Answered> answered = send(calls);
    boolean faulty = endFaults();
    List<Call> overQuota =
        answered.stream()
            .filter(one -> one.reply().status() == 503)
            .map(CallOrderSearch.Answered::call)
            .toList();
    Round round = new Round(company, worlds, effective(answered), overQuota, faulty);
    ModelState before = worlds.get(0);
    worlds = round.settle();
    round.unasked().forEach(this::record);
    company.awaitEffects(before, worlds.get(0));
    // No one retries a lapse or an offer that lost its answer, so other shops hear of it late.
    if (faulty && !round.unasked().isEmpty()) awaitRecovery();

    if (round.neededConcurrentClaims())
      totals.count("checks", "rounds with a refusal that a rival excused");
    if (testNode.link.takeConstraintRefusals() > 0) {
      if (!round.racedAcrossShops() && !faulty)
        throw new Violation("The engine granted time that only the exclusion constraint refused.");
      totals.count("checks", "races between shops that the constraint settled");
    }
    for (CallOrderSearch.Answered one : answered) {
      if (one.reply().ok())
        successes.add(new RandomChoices.Success(one.call(), one.reply(), testNode.now()));
    }
  }

  private List<CallOrderSearch.Answered> send(List<Call> calls) {
    ModelState world = worlds.get(0);
    int holds = world.where(one -> one.isHold() && one.until() > world.now()).size();
    long newHolds = calls.stream().filter(call -> call.kind().equals("hold")).count();
    boolean quotaMayBeFull = holds + newHolds > testNode.limits.holds();
    List<CompletableFuture<CallOrderSearch.Answered>> sent = new ArrayList<>();
    for (Call call : calls) {
      // An edit takes several times as long as a claim, so claims start at various points in it.
      Duration delay =
          Duration.ofNanos(call.isEdit() || chance(60) ? 0 : random.nextInt(8_000_000));
      sent.add(
          CompletableFuture.supplyAsync(
              () -> {
                Uninterruptibles.sleepUninterruptibly(delay);
                return new CallOrderSearch.Answered(
                    call, company.clients().send(call.request(), quotaMayBeFull));
              },
              threads));
    }
    CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new))
        .exceptionally(failure -> null)
        .join();
    sent.stream().filter(one -> !one.isCompletedExceptionally()).forEach(one -> record(one.join()));
    return sent.stream().map(CompletableFuture::join).toList();
  }

  /** Leaves out holds that the quota refused, and the second success under one key. */
  private static List<CallOrderSearch.Answered> effective(List<CallOrderSearch.Answered> answered) {
    Map<Request, Reply> succeeded = new HashMap<>();
    List<CallOrderSearch.Answered> effective = new ArrayList<>();
    for (CallOrderSearch.Answered one : answered) {
      Reply reply = one.reply();
      Reply twin = reply.ok() ? succeeded.putIfAbsent(one.call().request(), reply) : null;
      if (twin != null && !twin.body().equals(reply.body()))
        throw new Violation("One key got two different answers: " + one.call().request());
      if (twin == null && reply.status() != 503) effective.add(one);
    }
    return effective;
  }

  /** Disarms the faults, and returns whether any of them happened. */
  private boolean endFaults() {
    testNode.link.disarm();
    testNode.failLoads(0);
    List<Fault> strikes = testNode.link.takeStrikes();
    strikes.forEach(fault -> note(fault.name().toLowerCase(Locale.ROOT).replace('_', ' ')));
    if (strikes.contains(Fault.FAILED_LOAD) || strikes.contains(Fault.BROKEN_CONNECTION))
      awaitRecovery();
    return !strikes.isEmpty();
  }

  private void awaitRecovery() {
    Uninterruptibles.sleepUninterruptibly(RECOVERY.minus(testNode.link.sinceLastStrike()));
  }

  private void look(RandomChoices draw) {
    if (draw.world.shops().isEmpty() || draw.world.services().isEmpty()) return;
    compareAvailability(draw.shop(), draw.service(), 2);
  }

  /**
   * Compares everything with the model. It adds two plain services that everyone offers, so that
   * availability shows each half hour of each stylist and room.
   */
  private void compareEverything() {
    RandomChoices draw = draw();
    if (!draw.stylists().isEmpty()) {
      Shape plain = new Shape(ModelState.GRID, 0, 0, 1);
      for (List<Long> rooms : List.of(List.<Long>of(), draw.rooms()))
        play(List.of(CatalogSteps.addService(draw, plain, draw.stylists(), rooms)));
    }
    worlds = company.withStoredTime(company.withStoredHolds(worlds));
    ModelState world = worlds.get(0);
    for (long shop : world.shops().keySet()) {
      for (long service : world.services().keySet())
        compareAvailability(shop, service, ModelState.HORIZON_DAYS + 1);
    }
  }

  private void compareAvailability(long shop, long service, int days) {
    worlds = company.withAvailability(worlds, shop, service, days);
    totals.count("checks", "availability compared");
  }

  private void record(CallOrderSearch.Answered one) {
    log.add("  " + one);
    totals.count(one.call().kind(), one.reply().outcome());
    if (one.reply().retries() > 0) totals.count("checks", "calls retried after a 503");
  }

  private void note(String fault) {
    log.add("  Fault: " + fault);
    totals.count("faults", fault);
  }

  private RandomChoices draw() {
    return new RandomChoices(worlds.get(0), random, successes);
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
