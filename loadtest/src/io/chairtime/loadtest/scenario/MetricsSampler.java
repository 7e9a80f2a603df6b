package io.chairtime.loadtest.scenario;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import io.chairtime.loadtest.DemoNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Reads a node's metrics every second or so, until it is closed. */
final class MetricsSampler implements AutoCloseable {
  /** Out of step with the node's own timers, so that it meets them in every phase. */
  private static final long INTERVAL_MILLIS = 997;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final List<Map<String, Double>> samples = new CopyOnWriteArrayList<>();

  MetricsSampler(DemoNode node) {
    samples.add(node.metrics());
    var unused =
        timer.scheduleWithFixedDelay(
            () -> samples.add(node.metrics()),
            INTERVAL_MILLIS,
            INTERVAL_MILLIS,
            TimeUnit.MILLISECONDS);
  }

  double median(String metric) {
    return Quantiles.median()
        .compute(samples.stream().map(sample -> requireNonNull(sample.get(metric))).toList());
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
