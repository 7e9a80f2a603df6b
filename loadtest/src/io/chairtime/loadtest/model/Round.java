package io.chairtime.loadtest.model;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.model.Rivals.Interest;
import io.chairtime.loadtest.model.World.Appointment;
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
 * Judges the answers to calls that were sent together. It also waits for what the node then owes
 * without being asked, which is lapses and waitlist offers, and judges those with them.
 */
final class Round {
  /** The node looks for lapses once a second. The rest is for a busy machine. */
  private static final Duration PATIENCE = Duration.ofSeconds(8);

  private final Company company;
  private final List<World> before;
  private final List<Judge.Answered> answered;
  private final boolean faulty;
  private List<Judge.Answered> unasked = List.of();
  private String complaint = "";
  private boolean excused;

  /** With every world that the earlier rounds may have led to. */
  Round(Company company, List<World> before, List<Judge.Answered> answered, boolean faulty) {
    this.company = company;
    this.before = before;
    this.answered = answered;
    this.faulty = faulty;
  }

  /** The worlds that explain the answers, agree with Postgres, and leave nothing owed. */
  List<World> settle() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    Set<Stored.Row> rows = company.stored().bookings();
    List<World> worlds = explain(rows);
    for (long pause = 2;
        worlds.isEmpty() || !settled(worlds).equals(worlds);
        pause = Math.min(100, 2 * pause)) {
      if (!mayActUnasked() || System.nanoTime() - deadline > 0) break;
      // A shop that is out of memory would look at its waitlist only every ten seconds.
      if (pause == 16) company.loadShops(before.get(0));
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(pause));
      Set<Stored.Row> latest = company.stored().bookings();
      if (!latest.equals(rows)) worlds = explain(latest);
      rows = latest;
    }
    if (settled(worlds).isEmpty()) throw new Violation(complaint);
    return settled(worlds);
  }

  /** The lapses and offers that {@link #settle} found. */
  List<Judge.Answered> unasked() {
    return unasked;
  }

  /** Whether an answer could be explained only by {@link Rivals}. */
  boolean neededRivals() {
    return excused;
  }

  boolean racedAcrossShops() {
    return Rivals.meetAcrossShops(interestsBeside(null));
  }

  private List<World> explain(Set<Stored.Row> rows) {
    World first = before.get(0);
    unasked = findUnasked(rows);
    List<Judge.Answered> all = Stream.concat(answered.stream(), unasked.stream()).toList();
    Judge strict = new Judge(all, Collections.nCopies(all.size(), Rivals.NONE));
    List<World> worlds = agreeing(strict.outcomes(before), rows);
    excused = worlds.isEmpty();
    if (excused) {
      Judge lenient = new Judge(all, all.stream().map(this::rivalsOf).toList());
      List<World> outcomes = lenient.outcomes(before);
      worlds = agreeing(outcomes, rows);
      complaint =
          outcomes.isEmpty()
              ? "No order of these calls explains their answers:" + lenient.expectations(first)
              : Stored.difference(
                  "The bookings in Postgres", rows, Stored.bookingsOf(outcomes.get(0)));
    }
    if (worlds.size() > 1) worlds = company.withStoredHolds(worlds);
    worlds.stream()
        .map(Round::owed)
        .filter(owed -> !owed.isEmpty())
        .findFirst()
        .ifPresent(owed -> complaint = "The node never made " + owed);
    return worlds;
  }

  private List<Judge.Answered> findUnasked(Set<Stored.Row> rows) {
    Set<Long> entries = new HashSet<>(before.get(0).waitlist().keySet());
    for (Judge.Answered one : answered) {
      if (one.call().kind().equals("join waitlist") && one.reply().ok())
        entries.add(one.reply().id());
    }
    List<Call> calls = new ArrayList<>();
    for (Stored.Row row : rows.stream().sorted(Comparator.comparingLong(Stored.Row::id)).toList()) {
      Appointment known = before.get(0).appointments().get(row.id());
      if (known == null && entries.contains(row.order())) calls.add(WaitlistSteps.offer(row));
      if (known != null && known.isOverdue(before.get(0).now()) && row.status().equals("cancelled"))
        calls.add(ChangeSteps.lapse(row.id()));
    }
    return calls.stream().map(call -> new Judge.Answered(call, Reply.UNASKED)).toList();
  }

  private Rivals rivalsOf(Judge.Answered one) {
    boolean disturbed = faulty || answered.stream().anyMatch(other -> other.call().isEdit());
    return Rivals.among(interestsBeside(one), one.call().interests(), disturbed);
  }

  private List<Interest> interestsBeside(Judge.@Nullable Answered one) {
    World world = before.get(0);
    List<Interest> interests = new ArrayList<>();
    List<Judge.Answered> others = new ArrayList<>(answered);
    others.remove(one);
    others.forEach(other -> interests.addAll(other.call().interests()));
    world.waiting().forEach(entry -> interests.add(WaitlistSteps.interestOf(world, entry)));
    return interests;
  }

  private boolean mayActUnasked() {
    World world = before.get(0);
    return !world.waiting().isEmpty()
        || !owed(world).isEmpty()
        || answered.stream().anyMatch(one -> one.call().kind().equals("join waitlist"));
  }

  private static List<World> agreeing(List<World> worlds, Set<Stored.Row> rows) {
    return worlds.stream().filter(world -> Stored.bookingsOf(world).equals(rows)).toList();
  }

  private static List<World> settled(List<World> worlds) {
    return worlds.stream().filter(world -> owed(world).isEmpty()).toList();
  }

  private static List<String> owed(World world) {
    List<String> owed = new ArrayList<>();
    world
        .where(one -> one.isOverdue(world.now()) && world.shops().containsKey(one.shop()))
        .forEach(one -> owed.add("the lapse of " + one.id()));
    world.waiting().stream()
        .filter(entry -> WaitlistSteps.hasOpening(world, entry, Rivals.NONE))
        .forEach(entry -> owed.add("an offer to " + entry.id()));
    return owed;
  }
}
