package io.chairtime.cli;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.CompanyCreation;
import io.chairtime.cli.demo.SampleChain;
import io.chairtime.identity.ClientAddress;
import io.chairtime.model.Problem;
import io.chairtime.node.Node;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The {@code demo} command, which runs a node with a sample chain and shows how to book with it.
 */
@CommandLine.Command(
    name = "demo",
    description = "Run a node with a sample chain.",
    sortOptions = false)
final class DemoCommand extends ServeCommand {
  private static final String CREDENTIALS = "credentials.json";

  /** A file of its own, because release 1 refuses credentials that have more fields. */
  private static final String RECEPTIONIST = "receptionist.json";

  private static final String TOKEN_REQUEST = "token.curl";
  private static final String FILLED_ON = "demo-date";

  private CompanyCreation.@Nullable Credentials credentials;

  @Override
  int defaultWarmUpSeconds() {
    return 0;
  }

  @Override
  void prepare(Node node) {
    SampleChain chain = new SampleChain(node.backend(), InstantSource.system());
    String today = chain.today().toString();
    credentials = stillValid(node).orElse(null);
    if (credentials == null) {
      credentials = chain.load();
      node.directory().write(CREDENTIALS, Json.encodePrettily(credentials));
      node.directory().write(RECEPTIONIST, chain.hireReceptionist(credentials).encodePrettily());
    } else if (Files.exists(node.directory().resolve(FILLED_ON))
        && !node.directory().read(FILLED_ON).strip().equals(today)) chain.refill(credentials);
    node.directory().write(FILLED_ON, today);
  }

  @Override
  void welcome(Node node) {
    CompanyCreation.Credentials company = requireNonNull(credentials);
    // curl reads the secret from this file, so that it is in no terminal, log or shell history.
    node.directory()
        .write(
            TOKEN_REQUEST,
            "url = \"%s/v1/oauth/token\"\nuser = \"%s:%s\"\ndata = \"grant_type=client_credentials\""
                .formatted(node.url(), company.clientId(), company.clientSecret()));
    // The certificate is unlikely to name this address, so curl checks the node's key instead.
    String trust =
        node.url().startsWith("https:")
            ? " -k --pinnedpubkey " + quotedPath(node, Node.PUBLIC_KEY_FILE)
            : "";
    String curl =
        "curl%s -H \"Authorization: Bearer $(curl%s -sK %s | cut -d'\"' -f4)\" %s"
            .formatted(trust, trust, quotedPath(node, TOKEN_REQUEST), node.url());
    SampleChain chain = new SampleChain(node.backend(), InstantSource.system());
    String example =
        chain
            .nextBooking(company)
            .map(
                booking ->
                    "Book @FadeMasterMike's next opening:\n\n"
                        + curl
                        + "/v1/appointments -H 'Content-Type: application/json' -d '"
                        + booking
                        + "'")
            .orElse("List the shops:\n\n" + curl + "/v1/shops");
    Path receptionist = node.directory().resolve(RECEPTIONIST);
    System.out.printf(
        """

          Home page      %1$s%5$s
          Booking page   %1$s%2$s
          Front desk     %1$s/desk
          API reference  %1$s/docs
          Credentials    %3$s (log in with ownerEmail and ownerPassword)%6$s

        %4$s

        """,
        node.url(),
        chain.bookingPage(company).orElse("/desk/shops"),
        node.directory().resolve(CREDENTIALS),
        example,
        chain.homePage(company),
        Files.exists(receptionist) ? "\n  Receptionist   " + receptionist : "");
  }

  /** The path of a file in the data directory, quoted for a shell. */
  private static String quotedPath(Node node, String name) {
    return "'" + node.directory().resolve(name).toString().replace("'", "'\\''") + "'";
  }

  /** The credentials of an earlier start, unless the database no longer knows them. */
  private static Optional<CompanyCreation.Credentials> stillValid(Node node) {
    if (!Files.exists(node.directory().resolve(CREDENTIALS))) return Optional.empty();
    CompanyCreation.Credentials saved =
        new JsonObject(node.directory().read(CREDENTIALS)).mapTo(CompanyCreation.Credentials.class);
    return node.backend()
        .identity()
        .access()
        .issueToken(
            saved.clientId(),
            saved.clientSecret(),
            null,
            () -> ClientAddress.of(InetAddress.getLoopbackAddress()))
        .map(Optional.of(saved))
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.UNAUTHENTICATED)
                    ? succeededFuture(Optional.empty())
                    : failedFuture(failure))
        .await();
  }
}
