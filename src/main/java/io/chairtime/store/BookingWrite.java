package io.chairtime.store;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.Appointment;
import io.chairtime.model.Event;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Origin;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Appointments to be stored together or not at all, with an event for each.
 *
 * @param replaced the version that the one appointment follows; none when they are new
 * @param answer makes the caller's result from the appointments as stored, customers matched
 */
public record BookingWrite<R>(
    Lease lease,
    Origin origin,
    Event.Type event,
    @Nullable Appointment replaced,
    List<Appointment> appointments,
    Function<List<Appointment>, R> answer,
    Instant now) {

  Stream<Event> events(List<Appointment> stored) {
    return stored.stream()
        .map(
            appointment ->
                new Event(
                    origin.companyId(), lease.shopId(), event, origin.actor(), now, appointment));
  }

  Stream<Receipt> receipt(List<Appointment> stored) {
    IdempotencyKey key = origin.key();
    return key == null
        ? Stream.empty()
        : Stream.of(Receipt.of(lease.shopId(), key, requireNonNull(answer.apply(stored)), now));
  }
}
