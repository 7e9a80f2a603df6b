package io.chairtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.node.CloseStack;
import io.chairtime.store.SetupException;
import io.chairtime.store.local.DataDirectory;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.DatabaseUrl;
import io.chairtime.store.sql.Migrations;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Objects;
import java.util.function.Function;

/**
 * Runs an operator's command directly against the database, so it works whether or not a node is
 * running.
 */
record DirectDatabaseRunner(Vertx vertx, InstantSource clock, Database database) {
  /** Connects, migrates, runs the work and prints its result. It blocks until the work is done. */
  static void run(StorageOptions storage, Function<DirectDatabaseRunner, Future<String>> work) {
    try (CloseStack opened = new CloseStack()) {
      DatabaseUrl url =
          Objects.requireNonNullElseGet(
              storage.outsideDatabase(), () -> embedded(storage.dataDir, opened));
      Migrations.run(url);
      Vertx vertx = opened.addAsync(Vertx.vertx(), Vertx::close);
      Database database = opened.addAsync(new Database(vertx, url), Database::close);
      String output =
          work.apply(new DirectDatabaseRunner(vertx, InstantSource.system(), database)).await();
      // Write UTF-8 bytes, so that non-ASCII text survives a terminal with no locale.
      System.out.writeBytes((output + "\n").getBytes(UTF_8));
      System.out.flush();
    }
  }

  /**
   * Returns the embedded Postgres of the node that runs in the directory. If no node runs there, it
   * starts Postgres for this command.
   */
  private static DatabaseUrl embedded(Path dataDir, CloseStack opened) {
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
