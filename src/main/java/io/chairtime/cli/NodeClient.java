package io.chairtime.cli;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.accounts.ApiCredentials;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedPermissions;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.node.Node;
import io.chairtime.store.SetupException;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.node.InvalidationLog;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Lets a command call a running node's API with an owner's rights. It creates a credential for that
 * one command, and revokes it afterwards.
 */
final class NodeClient {
  /** Makes the command's requests, and returns the text to print. */
  interface Work {
    String apply(HttpClient http, Function<String, HttpRequest.Builder> request)
        throws IOException, InterruptedException;
  }

  @Option(
      names = "--company-id",
      paramLabel = "ID",
      description = "The company (default: the only one).")
  @Nullable Long companyId;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A node (default: the one that runs in the data directory).")
  @Nullable URI url;

  @Mixin StorageOptions storage = new StorageOptions();

  /** Runs the work and prints its result. It blocks until the work is done. */
  void run(Work work) {
    String base = url == null ? readLocal(Node.URL_FILE) : url.toString().replaceFirst("/$", "");
    HttpClient http = newClient(base);
    DirectDatabaseRunner.run(
        storage,
        command -> {
          Caller operator =
              new Caller(
                  GrantedPermissions.ofOperator(
                      companyId != null ? companyId : onlyCompany(command)));
          ApiCredentials apiCredentials =
              new ApiCredentials(
                  new CompanyEditTransactions(
                      command.database(),
                      new InvalidationLog(command.database()),
                      command.clock()));
          ApiCredentials.Issued key =
              apiCredentials
                  .create(
                      operator,
                      Credential.Kind.OAUTH_CLIENT,
                      new Credential.Terms(
                          "Command line", CredentialScope.ALL, null, null, List.of(), null))
                  .await();
          try {
            String bearer = "Bearer " + tokenFor(http, base, key);
            return succeededFuture(
                work.apply(
                    http,
                    path ->
                        HttpRequest.newBuilder(URI.create(base + path))
                            .header("Authorization", bearer)));
          } catch (IOException
              | InterruptedException
              | UncheckedIOException
              | IllegalArgumentException e) {
            throw new SetupException("It did not get through to " + base + ": " + e);
          } finally {
            apiCredentials.revoke(operator, key.credential().id()).await();
          }
        });
  }

  private HttpClient newClient(String base) {
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5));
    if (url == null && base.startsWith("https:"))
      client.sslContext(PinnedKeyTrust.of(readLocal(Node.PUBLIC_KEY_FILE)));
    return client.build();
  }

  /** Reads a file that the node keeps in its data directory while it runs. */
  private String readLocal(String name) {
    try {
      return Files.readString(storage.dataDir.resolve(name)).strip();
    } catch (IOException none) {
      throw new SetupException(
          "No node runs in " + storage.dataDir + ". Start one, or pass --url.");
    }
  }

  private static long onlyCompany(DirectDatabaseRunner command) {
    List<Long> ids = command.database().read(CompanyRows::firstTwoIds).await();
    if (ids.size() == 1) return ids.get(0);
    throw new SetupException(
        ids.isEmpty()
            ? "There is no company yet."
            : "There are several companies. Pass --company-id.");
  }

  private static String tokenFor(HttpClient http, String base, ApiCredentials.Issued key)
      throws IOException, InterruptedException {
    String form =
        "grant_type=client_credentials&client_id="
            + key.credential().id()
            + "&client_secret="
            + key.secret();
    HttpResponse<String> answer =
        http.send(
            HttpRequest.newBuilder(URI.create(base + "/v1/oauth/token"))
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build(),
            BodyHandlers.ofString());
    if (answer.statusCode() != 200)
      throw new SetupException(
          base + " is not a node on this database: it answered " + answer.statusCode() + ".");
    return new JsonObject(answer.body()).getString("access_token");
  }
}
