package io.chairtime.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** What some tests need beyond Java. Without it they are skipped, except in CI. */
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
