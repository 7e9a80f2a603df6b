package io.chairtime.identity;

import io.chairtime.model.access.RateLimit;
import java.time.Duration;

/** The rate limits that the operator can set, with their defaults. */
public enum RateLimitKind {
  /**
   * Requests to public routes, for each address and company, and to tracking routes, for each
   * address.
   */
  PUBLIC(600, 60),
  /** Bookings, moves and waitlist entries that an address makes without signing in. */
  PUBLIC_BOOKINGS(20, 600),
  /** Reads of one calendar feed. */
  CALENDAR(60, 600),

  /** Requests of one account. */
  PERSON(1200, 60),
  /** Credentials and codes from one address that turn out to be wrong. */
  WRONG_CREDENTIALS(600, 60),
  /** Passwords sent from one address. */
  PASSWORDS(60, 600),
  /** Wrong passwords for one email, from anywhere. */
  WRONG_PASSWORDS(10, 600),
  /** Registrations and resets that one address asks for. */
  MAIL_FROM_ADDRESS(20, 3600),
  /** Registrations, resets and invitations to one email. */
  MAIL_TO_RECIPIENT(5, 3600),
  /** Bookings of an address through the API that is compatible with Odys. */
  ODYS_BOOKINGS(5, 600),

  /** Registrations from one address through the Odys API. */
  ODYS_REGISTRATIONS(5, 3600),

  /** Other requests from one address to the Odys API. */
  ODYS(60, 60),

  /** Invitations that one company sends. */
  INVITATIONS(500, 3600);

  private final int count;
  private final int seconds;

  RateLimitKind(int count, int seconds) {
    this.count = count;
    this.seconds = seconds;
  }

  public RateLimit standard() {
    return new RateLimit(count, Duration.ofSeconds(seconds));
  }
}
