package io.chairtime.cli;

import io.chairtime.http.RequestRateLimiter;
import io.chairtime.http.TextValueFormats;
import io.chairtime.http.TrustedProxies;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.RateLimit;
import io.chairtime.node.NodeSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flags for trusted proxies, rate limits and open sign-up. */
final class RequestLimitOptions {
  private static final Pattern RATE = Pattern.compile("([a-z-]+)=([0-9]{1,9})/([0-9]{1,5})");

  @Option(
      names = "--trusted-proxies",
      split = ",",
      paramLabel = "NETWORK",
      description = "Addresses or networks whose X-Forwarded-For is believed (default: none).")
  List<String> trustedProxies = new ArrayList<>();

  @Option(
      names = "--rate-limits",
      split = ",",
      paramLabel = "NAME=COUNT/SECONDS",
      description = "Rate limits in place of their defaults, such as public=1200/60.")
  List<String> rateLimits = new ArrayList<>();

  @Option(
      names = "--max-request-rate",
      paramLabel = "N",
      description = "Requests a second beyond which the node answers 503 (default: no limit).")
  int maxRequestRate = RequestRateLimiter.UNLIMITED;

  @Option(
      names = "--allow-sign-up",
      description = "Let anyone register a business, on the free plan.")
  boolean allowSignUp;

  NodeSettings.RequestLimits settings() {
    Map<RateLimitKind, RateLimit> rates = new EnumMap<>(RateLimitKind.class);
    for (String given : rateLimits) {
      Matcher parts = RATE.matcher(given.strip());
      if (!parts.matches())
        throw Problem.invalid("--rate-limits", "must look like public=1200/60.");
      int seconds = Integer.parseInt(parts.group(3));
      Require.range("The seconds of --rate-limits", seconds, 1, 86_400);
      rates.put(
          limit(parts.group(1)),
          new RateLimit(Integer.parseInt(parts.group(2)), Duration.ofSeconds(seconds)));
    }
    if (maxRequestRate != RequestRateLimiter.UNLIMITED)
      Require.range("--max-request-rate", maxRequestRate, 10, 10_000_000);
    return new NodeSettings.RequestLimits(
        TrustedProxies.of(trustedProxies), rates, maxRequestRate, allowSignUp);
  }

  private static RateLimitKind limit(String name) {
    Map<String, RateLimitKind> byName = new LinkedHashMap<>();
    for (RateLimitKind limit : RateLimitKind.values())
      byName.put(TextValueFormats.write(limit).replace('_', '-'), limit);
    RateLimitKind named = byName.get(name);
    if (named != null) return named;
    throw Problem.invalid("--rate-limits", "may name: " + String.join(", ", byName.keySet()) + ".");
  }
}
