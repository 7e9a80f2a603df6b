package io.chairtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.identity.Founding;
import io.chairtime.store.DataDirectory;
import io.chairtime.store.Database;
import io.chairtime.store.DatabaseUrl;
import io.chairtime.store.EmbeddedPostgres;
import io.chairtime.store.Migrations;
import io.chairtime.store.SetupException;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Founds companies. It goes straight to the database, so it works while a node runs. */
@CommandLine.Command(name = "company", description = "Manage companies.")
final class CompanyCommand {
  @CommandLine.Command(
      name = "create",
      description = "Create a company, and print its credentials as JSON.",
      sortOptions = false)
  void create(
      @Option(
              names = "--name",
              required = true,
              paramLabel = "NAME",
              description = "The company's name.")
          String name,
      @Option(
              names = "--owner-email",
              required = true,
              paramLabel = "EMAIL",
              description = "Its owner's email.")
          String ownerEmail,
      @Mixin StorageOptions storage) {
    Founding.check(name, ownerEmail);
    try (Opened opened = new Opened()) {
      DatabaseUrl url =
          Objects.requireNonNullElseGet(
              storage.outsideDatabase(), () -> embedded(storage.dataDir, opened));
      Migrations.run(url);
      Vertx vertx = opened.addAsync(Vertx.vertx(), Vertx::close);
      Database database = opened.addAsync(new Database(vertx, url), Database::close);
      Founding.Credentials credentials =
          new Founding(vertx, database).create(name, ownerEmail).await();
      // As bytes, so that an email in any script survives a terminal with no locale.
      System.out.writeBytes(
          (io.vertx.core.json.Json.encodePrettily(credentials) + "\n").getBytes(UTF_8));
      System.out.flush();
    }
  }

  /** The Postgres of the node that runs in the directory, or if none does, one for this command. */
  private static DatabaseUrl embedded(Path dataDir, Opened opened) {
    return DataDirectory.tryLock(dataDir)
        .map(directory -> opened.add(EmbeddedPostgres.start(opened.add(directory))).url())
        .or(() -> EmbeddedPostgres.runningIn(dataDir))
        .orElseThrow(
            () ->
                new SetupException(
                    "The node in "
                        + dataDir
                        + " is still starting, or uses an outside database: pass its"
                        + " --database-url."));
  }
}
