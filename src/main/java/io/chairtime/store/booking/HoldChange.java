package io.chairtime.store.booking;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.appointment.Appointment;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One journal entry: an order was opened, holds were placed, or a hold was changed or released. It
 * includes the request's idempotency receipt, and is stored whole or not at all.
 *
 * @param epoch the shop's epoch when the change was decided
 * @param holds their state after the change: several for a visit, and none when an empty order was
 *     opened
 */
public record HoldChange(
    long epoch,
    long orderId,
    Instant expiresAt,
    List<Appointment> holds,
    @Nullable IdempotencyReceipt receipt) {
  public long shopId() {
    return AppointmentIds.shopOf(orderId);
  }
}
