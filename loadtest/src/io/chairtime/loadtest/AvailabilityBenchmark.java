package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Times a booking page's most common request: a month of availability for a busy shop. */
@CommandLine.Command(
    name = "availability",
    description = "Time a month of availability for a busy shop.",
    sortOptions = false,
    showDefaultValues = true)
final class AvailabilityBenchmark implements Callable<Integer> {
  private static final int STYLISTS = 10;
  private static final int DAYS = 31;
  private static final double OCCUPANCY = 0.7;

  @Option(
      names = "--seconds",
      description = "The length of each run, and of the warm-up before it.")
  int seconds = 10;

  @Override
  public Integer call() throws IOException {
    if (seconds < 1 || seconds > 25) throw new SetupException("--seconds goes from 1 to 25.");
    try (Workspace workspace = new Workspace()) {
      DemoNode node = DemoNode.start(workspace);
      ApiClient api = node.api();
      TestChain chain = TestChain.create(api, 1, STYLISTS);
      LocalDate today = LocalDate.now(TestChain.ZONE);
      int booked = fill(api, chain, today);
      LocalDate first = TestChain.date(today, 0);
      String path =
          "/v1/shops/%s/availability?serviceId=%s&from=%s&to=%s"
              .formatted(
                  chain.chairs().get(0).shopId(),
                  chain.serviceId(),
                  first,
                  first.plusDays(DAYS - 1));
      ApiClient.Answer sample = api.get(path).expect(200);
      System.out.printf(
          Locale.ROOT,
          "%d stylists, %d days, %,d bookings. An answer has %d starts in %,d bytes.%n",
          STYLISTS,
          DAYS,
          booked,
          sample.json().getJsonArray("slots").size(),
          sample.body().length());
      byte[] request =
          "GET %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n"
              .formatted(path, node.token("read"))
              .getBytes(UTF_8);
      time("Days as verticles", node, request);
      // Adding a resource makes the shop reload, and after a load all its days are resting.
      TestChain.add(api, chain.chairs().get(0).shopId(), "resources");
      time("Days at rest", node, request);
    }
    return 0;
  }

  private void time(String name, DemoNode node, byte[] request) throws IOException {
    Duration time = Duration.ofSeconds(seconds);
    ClosedLoopLoad.run(node.port(), 1, time, out -> out.put(request));
    Histogram latencies =
        ClosedLoopLoad.run(node.port(), 1, time, out -> out.put(request)).latencies();
    System.out.printf(
        Locale.ROOT,
        "%s: median %.2f ms, 99th percentile %.2f ms, of %,d%n",
        name,
        latencies.getValueAtPercentile(50) / 1e6,
        latencies.getValueAtPercentile(99) / 1e6,
        latencies.getTotalCount());
  }

  /** Books a share of all the half hours, chosen at random with a fixed seed. */
  private static int fill(ApiClient api, TestChain chain, LocalDate today) {
    List<JsonObject> requests = new ArrayList<>();
    for (TestChain.Chair chair : chain.chairs()) {
      for (int slot = 0; slot < DAYS * TestChain.SLOTS_A_DAY; slot++) {
        requests.add(
            JsonObject.of(
                "shopId",
                chair.shopId(),
                "serviceId",
                chain.serviceId(),
                "stylistId",
                chair.stylistId(),
                "start",
                TestChain.start(today, slot)));
      }
    }
    Collections.shuffle(requests, new Random(1));
    List<JsonObject> chosen = requests.subList(0, (int) Math.round(requests.size() * OCCUPANCY));
    chosen.forEach(body -> api.post("/v1/appointments", body).expect(201));
    return chosen.size();
  }
}
