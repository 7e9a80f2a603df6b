package io.chairtime.releases;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.store.sql.Migrations;
import io.chairtime.testing.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Migrations only add, so that a released node keeps working on the migrated database. */
class MigrationsTest {
  /**
   * The tables whose columns no release returns with {@code *}. Only these may get a column: a
   * running node's prepared statements fail when their result gains one.
   */
  private static final Set<String> MAY_GET_COLUMNS =
      Set.of(
          "appointments",
          "booked_time",
          "event_counters",
          "events",
          "holds",
          "missing_channels",
          "nodes",
          "notice_counter",
          "notices",
          "opened_orders",
          "partner_shops",
          "postings",
          "rate_counts",
          "receipts",
          "relays",
          "reminder_clock",
          "revisions",
          "service_resources",
          "service_stylists",
          "service_variations",
          "services",
          "sessions",
          "shard_leases",
          "staff",
          "waitlist");

  private static TestDatabase migrated;

  @BeforeAll
  static void migrate() {
    migrated = TestDatabase.create();
    Migrations.run(migrated.url());
  }

  @Test
  void migratingAReleasesDataOnlyAdds() throws SQLException, IOException {
    for (Release release : Release.all()) {
      TestDatabase database = TestDatabase.create();
      DatabaseDump.load(release, database);
      Migrations.run(database.url());

      assertThat(breaks(release.lines(Release.SCHEMA), DatabaseDump.schemaOf(database)))
          .as("%s", release)
          .isEmpty();
      assertThat(DatabaseDump.schemaOf(database)).isEqualTo(DatabaseDump.schemaOf(migrated));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alter table holds drop column minutes                 | gone or changed: column holds.minutes
          alter table holds alter minutes type bigint           | gone or changed: column holds.minutes
          drop index customers_email                            | gone or changed: index
          drop function require_within_cap                      | gone or changed: function
          update flyway_schema_history set checksum = 1         | gone or changed: migration V1
          alter table holds add column more int not null        | needs a default
          alter table shops add column more int                 | read with *
          alter table holds add constraint few check (minutes < 9) | may refuse
          create unique index on holds (order_id)               | may refuse
          """)
  void aMigrationThatBreaksAReleaseIsFound(String migration, String finding) {
    TestDatabase database = TestDatabase.create();
    Migrations.run(database.url());
    database.query("%s", migration);

    assertThat(breaks(DatabaseDump.schemaOf(migrated), DatabaseDump.schemaOf(database)))
        .anyMatch(line -> line.contains(finding));
  }

  @Test
  void aNodeStartsOnTheSchemaOfALaterRelease() {
    TestDatabase database = TestDatabase.create();
    Migrations.run(database.url());
    database.query(
        "insert into flyway_schema_history select 9999, '9999', 'later', type, 'V9999__later.sql',"
            + " 1, installed_by, now(), 1, true from flyway_schema_history limit 1");
    List<String> later = DatabaseDump.schemaOf(database);

    Migrations.run(database.url());

    assertThat(DatabaseDump.schemaOf(database)).isEqualTo(later);
  }

  private static List<String> breaks(List<String> released, List<String> today) {
    List<String> breaks = new ArrayList<>();
    released.stream()
        .filter(line -> !today.contains(line))
        .forEach(line -> breaks.add("gone or changed: " + line));
    Set<String> tables =
        released.stream()
            .filter(line -> line.startsWith("column "))
            .map(MigrationsTest::tableOf)
            .collect(Collectors.toSet());
    for (String line : today) {
      if (released.contains(line) || !tables.contains(tableOf(line))) continue;
      if (line.startsWith("column ")) {
        if (line.contains(" not null") && !line.contains(" default "))
          breaks.add("needs a default: " + line);
        if (!MAY_GET_COLUMNS.contains(tableOf(line)))
          breaks.add("its table is read with *: " + line);
      } else if (line.matches("(constraint|index CREATE UNIQUE) .*")
          && !mentionsNewColumn(line, released, today)) {
        breaks.add("may refuse what the release writes: " + line);
      }
    }
    return breaks;
  }

  private static boolean mentionsNewColumn(String rule, List<String> released, List<String> today) {
    String prefix = "column " + tableOf(rule) + ".";
    return today.stream()
        .filter(line -> line.startsWith(prefix) && !released.contains(line))
        .map(line -> line.substring(prefix.length(), line.indexOf(' ', prefix.length())))
        .anyMatch(column -> rule.matches(".*\\b" + column + "\\b.*"));
  }

  private static String tableOf(String line) {
    return line.replaceFirst("^(?:column |constraint |index .* ON public\\.)(\\w+).*", "$1");
  }
}
