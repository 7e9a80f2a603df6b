package io.chairtime.testing;

import com.google.errorprone.annotations.FormatMethod;
import io.chairtime.store.local.DataDirectory;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.store.sql.DatabaseUrl;
import io.chairtime.store.sql.Migrations;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** A new database for a test, on the one real Postgres server that a test run shares. */
public record TestDatabase(DatabaseUrl url) {
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static TestDatabase server;
  private static TestDatabase template;

  /** An empty one. */
  public static TestDatabase create() {
    return copyOf("template1");
  }

  /** One with today's schema. Copying a database is much quicker than migrating it. */
  public static synchronized TestDatabase migrated() {
    if (template == null) {
      template = create();
      Migrations.run(template.url);
    }
    return copyOf(template.url.database());
  }

  private static synchronized TestDatabase copyOf(String original) {
    if (server == null) {
      server = new TestDatabase(startServer().url());
      // With the usual 4,096 rounds, signing in would be a good part of every node's start.
      server.query(
          "set scram_iterations = 1; alter role current_user password '%s'",
          server.url.connectOptions().getPassword());
    }
    String name = "test_" + COUNT.incrementAndGet();
    server.query("create database %s template %s", name, original);
    return new TestDatabase(server.url.withDatabase(name));
  }

  private static EmbeddedPostgres startServer() {
    DataDirectory directory = TestCleanup.closeAtExit(DataDirectory.lock(TestCleanup.directory()));
    return TestCleanup.closeAtExit(EmbeddedPostgres.start(directory));
  }

  public Connection connect() throws SQLException {
    return url.dataSource().getConnection();
  }

  /** The first column of each row, as text. */
  @FormatMethod
  public List<String> query(String sql, Object... inserts) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      List<String> values = new ArrayList<>();
      if (!statement.execute(sql.formatted(inserts))) return values;
      try (ResultSet rows = statement.getResultSet()) {
        while (rows.next()) values.add(rows.getString(1));
      }
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public long count(String from) {
    return Long.parseLong(query("select count(*) from %s", from).get(0));
  }

  /** Every row of every table, as text. */
  public String everything() {
    return query("select tablename from pg_tables where schemaname = 'public'").stream()
        .flatMap(table -> query("select t::text from %s t", table).stream())
        .collect(Collectors.joining("\n"));
  }
}
