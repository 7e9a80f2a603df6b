package io.chairtime.cli;

import io.chairtime.store.sql.DatabaseUrl;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the data directory and the database. */
final class StorageOptions {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The node's own files (default: ./data).")
  Path dataDir = Path.of("data");

  @Option(
      names = "--database-url",
      paramLabel = "URL",
      description =
          "postgresql://user:password@host:5432/database (default: embedded, in the data"
              + " directory).")
  @Nullable String databaseUrl;

  @Nullable DatabaseUrl outsideDatabase() {
    return databaseUrl == null ? null : DatabaseUrl.parse(databaseUrl);
  }
}
