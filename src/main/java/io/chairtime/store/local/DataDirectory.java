package io.chairtime.store.local;

import io.chairtime.store.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The directory with a node's own files. Only their owner can read them, and a lock keeps a second
 * process out.
 */
public final class DataDirectory implements AutoCloseable {
  /**
   * The directories that this process has locked. Closing any channel on a file drops all of the
   * process's locks on it, so a lock file must not be opened a second time.
   */
  private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final FileChannel lock;

  private DataDirectory(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  public static DataDirectory lock(Path path) {
    return tryLock(path)
        .orElseThrow(
            () ->
                new SetupException(
                    "The data directory "
                        + path
                        + " is in use by another Chairtime process; stop it or choose another"
                        + " --data-dir."));
  }

  public static Optional<DataDirectory> tryLock(Path path) {
    try {
      Path root = Files.createDirectories(path, permissions("rwx------")).toRealPath();
      if (!LOCKED_HERE.add(root)) return Optional.empty();
      FileChannel channel =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      DataDirectory directory = new DataDirectory(root, channel);
      if (channel.tryLock() != null) return Optional.of(directory);
      directory.close();
      return Optional.empty();
    } catch (IOException e) {
      throw new SetupException("Cannot use the data directory " + path, e);
    }
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  /** The node's id, under which it holds leases. It stays the same across restarts. */
  public UUID nodeId() {
    return UUID.fromString(readOrCreate("node-id", () -> UUID.randomUUID().toString()));
  }

  public String readOrCreate(String name, Supplier<String> content) {
    if (!Files.exists(resolve(name))) write(name, content.get());
    return read(name);
  }

  public String read(String name) {
    try {
      return Files.readString(resolve(name)).strip();
    } catch (IOException e) {
      throw new SetupException("Cannot read " + resolve(name), e);
    }
  }

  /** Replaces a file whole or not at all, with mode 0600. */
  public void write(String name, String content) {
    try {
      Path draft = Files.createTempFile(root, name, ".new", permissions("rw-------"));
      Files.writeString(draft, content + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new SetupException("Cannot write " + resolve(name), e);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      LOCKED_HERE.remove(root);
    }
  }

  private static FileAttribute<?> permissions(String mode) {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode));
  }
}
