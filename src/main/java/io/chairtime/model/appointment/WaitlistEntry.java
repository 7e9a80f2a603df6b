package io.chairtime.model.appointment;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A customer who is waiting for a time to come free. If they get an offer, the offer's order has
 * the same id as this entry.
 *
 * @param offerId the id of the reservation that was made for them, once there is one
 */
public record WaitlistEntry(
    long id, ZoneId zone, Request request, Instant createdAt, State state, @Nullable Long offerId) {
  public static final int MAX_WAITING = 200;

  private static final Duration MAX_WINDOW = Duration.ofDays(31);

  /** The status of an entry. An entry gets at most one offer. */
  public enum State {
    WAITING,
    OFFERED,
    BOOKED,
    DECLINED,
    LAPSED,
    /** The requested period passed without an offer. */
    EXPIRED,
    WITHDRAWN
  }

  /**
   * What the customer is waiting for: any start at or after {@code from} and before {@code to}.
   *
   * @param online true if they joined by themselves, and so are offered nothing that is only for
   *     staff; otherwise null
   */
  public record Request(
      ServiceChoice choice, Instant from, Instant to, Contact customer, @Nullable Boolean online) {
    public Request(ServiceChoice choice, Instant from, Instant to, Contact customer) {
      this(choice, from, to, customer, null);
    }

    public Request {
      from = from.truncatedTo(ChronoUnit.MILLIS);
      to = to.truncatedTo(ChronoUnit.MILLIS);
      if (!to.isAfter(from) || Duration.between(from, to).compareTo(MAX_WINDOW) > 0)
        throw Problem.invalid(
            "to", "must be after from, by at most " + MAX_WINDOW.toDays() + " days.");
    }

    public Request madeOnline() {
      return new Request(choice, from, to, customer, true);
    }

    public Request withCustomer(Contact corrected) {
      return new Request(choice, from, to, corrected, online);
    }

    public MinuteRange starts() {
      return new MinuteRange(EpochMinutes.ceil(from), EpochMinutes.ceil(to));
    }
  }

  public static WaitlistEntry joining(long id, ZoneId zone, Request request, Instant now) {
    if (!request.to.isAfter(now)) throw Problem.invalid("to", "must be in the future.");
    if (request.from.isAfter(now.plus(Duration.ofDays(Shop.MAX_ADVANCE_DAYS))))
      throw Problem.invalid("from", "must be within " + Shop.MAX_ADVANCE_DAYS + " days.");
    return new WaitlistEntry(id, zone, request, now, State.WAITING, null);
  }

  public long shopId() {
    return AppointmentIds.shopOf(id);
  }

  /** Returns the entry with its current state, derived from its offer and the time. */
  public WaitlistEntry withOffer(@Nullable Appointment offer, Instant now) {
    if (offer == null)
      return state == State.WAITING && !request.to.isAfter(now) ? in(State.EXPIRED, null) : this;
    BookingDetails.CancelReason reason = offer.particulars().cancelReason();
    if (reason == BookingDetails.CancelReason.LAPSED) return in(State.LAPSED, offer.id());
    if (reason == BookingDetails.CancelReason.DECLINED) return in(State.DECLINED, offer.id());
    return in(
        offer.status() == AppointmentStatus.RESERVED ? State.OFFERED : State.BOOKED, offer.id());
  }

  public WaitlistEntry withdrawn() {
    if (state != State.WAITING) {
      throw new Problem(
          Problem.Code.INVALID_TRANSITION,
          "Only an entry that is still waiting can be withdrawn; cancel its offer instead.");
    }
    return in(State.WITHDRAWN, null);
  }

  private WaitlistEntry in(State next, @Nullable Long offer) {
    return new WaitlistEntry(id, zone, request, createdAt, next, offer);
  }
}
