package io.chairtime.store;

import io.chairtime.model.Appointment;
import io.chairtime.model.Ids;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One journal entry: an order opened, a hold placed or a hold released, together with the key that
 * asked for it.
 *
 * @param epoch the shop's epoch when the change was decided
 * @param hold the hold as it now is; none when an empty order was opened
 */
public record HoldChange(
    long epoch,
    long orderId,
    Instant expiresAt,
    @Nullable Appointment hold,
    @Nullable Receipt receipt) {
  public long shopId() {
    return Ids.shopOf(orderId);
  }
}
