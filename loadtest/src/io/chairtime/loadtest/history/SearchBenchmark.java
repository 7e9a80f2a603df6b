package io.chairtime.loadtest.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.math.Quantiles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Times the same searches on two nodes, one of which has ten times the other's customers. */
@CommandLine.Command(
    name = "search",
    description = "Time the search for a customer with ten times the customers.",
    sortOptions = false,
    showDefaultValues = true)
public final class SearchBenchmark implements Callable<Integer> {
  private static final double MAX_RATIO = 2;
  private static final int PAGE = 10;

  @Option(names = "--customers", description = "The smaller company's customers.")
  int customers = 100_000;

  @Option(
      names = "--rounds",
      description = "How often each search is timed, after as many to warm up.")
  int rounds = 40;

  /** What is typed, and the SQL condition that those who are found must meet. */
  private record Search(String name, String typed, String condition) {}

  @Override
  public Integer call() throws IOException {
    if (customers < 1000 || customers > 200_000 || customers % 40 != 0)
      throw new SetupException("--customers goes from 1000 to 200000, in steps of 40.");
    if (rounds < 1 || rounds > 200) throw new SetupException("--rounds goes from 1 to 200.");
    try (Workspace workspace = new Workspace()) {
      DemoNode first = DemoNode.start(workspace);
      CompletableFuture<ManyCustomers> larger =
          CompletableFuture.supplyAsync(
              () -> fill(first, 10 * customers), task -> new Thread(task).start());
      List<ManyCustomers> pair = List.of(fill(DemoNode.start(workspace), customers), larger.join());
      List<Search> fewer = searches(pair.get(0));
      List<Search> more = searches(pair.get(1));
      System.out.printf(
          "%n%-40s %10s %10s %6s%n", "Median, in ms", customers, 10 * customers, "Ratio");
      int over = 0;
      for (boolean asManager : List.of(false, true)) {
        for (int i = 0; i < fewer.size(); i++) {
          double ratio =
              compare(
                  fewer.get(i).name + (asManager ? ", by a manager" : ""),
                  List.of(
                      checked(pair.get(0), fewer.get(i), asManager),
                      checked(pair.get(1), more.get(i), asManager)));
          if (ratio > MAX_RATIO) over++;
        }
      }
      System.out.printf("%n%s of %s ratios are over %s.%n", over, 2 * fewer.size(), MAX_RATIO);
      return over == 0 ? 0 : 1;
    }
  }

  private static ManyCustomers fill(DemoNode node, int count) {
    long began = System.nanoTime();
    ManyCustomers company = new ManyCustomers(node, count);
    System.out.printf(
        "%s customers in %s s.%n", count, (System.nanoTime() - began) / 1_000_000_000);
    return company;
  }

  private static List<Search> searches(ManyCustomers company) {
    String email = company.ofTheRareOne("email");
    String phone = company.ofTheRareOne("phone").substring(2);
    String lastFour = phone.substring(phone.length() - 4);
    return List.of(
        new Search("One letter", "a", "name ~ '(^| )A' or email like 'a%'"),
        new Search("A common word", "anna", "name like 'Anna %' or email like '%anna%'"),
        new Search("Two common words", "smi anna", "name = 'Anna Smith'"),
        new Search("Two common words that no one has", "anna david", "false"),
        new Search("A rare word", "quinter", "email like '%quinter%'"),
        new Search("A rare word of common parts", "marlinson", "email like '%marlinson%'"),
        new Search("A word that no one has", "xylophone", "false"),
        new Search("A whole email", email, "email = '" + email + "'"),
        new Search("Four digits", lastFour, "phone || ' ' || email like '%" + lastFour + "%'"),
        new Search("A whole phone", phone, "phone like '%" + phone + "'"));
  }

  /** Returns the request, once its answer has been compared with that of plain SQL. */
  private static Supplier<ApiClient.Answer> checked(
      ManyCustomers company, Search search, boolean asManager) {
    ApiClient client = asManager ? company.manager : company.owner;
    String path = "/v1/customers?limit=" + PAGE + "&q=" + URLEncoder.encode(search.typed, UTF_8);
    List<String> found =
        client.get(path).expect(200).json().getJsonArray("items").stream()
            .map(item -> ((JsonObject) item).getString("id"))
            .toList();
    List<String> expected = company.firstIds(search.condition, asManager, PAGE);
    if (!found.equals(expected))
      throw new IllegalStateException(path + " gave " + found + " and not " + expected);
    return () -> client.get(path);
  }

  /** Prints one line of the table, and returns its ratio. */
  private double compare(String name, List<Supplier<ApiClient.Answer>> pair) {
    double[][] millis = new double[2][rounds];
    for (int round = -rounds; round < rounds; round++) {
      // Each goes first in every other round.
      for (int turn = 0; turn < 2; turn++) {
        int side = Math.floorMod(round + turn, 2);
        long start = System.nanoTime();
        pair.get(side).get().expect(200);
        if (round >= 0) millis[side][round] = (System.nanoTime() - start) / 1e6;
      }
    }
    double before = Quantiles.median().compute(millis[0]);
    double after = Quantiles.median().compute(millis[1]);
    System.out.printf(
        Locale.ROOT, "%-40s %10.2f %10.2f %6.2f%n", name, before, after, after / before);
    return after / before;
  }
}
