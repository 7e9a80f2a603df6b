package io.chairtime.store.sql;

import io.chairtime.store.SetupException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.database.postgresql.PostgreSQLConfigurationExtension;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Migrates a database to this release's schema. Blocks. */
public final class Migrations {
  private static final Logger log = LoggerFactory.getLogger(Migrations.class);
  private static final int OLDEST_POSTGRES = 15;

  private Migrations() {}

  public static void run(DatabaseUrl url) {
    checkServer(url);
    forgetFailedMigrations(url);
    // It waits as long as it must for another node, which may be indexing a large table.
    FluentConfiguration flyway =
        Flyway.configure().dataSource(url.dataSource()).loggers("slf4j").lockRetryCount(-1);
    // An index that is built concurrently would wait for ever for the transaction of Flyway's lock.
    flyway
        .getConfigurationExtension(PostgreSQLConfigurationExtension.class)
        .setTransactionalLock(false);
    try {
      flyway.load().migrate();
    } catch (FlywayException e) {
      throw new SetupException("Cannot migrate " + url, e);
    }
  }

  /**
   * Only a migration that runs outside a transaction is recorded as failed, and such a one can be
   * repeated. Flyway would otherwise refuse to go on until someone repaired its table.
   */
  private static void forgetFailedMigrations(DatabaseUrl url) {
    try (Connection connection = url.dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          do $$ begin
            if to_regclass('flyway_schema_history') is not null then
              delete from flyway_schema_history where not success;
            end if;
          end $$
          """);
    } catch (SQLException e) {
      throw new SetupException("Cannot migrate " + url, e);
    }
  }

  private static void checkServer(DatabaseUrl url) {
    try (Connection connection = url.dataSource().getConnection();
        Statement statement = connection.createStatement();
        ResultSet settings =
            statement.executeQuery(
                "select current_setting('server_encoding'), current_setting('fsync')")) {
      int version = connection.getMetaData().getDatabaseMajorVersion();
      if (version < OLDEST_POSTGRES) {
        throw new SetupException(
            url
                + " is Postgres "
                + version
                + "; Chairtime needs "
                + OLDEST_POSTGRES
                + " or newer.");
      }
      settings.next();
      if (!Set.of("UTF8", "SQL_ASCII").contains(settings.getString(1))) {
        throw new SetupException(
            url + " is encoded as " + settings.getString(1) + "; Chairtime needs UTF8.");
      }
      if (!settings.getString(2).equals("on")) {
        log.warn("{} runs with fsync off: a power cut can lose acknowledged bookings", url);
      }
    } catch (SQLException e) {
      throw new SetupException("Cannot connect to " + url, e);
    }
  }
}
