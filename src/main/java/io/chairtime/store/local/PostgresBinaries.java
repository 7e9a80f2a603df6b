package io.chairtime.store.local;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.chairtime.store.SetupException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks the Postgres that the jar carries. */
final class PostgresBinaries {
  private PostgresBinaries() {}

  /**
   * Returns the directory with the programs. Unpacks them first, unless the same archive has
   * already been unpacked.
   */
  static Path unpackInto(DataDirectory directory) throws IOException {
    byte[] archive = readArchive();
    Path home = directory.resolve("postgres-programs");
    Path stamp = home.resolve("unpacked-" + Hashing.crc32c().hashBytes(archive));
    if (!Files.exists(stamp)) {
      delete(home);
      unpack(archive, home);
      Files.createFile(stamp);
    }
    return home.resolve("bin");
  }

  static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) MoreFiles.deleteRecursively(tree, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private static byte[] readArchive() throws IOException {
    String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
    String processor = System.getProperty("os.arch").equals("aarch64") ? "arm_64" : "x86_64";
    try (InputStream in =
        PostgresBinaries.class.getResourceAsStream(
            "/postgres-" + system + "-" + processor + ".txz")) {
      if (in == null) {
        throw new SetupException(
            "This jar carries no Postgres for this machine; build it here, or pass"
                + " --database-url.");
      }
      return in.readAllBytes();
    }
  }

  private static void unpack(byte[] archive, Path home) throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new XZInputStream(new ByteArrayInputStream(archive)))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isDirectory()) continue;
        Path target = entry.resolveIn(home);
        Files.createDirectories(target.getParent());
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
        } else {
          Files.copy(tar, target);
          Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
      }
    }
  }
}
