package io.chairtime.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.http.Route;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.TestNode;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the manual's table of the routes that a page on another origin may call. */
class OtherOriginsTest {
  private static final String ORIGIN = "https://salon.example";
  private static final Pattern ROUTE = Pattern.compile("`(/[^`]+)`");

  private final TestNode node = TestNode.shared();

  @Test
  void exactlyTheDocumentedRoutesAnswerAnotherOrigin() throws IOException {
    Client owner = node.aCompany();
    JsonObject key = owner.aCredential("{'kind':'public_key','origins':['%s']}", ORIGIN);
    List<Route> routes =
        node.node().apis().stream()
            .flatMap(api -> api.routes().stream())
            .filter(route -> !route.method().equals(HttpMethod.OPTIONS))
            .toList();
    List<String> preflighted = documented("| Yes |");
    List<String> closed = documented("| None |");
    List<String> readable =
        Stream.concat(preflighted.stream(), documented("| No |").stream()).toList();

    for (Route route : routes) {
      // Each route is called from its own address, so that no rate limit answers in its place.
      ApiClient page =
          node.anonymous()
              .raw()
              .with("x-api-key", key.getString("secret"))
              .with("x-client-id", key.getString("key"))
              .with("Origin", ORIGIN);
      String path = route.path().replaceAll("\\{\\w+}", "77") + "?ticket=unknown";
      String method = route.method().name();
      assertThat(allows(page.send(method, path, null)))
          .as("%s %s", method, route.path())
          .isEqualTo(
              readable.stream().anyMatch(route.path()::matches)
                  && closed.stream().noneMatch(route.path()::matches));
      assertThat(
              allows(
                  page.with("Access-Control-Request-Method", method).send("OPTIONS", path, null)))
          .as("the preflight of %s", route.path())
          .isEqualTo(preflighted.stream().anyMatch(route.path()::matches));
    }
    assertThat(readable)
        .isNotEmpty()
        .allMatch(path -> routes.stream().anyMatch(route -> route.path().matches(path)));
  }

  private static boolean allows(Answer answer) {
    assertThat(answer.headers().firstValue("access-control-allow-credentials")).isEmpty();
    return answer.headers().allValues("access-control-allow-origin").contains(ORIGIN);
  }

  /** The paths of the table's rows that have this cell, as regular expressions. */
  private static List<String> documented(String cell) throws IOException {
    return Files.readAllLines(Path.of("docs/compatibility.md")).stream()
        .dropWhile(line -> !line.equals("## Calls from another origin"))
        .skip(1)
        .takeWhile(line -> !line.startsWith("## "))
        .filter(line -> line.contains(cell))
        .flatMap(row -> ROUTE.matcher(row).results())
        .map(path -> Pattern.quote(path.group(1)).replace("…", "\\E.*\\Q"))
        .toList();
  }
}
