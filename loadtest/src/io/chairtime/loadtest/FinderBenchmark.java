package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Compares the time that the shop finder takes in a large chain and in one a tenth of its size. */
@CommandLine.Command(
    name = "finder",
    description = "Time the shop finder in a large and in a small chain.",
    sortOptions = false,
    showDefaultValues = true)
final class FinderBenchmark implements Callable<Integer> {
  private static final double MAX_RATIO = 2;
  private static final int ROUNDS = 4;
  private static final int PLACES = 20;
  private static final int TOWNS = 25;

  /** In the query, 1$ is a place and 2$ is the number of a town. */
  private record Search(String name, String query) {}

  private static final List<Search> SEARCHES =
      List.of(
          new Search("Nearest", "near=%1$s"),
          new Search("By words", "q=sample+town%2$02d"),
          new Search("Nearest, by a word that all have", "near=%1$s&q=street"),
          new Search("Nearest, with details", "near=%1$s&details=true"));

  /** Scatters the shops over an area the size of the United States. */
  private static final String SCATTER =
      """
      select 0 from setseed(0.5);
      update shops set name = 'Sample Cuts ' || id,
        profile = (profile::jsonb || jsonb_build_object(
          'address', id || ' Example Street, Town' || lpad((id %% %d)::text, 2, '0'),
          'latitude', 30 + 18 * random(), 'longitude', -120 + 45 * random()))::text
      where slug like 'copy-%%';
      analyze
      """;

  @Option(names = "--shops", description = "The size of the large chain.")
  int shops = 5000;

  @Option(
      names = "--seconds",
      description = "How long each search runs on each node, and is warmed up before that.")
  int seconds = 3;

  @Override
  public Integer call() throws IOException, SQLException {
    if (shops < 100 || shops > 20_000) throw new SetupException("--shops goes from 100 to 20000.");
    if (seconds < 1 || seconds > 10) throw new SetupException("--seconds goes from 1 to 10.");
    try (Workspace workspace = new Workspace()) {
      List<DemoNode> nodes = List.of(chainOf(shops / 10, workspace), chainOf(shops, workspace));
      for (Search search : SEARCHES) medians(nodes, search);
      System.out.printf(
          Locale.ROOT,
          "%-34s %,6d shops %,6d shops  ratio%n",
          "Median, 10 shops a page",
          shops / 10,
          shops);
      boolean passed = true;
      for (Search search : SEARCHES) {
        double[] millis = medians(nodes, search);
        double ratio = millis[1] / millis[0];
        System.out.printf(
            Locale.ROOT,
            "%-34s %9.2f ms %9.2f ms %6.2f%n",
            search.name,
            millis[0],
            millis[1],
            ratio);
        passed &= ratio <= MAX_RATIO;
      }
      System.out.println(passed ? "Passed." : "Failed: a search took over twice as long.");
      return passed ? 0 : 1;
    }
  }

  private static DemoNode chainOf(int size, Workspace workspace) throws SQLException {
    DemoNode node = DemoNode.start(workspace, "--rate-limits", "public=1000000/1");
    try (Connection database = node.database().dataSource().getConnection()) {
      ClonedChain.create(
          node.api(), database, size, JsonObject.of(), 0, LocalDate.now(TestChain.ZONE));
      Workspace.query(database, SCATTER.formatted(TOWNS));
    }
    return node;
  }

  /** The nodes take turns, so that a change in the machine's speed affects both. */
  private double[] medians(List<DemoNode> nodes, Search search) throws IOException {
    List<Histogram> latencies = nodes.stream().map(node -> new Histogram(3)).toList();
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < nodes.size(); i++) latencies.get(i).add(time(nodes.get(i), search));
    }
    return latencies.stream().mapToDouble(all -> all.getValueAtPercentile(50) / 1e6).toArray();
  }

  private Histogram time(DemoNode node, Search search) throws IOException {
    JsonObject key = node.credentials();
    Random random = new Random(1);
    List<byte[]> requests = new ArrayList<>();
    for (int i = 0; i < PLACES; i++) {
      String place = random.nextDouble(30, 48) + "," + random.nextDouble(-120, -75);
      requests.add(
          "GET /v1/public/shops?limit=10&%s HTTP/1.1\r\nHost: localhost\r\nx-api-key: %s\r\nx-client-id: %s\r\n\r\n"
              .formatted(
                  search.query.formatted(place, i % TOWNS),
                  key.getString("apiKey"),
                  key.getString("publicClientId"))
              .getBytes(UTF_8));
    }
    return ClosedLoopLoad.run(
            node.port(),
            1,
            Duration.ofSeconds(seconds).dividedBy(ROUNDS),
            out -> out.put(requests.get(random.nextInt(PLACES))))
        .latencies();
  }
}
