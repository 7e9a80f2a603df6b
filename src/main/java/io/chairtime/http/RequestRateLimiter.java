package io.chairtime.http;

import com.google.common.primitives.Longs;
import io.chairtime.model.Problem;
import java.time.InstantSource;

/**
 * The most requests that a node takes on. After a calm spell it takes a tenth of a second's worth
 * at once; under a flood it takes them evenly, so that those it takes do not queue. Thread-safe.
 */
public final class RequestRateLimiter {
  public static final int UNLIMITED = 0;
  private static final int BURST_MILLIS = 100;

  /** Credit is counted in thousandths of a request, since it grows by the millisecond. */
  private static final int PRICE = 1000;

  private final long perSecond;
  private final InstantSource clock;
  private long credit;
  private long creditedMillis;

  public RequestRateLimiter(int perSecond, InstantSource clock) {
    this.perSecond = perSecond;
    this.clock = clock;
  }

  /** Health checks always pass: a load balancer must not take a busy node for a dead one. */
  void require(Route route) {
    if (perSecond != UNLIMITED && !route.path().startsWith("/health/") && !take())
      throw Problem.unavailable("This node is getting more requests than it admits.");
  }

  private synchronized boolean take() {
    long now = clock.millis();
    long passed = Longs.constrainToRange(now - creditedMillis, 0, BURST_MILLIS);
    credit = Math.min(credit + passed * perSecond, BURST_MILLIS * perSecond);
    creditedMillis = now;
    if (credit < PRICE) return false;
    credit -= PRICE;
    return true;
  }
}
