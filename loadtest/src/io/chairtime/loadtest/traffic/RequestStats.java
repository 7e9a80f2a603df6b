package io.chairtime.loadtest.traffic;

import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;

/** Counts and latencies of a group of requests. Times are in nanoseconds. Not thread-safe. */
public final class RequestStats {
  private final long[] counts = new long[Outcome.Verdict.values().length];
  private final Histogram useful;
  private final Histogram shed = new Histogram(2);

  RequestStats(int digits) {
    useful = new Histogram(digits);
  }

  @SuppressWarnings("EnumOrdinal") // An index, never stored.
  void add(Outcome.Verdict verdict, long nanos) {
    counts[verdict.ordinal()]++;
    if (verdict.isUseful()) useful.recordValue(nanos);
    else if (verdict == Outcome.Verdict.SHED) shed.recordValue(nanos);
  }

  @SuppressWarnings("EnumOrdinal")
  public long count(Outcome.Verdict verdict) {
    return counts[verdict.ordinal()];
  }

  public long total() {
    return LongStream.of(counts).sum();
  }

  public long useful() {
    return useful.getTotalCount();
  }

  /** A percentile of the latency of the useful responses. */
  public double millisAt(double percentile) {
    return useful.getValueAtPercentile(percentile) / 1e6;
  }

  public double shedMillisAt(double percentile) {
    return shed.getValueAtPercentile(percentile) / 1e6;
  }
}
