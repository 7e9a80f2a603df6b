package io.chairtime.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.store.sql.Migrations;
import io.chairtime.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A migration that has to wait for a table does not stop the nodes that write to it. */
class MigrationBesideWritersTest {
  @ParameterizedTest
  @ValueSource(strings = {"appointments", "customers"})
  void othersWriteWhileTwoNodesWaitToMigrate(String table) throws SQLException {
    TestDatabase database = TestDatabase.create();
    Flyway.configure().dataSource(database.url().dataSource()).target("4").load().migrate();
    Executor ownThread = task -> new Thread(task).start();
    Runnable migrate = () -> Migrations.run(database.url());
    try (Connection slowWriter = database.connect();
        Statement statement = slowWriter.createStatement()) {
      statement.execute("begin; lock table " + table + " in row exclusive mode");
      CompletableFuture<Void> migrated =
          CompletableFuture.allOf(
              CompletableFuture.runAsync(migrate, ownThread),
              CompletableFuture.runAsync(migrate, ownThread));
      String waiting =
          "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
      await().atMost(Duration.ofSeconds(60)).until(() -> database.count(waiting) > 0);

      database.query("set lock_timeout = '2s'; delete from %s", table);

      assertThat(migrated).isNotDone();
      statement.execute("commit");
      assertThat(migrated).succeedsWithin(Duration.ofSeconds(60));
    }
    assertThat(database.count("pg_index where not indisvalid")).isZero();
  }

  @Test
  void theNextStartRepeatsAMigrationThatWasCancelled() throws SQLException {
    TestDatabase database = TestDatabase.create();
    Flyway.configure().dataSource(database.url().dataSource()).target("4").load().migrate();
    try (Connection slowWriter = database.connect();
        Statement statement = slowWriter.createStatement()) {
      statement.execute("begin; lock table appointments in row exclusive mode");
      CompletableFuture<Void> first =
          CompletableFuture.runAsync(
              () -> Migrations.run(database.url()), task -> new Thread(task).start());
      String waiting =
          "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
      await().atMost(Duration.ofSeconds(60)).until(() -> database.count(waiting) > 0);
      database.query("select pg_cancel_backend(pid) from %s", waiting);
      assertThat(first).failsWithin(Duration.ofSeconds(60));
    }

    Migrations.run(database.url());

    assertThat(database.count("pg_index where not indisvalid")).isZero();
    assertThat(database.count("flyway_schema_history where version = '5' and success"))
        .isEqualTo(1);
  }
}
