package io.chairtime.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Checks for tools that some tests need beyond Java. If one is missing, those tests are skipped,
 * except in CI, where they fail.
 */
public final class RequiredTools {
  private RequiredTools() {}

  public static void need(boolean present, String advice) {
    if (Boolean.getBoolean("chairtime.requireTools")) assertThat(present).as(advice).isTrue();
    else if (!present) System.out.println("Skipped. " + advice);
    Assumptions.assumeTrue(present, advice);
  }

  public static void needNodeModules() {
    need(Files.isDirectory(Path.of("node_modules")), "Run npm ci first.");
  }

  /** The file that a system property names, or else the first of these on the PATH. */
  public static File program(String setting, String... names) {
    Optional<File> found =
        Optional.ofNullable(System.getProperty(setting))
            .map(File::new)
            .or(
                () ->
                    Stream.of(names)
                        .flatMap(
                            name ->
                                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                    .map(folder -> new File(folder, name)))
                        .filter(File::canExecute)
                        .findFirst());
    need(found.isPresent(), "Put " + names[0] + " on the PATH, or pass -D" + setting + "=FILE.");
    return found.orElseThrow();
  }
}
