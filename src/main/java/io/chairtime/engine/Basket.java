package io.chairtime.engine;

import io.chairtime.model.Appointment;
import io.chairtime.model.Status;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An order that has not been submitted, with every hold that it has had. Owned by the shard. */
final class Basket {
  private final long id;
  private final Instant expiresAt;
  private List<Appointment> holds = List.of();

  /** Its place in the shop's sequence of journaled changes. */
  long lastChange;

  Basket(long id, Instant expiresAt) {
    this.id = id;
    this.expiresAt = expiresAt;
  }

  long id() {
    return id;
  }

  Instant expiresAt() {
    return expiresAt;
  }

  List<Appointment> holds() {
    return holds;
  }

  /** Those that have not been released. */
  Stream<Appointment> standing() {
    return holds.stream().filter(hold -> hold.status() == Status.HELD);
  }

  Optional<Appointment> hold(long holdId) {
    return holds.stream().filter(hold -> hold.id() == holdId).findFirst();
  }

  /** Lets go of the holds, since the basket itself waits in the expiry queue. */
  void empty() {
    holds = List.of();
  }

  /** Adds a hold, or replaces its earlier version. */
  void put(Appointment hold) {
    holds =
        holds.isEmpty()
            ? List.of(hold)
            : Stream.concat(
                    holds.stream().filter(other -> other.id() != hold.id()), Stream.of(hold))
                .sorted(Comparator.comparingLong(Appointment::id))
                .toList();
  }
}
