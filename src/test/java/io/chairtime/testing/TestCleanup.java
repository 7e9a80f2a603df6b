package io.chairtime.testing;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;

/** Closes the resources that outlive a single test, in reverse order, when the test run ends. */
public final class TestCleanup {
  private static final Deque<AutoCloseable> OPEN = new ConcurrentLinkedDeque<>();

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  for (AutoCloseable resource : OPEN) {
                    try {
                      resource.close();
                    } catch (Exception e) {
                      LoggerFactory.getLogger(TestCleanup.class).warn("Left something behind", e);
                    }
                  }
                }));
  }

  private TestCleanup() {}

  public static <T extends AutoCloseable> T closeAtExit(T resource) {
    OPEN.push(resource);
    return resource;
  }

  public static Path directory() {
    try {
      Path directory = Files.createTempDirectory("chairtime-test");
      OPEN.push(() -> MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE));
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
