package io.chairtime.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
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
}
