package io.chairtime.testing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;

/** A clock that stands still until a test moves it. */
public final class TestClock implements InstantSource {
  /** Monday 1 March 2027, before any shop in the tests opens. */
  public static final Instant START = Instant.parse("2027-03-01T05:00:00Z");

  private Instant now = START;
  private Duration step = Duration.ZERO;

  @Override
  public synchronized Instant instant() {
    advance(step);
    return now;
  }

  public synchronized void set(Instant instant) {
    now = instant;
  }

  public void set(String withOffset) {
    set(OffsetDateTime.parse(withOffset).toInstant());
  }

  public synchronized void advance(Duration time) {
    now = now.plus(time);
  }

  public synchronized void advanceWithEachReading(Duration time) {
    step = time;
  }
}
