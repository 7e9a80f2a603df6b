package io.chairtime.store.booking;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.appointment.Appointment;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One journal entry: an order opened, holds placed or a hold released, together with the key that
 * asked for it. It is kept whole or not at all.
 *
 * @param epoch the shop's epoch when the change was decided
 * @param holds as they now are: several for a visit, and none when an empty order was opened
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
