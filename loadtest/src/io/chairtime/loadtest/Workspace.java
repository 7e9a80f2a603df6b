package io.chairtime.loadtest;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;

/** Owns a run's temporary files and processes, and removes them when it is closed. */
public final class Workspace implements AutoCloseable {
  private final Path root;
  private boolean keepFiles;
  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  /**
   * The files go under target, because the system's temporary directory may be in memory, where
   * fsync costs nothing.
   */
  public Workspace() throws IOException {
    root = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "loadtest");
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  @CanIgnoreReturnValue
  public <T extends AutoCloseable> T keep(T resource) {
    open.push(resource);
    return resource;
  }

  /** Sets whether closing keeps the files, so that the logs of a failed run can be read. */
  public void keepFiles(boolean keep) {
    keepFiles = keep;
  }

  /** The first value of a statement's answer, or 0 if it has none. */
  @CanIgnoreReturnValue
  public static long query(Connection database, String sql) {
    try (Statement statement = database.createStatement()) {
      if (!statement.execute(sql)) return 0;
      try (ResultSet rows = statement.getResultSet()) {
        return rows.next() ? rows.getLong(1) : 0;
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws IOException {
    for (AutoCloseable resource : open) {
      try {
        resource.close();
      } catch (Exception e) {
        System.err.println("loadtest: could not stop everything: " + e);
      }
    }
    if (keepFiles) System.err.println("loadtest: the logs are in " + root);
    else MoreFiles.deleteRecursively(root, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}
