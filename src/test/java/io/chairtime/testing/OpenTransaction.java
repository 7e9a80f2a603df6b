package io.chairtime.testing;

import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/** Another database session, which keeps the locks that its statement took until it is closed. */
public final class OpenTransaction implements AutoCloseable {
  private final TestDatabase database;
  private final Connection connection;

  public OpenTransaction(TestDatabase database, String statement) throws SQLException {
    this.database = database;
    this.connection = database.connect();
    connection.setAutoCommit(false);
    try (Statement locking = connection.createStatement()) {
      locking.execute(statement);
    }
  }

  public void awaitBlockingSomeone() {
    String waiting =
        "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    await().pollInterval(Duration.ofMillis(5)).until(() -> database.count(waiting) > 0);
  }

  @Override
  public void close() throws SQLException {
    connection.rollback();
    connection.close();
  }
}
