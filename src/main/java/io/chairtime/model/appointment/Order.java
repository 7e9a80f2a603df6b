package io.chairtime.model.appointment;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Shop;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group of appointments in one shop. It contains holds while it is open, and bookings once it has
 * been submitted.
 *
 * @param expiresAt when it expires unless it is submitted; null once it has been submitted
 */
public record Order(
    long id,
    State state,
    ZoneId zone,
    @Nullable Instant expiresAt,
    List<Appointment> appointments) {
  /** The most holds that one order may have, including released ones. */
  public static final int MAX_HOLDS = Shop.MAX_HOLDS_PER_ORDER;

  /** The status of an order. */
  public enum State {
    OPEN,
    SUBMITTED,
    EXPIRED
  }

  public static Order unsubmitted(
      long id, ZoneId zone, Instant expiresAt, List<Appointment> holds, Instant now) {
    List<Appointment> kept =
        holds.stream()
            .filter(hold -> hold.status() != AppointmentStatus.RELEASED)
            .map(hold -> hold.asOf(now))
            .toList();
    return new Order(
        id, now.isBefore(expiresAt) ? State.OPEN : State.EXPIRED, zone, expiresAt, kept);
  }

  public static Order submitted(List<Appointment> bookings) {
    Appointment first = bookings.get(0);
    return new Order(first.orderId(), State.SUBMITTED, first.zone(), null, bookings);
  }

  public long shopId() {
    return AppointmentIds.shopOf(id);
  }

  public static Problem closed() {
    return new Problem(Problem.Code.ORDER_CLOSED, "The order has already been submitted.");
  }

  public static Problem holdGone() {
    return new Problem(
        Problem.Code.ORDER_EXPIRED, "holdIds", "includes a hold that no longer stands.");
  }

  public static Problem expired() {
    return new Problem(Problem.Code.ORDER_EXPIRED, "The order's time has run out.");
  }
}
