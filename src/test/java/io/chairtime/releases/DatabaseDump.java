package io.chairtime.releases;

import io.chairtime.testing.TestDatabase;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * A database's rows as SQL with COPY blocks, through JDBC: the embedded Postgres has no pg_dump.
 */
final class DatabaseDump {
  private static final String END_OF_ROWS = "\\.";

  private DatabaseDump() {}

  static List<String> tables(TestDatabase database) {
    return database.query("select tablename from pg_tables where schemaname = 'public' order by 1");
  }

  static String of(TestDatabase database) throws SQLException, IOException {
    StringWriter dump = new StringWriter();
    // Rows can then be loaded in any order, whatever their foreign keys.
    dump.write("set session_replication_role = replica;\n");
    dump.write("truncate " + String.join(", ", tables(database)) + ";\n");
    try (Connection connection = database.connect()) {
      for (String table : tables(database)) {
        dump.write("copy " + table + " from stdin;\n");
        copier(connection).copyOut("copy " + table + " to stdout", dump);
        dump.write(END_OF_ROWS + "\n");
      }
    }
    database
        .query(
            "select 'select setval(' || quote_literal(sequencename) || ', ' || last_value || ');'"
                + " from pg_sequences where last_value is not null order by 1")
        .forEach(line -> dump.write(line + "\n"));
    return dump.toString();
  }

  /** Replaces all that a database has with the release's schema and rows. */
  static void load(Release release, TestDatabase database) throws SQLException, IOException {
    database.query("drop schema public cascade; create schema public");
    Flyway.configure()
        .dataSource(database.url().dataSource())
        .target(release.json(Release.FACTS).getString("schemaVersion"))
        .load()
        .migrate();
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      for (Iterator<String> lines = release.lines(Release.DATABASE).iterator(); lines.hasNext(); ) {
        String command = lines.next();
        if (!command.startsWith("copy ")) {
          statement.execute(command);
          continue;
        }
        StringBuilder rows = new StringBuilder();
        for (String row = lines.next(); !row.equals(END_OF_ROWS); row = lines.next())
          rows.append(row).append('\n');
        copier(connection).copyIn(command, new StringReader(rows.toString()));
      }
    }
    // The recorded nodes are long dead, even if this machine's clock is behind the recorder's.
    database.query("update nodes set expires_at = least(expires_at, now() - interval '1 hour')");
  }

  /** A line for each migration, column, index, constraint, sequence and function. */
  static List<String> schemaOf(TestDatabase database) {
    return database
        .query(
            """
            select 'migration ' || script || ' ' || checksum from flyway_schema_history
            union all
            select 'column ' || c.relname || '.' || attname || ' ' || format_type(atttypid, atttypmod)
              || case when attnotnull then ' not null' else '' end
              || coalesce(' default ' || pg_get_expr(adbin, adrelid), '')
              || case when attidentity <> '' then ' default identity' else '' end
            from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped
            left join pg_attrdef on adrelid = c.oid and adnum = attnum
            where relnamespace = 'public'::regnamespace and relkind = 'r'
            union all
            select 'index ' || indexdef from pg_indexes where schemaname = 'public'
            union all
            select 'constraint ' || conrelid::regclass || '.' || conname || ' ' || pg_get_constraintdef(oid)
            from pg_constraint where connamespace = 'public'::regnamespace and contype <> 'n'
            union all
            select 'sequence ' || sequencename from pg_sequences where schemaname = 'public'
            union all
            select 'function ' || oid::regprocedure || ' returns ' || pg_get_function_result(oid)
            from pg_proc where pronamespace = 'public'::regnamespace
            """)
        .stream()
        .filter(line -> !line.contains("flyway_schema_history"))
        .sorted()
        .toList();
  }

  private static CopyManager copier(Connection connection) throws SQLException {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }
}
