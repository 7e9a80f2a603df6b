package io.chairtime.store.node;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The machine's clock, checked against Postgres's. A wrong clock would expire and purge data that
 * every node relies on. While the two disagree, the node stands down, and this clock uses the
 * monotonic clock to count on from the last time that they agreed. Thread-safe.
 */
public final class CheckedClock implements InstantSource {
  private static final Logger log = LoggerFactory.getLogger(CheckedClock.class);

  /** A time that was known to be right, and the monotonic clock's reading at that time. */
  private record Anchor(long millis, long nanos) {
    long millisNow() {
      return millis + (System.nanoTime() - nanos) / 1_000_000;
    }
  }

  private final InstantSource machine;
  private final long maxSkewMillis;
  private volatile @Nullable Anchor anchor;
  private volatile boolean wrong;

  /** A {@code maxSkew} of zero turns the check off. */
  public CheckedClock(InstantSource machine, Duration maxSkew) {
    this.machine = machine;
    this.maxSkewMillis = maxSkew.toMillis();
  }

  @Override
  public long millis() {
    long read = machine.millis();
    Anchor known = anchor;
    if (known == null) return read;
    long expected = known.millisNow();
    if (Math.abs(read - expected) > maxSkewMillis) markWrong(read - expected);
    return wrong ? expected : read;
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(millis());
  }

  boolean isWrong() {
    return wrong;
  }

  /** Asks Postgres for the time, and records whether the machine's clock agrees. */
  Future<Void> check(Database database) {
    if (maxSkewMillis == 0) return succeededFuture();
    long sentNanos = System.nanoTime();
    return database
        .engineRead(NodeRows::time)
        .andThen(
            answer -> {
              if (answer.succeeded()) compare(answer.result().toEpochMilli(), sentNanos);
            })
        .mapEmpty();
  }

  private void compare(long postgresMillis, long sentNanos) {
    long read = machine.millis();
    long nowNanos = System.nanoTime();
    // Postgres read its clock at some time between the question and the answer.
    long roundTripMillis = (nowNanos - sentNanos) / 1_000_000;
    long ahead = read - postgresMillis;
    if (ahead < -maxSkewMillis || ahead > maxSkewMillis + roundTripMillis) {
      if (anchor == null) anchor = new Anchor(postgresMillis, nowNanos);
      markWrong(ahead);
      return;
    }
    anchor = new Anchor(read, nowNanos);
    if (wrong) log.info("This machine's clock agrees with Postgres's again");
    wrong = false;
  }

  private void markWrong(long aheadMillis) {
    if (wrong) return;
    wrong = true;
    log.error(
        "Standing down: this machine's clock is {} seconds {} Postgres's",
        Math.abs(aheadMillis) / 1000,
        aheadMillis > 0 ? "ahead of" : "behind");
  }
}
