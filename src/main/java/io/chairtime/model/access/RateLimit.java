package io.chairtime.model.access;

import io.chairtime.model.Problem;
import java.time.Duration;
import java.time.Instant;

/**
 * A limit of {@code count} requests in each fixed window. Windows are aligned to the Unix epoch.
 */
public record RateLimit(int count, Duration window) {
  /** The error for a request over the limit. It says how long to wait before retrying. */
  public static final class Exceeded extends Problem {
    private static final long serialVersionUID = 1;
    private final long retryAfterSeconds;

    public Exceeded(RateLimit rate, Instant now) {
      super(
          Code.RATE_LIMITED,
          "The limit is " + rate.count + " in " + rate.window.toSeconds() + " seconds.");
      retryAfterSeconds = rate.endOfWindow(now).getEpochSecond() - now.getEpochSecond();
    }

    public long retryAfterSeconds() {
      return retryAfterSeconds;
    }
  }

  public Instant endOfWindow(Instant now) {
    long seconds = window.toSeconds();
    return Instant.ofEpochSecond((now.getEpochSecond() / seconds + 1) * seconds);
  }
}
