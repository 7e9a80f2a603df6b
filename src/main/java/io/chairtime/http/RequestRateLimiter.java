package io.chairtime.http;

import com.google.common.primitives.Longs;
import io.chairtime.model.Problem;
import java.time.InstantSource;

/**
 * Limits how many requests a node accepts each second, with a token bucket. After a quiet period it
 * accepts a tenth of a second's worth at once. Under a flood it accepts requests at an even rate,
 * so that they do not queue. Thread-safe.
 */
public final class RequestRateLimiter {
  public static final int UNLIMITED = 0;
  private static final int BURST_MILLIS = 100;

  /** Credit is counted in thousandths of a request, since it grows by the millisecond. */
  private static final int CREDIT_PER_REQUEST = 1000;

  private final long perSecond;
  private final InstantSource clock;
  private long credit;
  private long creditedMillis;

  public RequestRateLimiter(int perSecond, InstantSource clock) {
    this.perSecond = perSecond;
    this.clock = clock;
  }

  /**
   * Throws if the node is over its rate. Health checks always pass, so that a load balancer does
   * not mistake a busy node for a dead one.
   */
  void require(Route route) {
    if (perSecond != UNLIMITED && !route.path().startsWith("/health/") && !take())
      throw Problem.unavailable("This node is getting more requests than it admits.");
  }

  private synchronized boolean take() {
    long now = clock.millis();
    long passed = Longs.constrainToRange(now - creditedMillis, 0, BURST_MILLIS);
    credit = Math.min(credit + passed * perSecond, BURST_MILLIS * perSecond);
    creditedMillis = now;
    if (credit < CREDIT_PER_REQUEST) return false;
    credit -= CREDIT_PER_REQUEST;
    return true;
  }
}
