package io.chairtime.loadtest.model;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the responses to calls that were sent together. It also waits for the lapses and waitlist
 * offers that the node must then make by itself, and checks them with the calls.
 */
final class Round {
  /** The node looks for lapses once a second. The rest is for a busy machine. */
  private static final Duration PATIENCE = Duration.ofSeconds(8);

  private final CompanyUnderTest company;
  private final List<ModelState> before;
  private final List<CallOrderSearch.Answered> answered;
  private final List<Call> overQuota;
  private final boolean faulty;
  private List<CallOrderSearch.Answered> unasked = List.of();
  private String complaint = "";
  private boolean excused;

  /**
   * @param before every state that the earlier rounds may have led to
   * @param overQuota the holds that the node had no room for. It finds that out after it has taken
   *     their time, which it then gives back
   */
  Round(
      CompanyUnderTest company,
      List<ModelState> before,
      List<CallOrderSearch.Answered> answered,
      List<Call> overQuota,
      boolean faulty) {
    this.company = company;
    this.before = before;
    this.answered = answered;
    this.overQuota = overQuota;
    this.faulty = faulty;
  }

  /**
   * Returns the states that explain the responses, agree with Postgres, and have no lapse or offer
   * outstanding.
   */
  List<ModelState> settle() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    Set<DatabaseReader.Row> rows = company.stored().bookings();
    List<ModelState> worlds = explain(rows);
    for (long pause = 2;
        worlds.isEmpty() || !settled(worlds).equals(worlds);
        pause = Math.min(100, 2 * pause)) {
      if (!mayActUnasked() || System.nanoTime() - deadline > 0) break;
      // A shop that is out of memory would look at its waitlist only every ten seconds.
      if (pause == 16) company.loadShops(before.get(0));
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(pause));
      Set<DatabaseReader.Row> latest = company.stored().bookings();
      if (!latest.equals(rows)) worlds = explain(latest);
      rows = latest;
    }
    if (settled(worlds).isEmpty()) throw new Violation(complaint);
    return settled(worlds);
  }

  /** The lapses and offers that {@link #settle} found. */
  List<CallOrderSearch.Answered> unasked() {
    return unasked;
  }

  /** Whether an answer could be explained only by {@link ConcurrentClaims}. */
  boolean neededConcurrentClaims() {
    return excused;
  }

  boolean racedAcrossShops() {
    return ConcurrentClaims.meetAcrossShops(interestsBeside(null));
  }

  private List<ModelState> explain(Set<DatabaseReader.Row> rows) {
    ModelState first = before.get(0);
    unasked = findUnasked(rows);
    List<CallOrderSearch.Answered> all =
        Stream.concat(answered.stream(), unasked.stream()).toList();
    CallOrderSearch strict =
        new CallOrderSearch(all, Collections.nCopies(all.size(), ConcurrentClaims.NONE));
    List<ModelState> worlds = agreeing(strict.outcomes(before), rows);
    excused = worlds.isEmpty();
    if (excused) {
      CallOrderSearch lenient =
          new CallOrderSearch(all, all.stream().map(this::concurrentClaimsOf).toList());
      List<ModelState> outcomes = lenient.outcomes(before);
      worlds = agreeing(outcomes, rows);
      complaint =
          outcomes.isEmpty()
              ? "No order of these calls explains their answers:" + lenient.expectations(first)
              : DatabaseReader.difference(
                  "The bookings in Postgres", rows, DatabaseReader.bookingsOf(outcomes.get(0)));
    }
    if (worlds.size() > 1) worlds = company.withStoredHolds(worlds);
    worlds.stream()
        .map(Round::owed)
        .filter(owed -> !owed.isEmpty())
        .findFirst()
        .ifPresent(owed -> complaint = "The node never made " + owed);
    return worlds;
  }

  private List<CallOrderSearch.Answered> findUnasked(Set<DatabaseReader.Row> rows) {
    Set<Long> entries = new HashSet<>(before.get(0).waitlist().keySet());
    for (CallOrderSearch.Answered one : answered) {
      if (one.call().kind().equals("join waitlist") && one.reply().ok())
        entries.add(one.reply().id());
    }
    List<Call> calls = new ArrayList<>();
    for (DatabaseReader.Row row :
        rows.stream().sorted(Comparator.comparingLong(DatabaseReader.Row::id)).toList()) {
      Appointment known = before.get(0).appointments().get(row.id());
      if (known == null && entries.contains(row.order())) calls.add(WaitlistSteps.offer(row));
      if (known != null && known.isOverdue(before.get(0).now()) && row.status().equals("cancelled"))
        calls.add(ChangeSteps.lapse(row.id()));
    }
    return calls.stream().map(call -> new CallOrderSearch.Answered(call, Reply.UNASKED)).toList();
  }

  private ConcurrentClaims concurrentClaimsOf(CallOrderSearch.Answered one) {
    boolean disturbed = faulty || answered.stream().anyMatch(other -> other.call().isEdit());
    return ConcurrentClaims.among(interestsBeside(one), one.call().interests(), disturbed);
  }

  private List<Interest> interestsBeside(CallOrderSearch.@Nullable Answered one) {
    ModelState world = before.get(0);
    List<Interest> interests = new ArrayList<>();
    List<CallOrderSearch.Answered> others = new ArrayList<>(answered);
    others.remove(one);
    others.forEach(other -> interests.addAll(other.call().interests()));
    overQuota.forEach(
        hold -> hold.interests().forEach(time -> interests.add(time.asOneOfSeveral())));
    world.waiting().forEach(entry -> interests.add(WaitlistSteps.interestOf(world, entry)));
    return interests;
  }

  private boolean mayActUnasked() {
    ModelState world = before.get(0);
    return !world.waiting().isEmpty()
        || !owed(world).isEmpty()
        || answered.stream().anyMatch(one -> one.call().kind().equals("join waitlist"));
  }

  private static List<ModelState> agreeing(List<ModelState> worlds, Set<DatabaseReader.Row> rows) {
    return worlds.stream().filter(world -> DatabaseReader.bookingsOf(world).equals(rows)).toList();
  }

  private static List<ModelState> settled(List<ModelState> worlds) {
    return worlds.stream().filter(world -> owed(world).isEmpty()).toList();
  }

  private static List<String> owed(ModelState world) {
    List<String> owed = new ArrayList<>();
    world
        .where(one -> one.isOverdue(world.now()) && world.shops().containsKey(one.shop()))
        .forEach(one -> owed.add("the lapse of " + one.id()));
    world.waiting().stream()
        .filter(entry -> WaitlistSteps.hasOpening(world, entry, ConcurrentClaims.NONE))
        .forEach(entry -> owed.add("an offer to " + entry.id()));
    return owed;
  }
}
