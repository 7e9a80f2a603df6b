package io.chairtime.loadtest;

import com.google.common.base.Ascii;
import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Times imports of two sizes, to show that the time is linear and the memory bounded. */
@CommandLine.Command(
    name = "import",
    description = "Time imports of 10,000 and 100,000 rows on a small heap.")
final class ImportBenchmark implements Callable<Integer> {
  private static final int SHOPS = 20;
  private static final int STYLISTS = 8;

  /** The first size is a warm-up. */
  private static final List<Integer> SIZES = List.of(30_000, 10_000, 100_000);

  @Override
  public Integer call() throws IOException {
    try (Workspace workspace = new Workspace()) {
      DemoNode node = DemoNode.startWithMetrics(workspace);
      ApiClient api = node.api().within(Duration.ofMinutes(5));
      TestChain.create(api, SHOPS, STYLISTS);
      LocalDate today = LocalDate.now(TestChain.ZONE);
      System.out.printf(
          Locale.ROOT,
          "A heap of at most %.0f MiB.%n%-13s %8s %8s %8s %8s %9s%n",
          node.metric("jvm_memory_max_bytes{area=\"heap\"}") / DemoNode.MEGABYTE,
          "",
          "rows",
          "dry s",
          "import s",
          "again s",
          "live MiB");
      time(
          node,
          api,
          "customers",
          "name,email",
          n -> "Sample Customer,imported" + n + "@example.com");
      time(
          node,
          api,
          "appointments",
          "shop,stylist,service,start,customer,email",
          n ->
              "Shop %d,Sample %d,Cut,%s,Sample Customer,imported%d@example.com"
                  .formatted(
                      n % SHOPS,
                      n / SHOPS % STYLISTS,
                      TestChain.start(today, n / SHOPS / STYLISTS),
                      n));
    }
    return 0;
  }

  private static void time(
      DemoNode node, ApiClient api, String kind, String header, IntFunction<String> row) {
    int first = 0;
    for (int rows : SIZES) {
      String file =
          IntStream.range(first, first + rows)
              .mapToObj(row)
              .collect(Collectors.joining("\n", header + "\n", "\n"));
      double dry = seconds(api, kind + "?dryRun=true", file, "added", rows);
      double real = seconds(api, kind, file, "added", rows);
      double again = seconds(api, kind, file, "known", rows);
      if (first > 0)
        System.out.printf(
            Locale.ROOT,
            "%-13s %,8d %8.2f %8.2f %8.2f %9.0f%n",
            kind,
            rows,
            dry,
            real,
            again,
            node.heapMegabytes());
      first += rows;
    }
  }

  private static double seconds(ApiClient api, String path, String file, String outcome, int rows) {
    long startNanos = System.nanoTime();
    JsonObject result = api.post("/v1/imports/" + path, file).expect(200).json();
    if (result.getInteger(outcome) != rows)
      throw new SetupException(
          "Not every row was " + outcome + ": " + Ascii.truncate(result.encode(), 400, "…"));
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
