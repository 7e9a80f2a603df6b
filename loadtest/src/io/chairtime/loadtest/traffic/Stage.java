package io.chairtime.loadtest.traffic;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * One part of a load run: a number of requests at one rate, and their results. Only the driver's
 * thread may use it until it has run.
 */
public final class Stage {
  private static final double BUSY = 0.9;

  /** The requests that ended in one second. */
  public record Second(
      long useful, long shed, long failed, double medianMillis, double p99Millis) {}

  private final String name;
  private final double rate;
  private final long count;
  private final RequestStats all = new RequestStats(3);
  private final Map<String, RequestStats> byKind = new TreeMap<>();
  private final List<Second> seconds = new ArrayList<>();
  private final Histogram ownDelay = new Histogram(2);
  private RequestStats thisSecond = new RequestStats(2);
  private @Nullable String firstFailure;
  private long nanos;
  private double busyShare;

  private Stage(String name, double rate, long count) {
    this.name = name;
    this.rate = rate;
    this.count = count;
  }

  /** An open loop: requests fall due evenly, whether or not earlier ones have been answered. */
  public static Stage at(String name, double rate, double seconds) {
    return new Stage(name, rate, Math.max(1, Math.round(rate * seconds)));
  }

  /**
   * A closed loop, used to fill a chain with bookings: each request is sent when a connection is
   * free.
   */
  public static Stage flatOut(String name, long count) {
    return new Stage(name, Double.POSITIVE_INFINITY, count);
  }

  public String name() {
    return name;
  }

  public double rate() {
    return rate;
  }

  public boolean isPaced() {
    return Double.isFinite(rate);
  }

  public RequestStats all() {
    return all;
  }

  public Map<String, RequestStats> byKind() {
    return byKind;
  }

  public List<Second> seconds() {
    return seconds;
  }

  public @Nullable String firstFailure() {
    return firstFailure;
  }

  public double usefulPerSecond() {
    return all.useful() * 1e9 / nanos;
  }

  /** If the load generator was the bottleneck rather than the server, says why. */
  public Optional<String> generatorFault() {
    double lateMillis = ownDelay.getValueAtPercentile(99) / 1e6;
    if (isPaced() && busyShare >= BUSY)
      return Optional.of("its thread was %.0f%% busy".formatted(100 * busyShare));
    if (lateMillis < 1 || lateMillis < all.millisAt(99) / 2) return Optional.empty();
    return Optional.of(
        "it sent one request in a hundred %.1f ms late, with a connection free"
            .formatted(lateMillis));
  }

  long count() {
    return count;
  }

  /** When a request is due, counted from the stage's start. */
  long dueNanos(long request) {
    return (long) (request * 1e9 / rate);
  }

  void sentLate(long lateNanos) {
    ownDelay.recordValue(lateNanos);
  }

  void add(String kind, Outcome outcome, long latencyNanos) {
    Outcome.Verdict verdict = outcome.verdict();
    all.add(verdict, latencyNanos);
    thisSecond.add(verdict, latencyNanos);
    byKind.computeIfAbsent(kind, first -> new RequestStats(3)).add(verdict, latencyNanos);
    if (verdict == Outcome.Verdict.FAILED && firstFailure == null)
      firstFailure =
          kind + ": " + outcome.status() + " " + Ascii.truncate(outcome.body().get(), 300, "…");
  }

  Second closeSecond() {
    Second second =
        new Second(
            thisSecond.useful(),
            thisSecond.count(Outcome.Verdict.SHED),
            thisSecond.count(Outcome.Verdict.FAILED),
            thisSecond.millisAt(50),
            thisSecond.millisAt(99));
    seconds.add(second);
    thisSecond = new RequestStats(2);
    return second;
  }

  void end(long tookNanos, long busyNanos) {
    nanos = Math.max(tookNanos, dueNanos(count));
    busyShare = (double) busyNanos / nanos;
  }
}
