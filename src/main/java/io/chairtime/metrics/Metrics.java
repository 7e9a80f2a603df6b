package io.chairtime.metrics;

import static java.util.Objects.requireNonNull;

import io.chairtime.cluster.Cluster;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.Engine;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.prometheus.metrics.core.datapoints.CounterDataPoint;
import io.prometheus.metrics.core.datapoints.DistributionDataPoint;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One node's Prometheus metrics. No metric names a company, a shop or a person. Thread-safe. */
public final class Metrics {
  private static final double[] CLAIM_SECONDS = {
    25e-6, 50e-6, 100e-6, 250e-6, 500e-6, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5, 10
  };

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Map<Class<?>, DistributionDataPoint> claims = new HashMap<>();
  private final Map<Problem.Code, CounterDataPoint> refusals = new EnumMap<>(Problem.Code.class);

  public Metrics(Engine engine, @Nullable Cluster cluster, BooleanSupplier ready) {
    JvmMetrics.builder().register(registry);
    Histogram claimSeconds =
        Histogram.builder()
            .name("chairtime_claim_seconds")
            .help("From a checked request to its shop's answer, granted or not, with any hop")
            .labelNames("kind")
            .classicOnly()
            .classicUpperBounds(CLAIM_SECONDS)
            .withoutExemplars()
            .register(registry);
    claims.put(Command.Hold.class, claimSeconds.labelValues("hold"));
    claims.put(Command.HoldVisit.class, claimSeconds.labelValues("visit"));
    claims.put(Command.Book.class, claimSeconds.labelValues("booking"));
    claims.put(Command.Submit.class, claimSeconds.labelValues("submit"));
    claims.put(Command.Reschedule.class, claimSeconds.labelValues("move"));
    Counter refused =
        Counter.builder()
            .name("chairtime_refusals_total")
            .help("Requests answered with a problem")
            .labelNames("code")
            .withoutExemplars()
            .register(registry);
    for (Problem.Code code : Problem.Code.values())
      refusals.put(code, refused.labelValues(code.name().toLowerCase(Locale.ROOT)));
    gauge("ready", "1 while /health/ready answers 200", () -> ready.getAsBoolean() ? 1 : 0);
    watch(engine);
    if (cluster != null) watch(cluster);
  }

  /** Wraps a dispatcher so that it times the commands that claim time. */
  public CommandDispatcher timing(CommandDispatcher shards) {
    return new CommandDispatcher() {
      @Override
      public <R> Future<R> send(long shopId, RequestOrigin origin, Command<R> command) {
        DistributionDataPoint seconds = claims.get(command.getClass());
        long startNanos = System.nanoTime();
        Future<R> answer = shards.send(shopId, origin, command);
        if (seconds == null) return answer;
        return answer.andThen(ended -> seconds.observe((System.nanoTime() - startNanos) / 1e9));
      }
    };
  }

  public void count(Problem refusal) {
    requireNonNull(refusals.get(refusal.code())).inc();
  }

  /** Serves only {@code GET /metrics}, without authentication, to anyone who can reach the port. */
  public Future<HttpServer> serve(Vertx vertx, String host, int port) {
    Router router = Router.router(vertx);
    router
        .get("/metrics")
        .respond(
            routing -> {
              routing.response().putHeader("content-type", PrometheusTextFormatWriter.CONTENT_TYPE);
              return vertx.executeBlocking(this::scrape).compose(routing::end);
            });
    return vertx
        .createHttpServer(
            new HttpServerOptions().setIdleTimeout(120).setHttp2ClearTextEnabled(false))
        .requestHandler(router)
        .listen(port, host);
  }

  private Buffer scrape() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, registry.scrape());
    return Buffer.buffer(text.toByteArray());
  }

  private void watch(Engine engine) {
    gauge("shops", "Shops loaded on this node", () -> engine.load().shops());
    gauge("resident_days", "Stylist-days running as verticles", () -> engine.load().residentDays());
    gauge(
        "resting_days",
        "Stylist-days at rest, in days of a dozen claims",
        () -> (double) engine.load().restingDays());
    gauge("holds", "Holds and empty orders in memory", () -> engine.load().holds());
    gauge("journal_depth", "Hold changes not yet in Postgres", () -> engine.load().journalDepth());
    gauge(
        "write_behind_lag_seconds",
        "The age of the oldest hold change not yet in Postgres",
        () -> engine.load().writeBehindLag().toNanos() / 1e9);
    CounterWithCallback.builder()
        .name("chairtime_shard_moves_total")
        .help("Shops whose lease this node took from another or none (in), or released (out)")
        .labelNames("direction")
        .callback(
            moves -> {
              moves.call((double) engine.moves().in(), "in");
              moves.call((double) engine.moves().out(), "out");
            })
        .register(registry);
  }

  private void watch(Cluster cluster) {
    gauge("cluster_nodes", "Nodes that share the shops, as this one sees it", cluster::size);
    CounterWithCallback.builder()
        .name("chairtime_forwarded_total")
        .help("Attempts sent to another node")
        .callback(total -> total.call((double) cluster.forwarded()))
        .register(registry);
  }

  public void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name("chairtime_" + name)
        .help(help)
        .callback(gauge -> gauge.call(value.getAsDouble()))
        .register(registry);
  }
}
