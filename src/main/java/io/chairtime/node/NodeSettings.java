package io.chairtime.node;

import io.chairtime.cluster.ClusterSettings;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.http.TrustedProxies;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.RateLimit;
import io.chairtime.store.sql.DatabaseUrl;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a node starts with.
 *
 * @param port 0 for any free port
 * @param publicUrl the base of links; null for the node's own address
 * @param database null for the embedded Postgres
 * @param idleShopSeconds how long a shop stays in memory with no request
 * @param maxClockSkewSeconds how far the node's clock may be from Postgres's; 0 turns the check off
 * @param cluster null for a node that runs alone
 * @param metrics where Prometheus may scrape; null turns metrics off
 * @param warmUpSeconds the most time that the node may spend warming up before it is ready
 * @param drainSeconds how long the node keeps serving, while reporting "not ready", after it is
 *     told to stop
 * @param tls null for clear text
 */
public record NodeSettings(
    String bind,
    int port,
    @Nullable String publicUrl,
    Path dataDir,
    @Nullable DatabaseUrl database,
    int eventLoops,
    MemoryLimits limits,
    int idleShopSeconds,
    int maxClockSkewSeconds,
    @Nullable ClusterSettings cluster,
    @Nullable Listener metrics,
    int warmUpSeconds,
    int drainSeconds,
    RequestLimits requestLimits,
    OutsideServices providers,
    @Nullable Tls tls) {
  /**
   * The settings that decide which requests are let in.
   *
   * @param rateLimits the limits that differ from their defaults
   * @param maxRequestRate the most requests a second, from all clients together
   */
  public record RequestLimits(
      TrustedProxies proxies,
      Map<RateLimitKind, RateLimit> rateLimits,
      int maxRequestRate,
      boolean businessesMayRegister) {}

  /** An address to listen on. */
  public record Listener(String bind, int port) {}

  /** The PEM files for TLS. They may be the same file. */
  public record Tls(Path certificate, Path key) {}

  public NodeSettings {
    Require.range("--port", port, 0, 65_535);
    if (metrics != null) Require.range("--metrics-port", metrics.port, 1, 65_535);
    Require.range("--warm-up-seconds", warmUpSeconds, 0, 600);
    Require.range("--drain-seconds", drainSeconds, 0, 300);
    Require.range("--event-loops", eventLoops, 1, 256);
    Require.range("--journal-entries", limits.journalEntries(), 16, 10_000_000);
    Require.range("--max-holds", limits.holds(), 1, Integer.MAX_VALUE);
    Require.range("--max-resident-days", limits.residentDays(), 1, Integer.MAX_VALUE);
    Require.range("--max-resting-days", limits.restingDays(), 1, 100_000_000);
    Require.range("--idle-shop-seconds", idleShopSeconds, 1, Integer.MAX_VALUE);
    Require.range("--max-clock-skew-seconds", maxClockSkewSeconds, 0, Integer.MAX_VALUE);
    if (publicUrl != null) {
      if (!publicUrl.matches("https?://[^\\s/?#]+[^\\s?#]*")) {
        throw Problem.invalid("--public-url", "must look like https://book.example.com.");
      }
      publicUrl = publicUrl.replaceAll("/+$", "");
    }
  }

  /**
   * Half the processors, which leaves the rest to Postgres, the garbage collector and the network.
   */
  public static int defaultEventLoops() {
    return Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
  }
}
