package io.chairtime.node;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Closes resources in the reverse of the order in which they were opened. Closing blocks. */
public final class CloseStack implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(CloseStack.class);
  private static final long CLOSE_TIMEOUT_SECONDS = 45;

  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  @CanIgnoreReturnValue
  public synchronized <T extends AutoCloseable> T add(T resource) {
    open.push(resource);
    return resource;
  }

  @CanIgnoreReturnValue
  public synchronized <T> T addAsync(T resource, Function<T, Future<?>> close) {
    open.push(() -> close.apply(resource).await(CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS));
    return resource;
  }

  /** If one resource fails to close, it logs that and still closes the rest. */
  @Override
  public synchronized void close() {
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (Exception e) {
        log.warn("Could not stop cleanly", e);
      }
    }
  }
}
