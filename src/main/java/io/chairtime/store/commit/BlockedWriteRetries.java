package io.chairtime.store.commit;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.sql.LockTimeout;
import io.vertx.core.Future;
import io.vertx.core.internal.ContextInternal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Retries the writes of a batch that ran into a lock, each in its own transaction, so that only the
 * write that needs the lock goes on waiting. One company's writes are retried one at a time, so a
 * lock on a whole company occupies only one connection. Used on the writers' context.
 */
final class BlockedWriteRetries {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(4);
  private static final long PAUSE_MILLIS = 100;
  private static final int MAX_BLOCKED = 10_000;

  /** One company's writes that are being retried. */
  private static final class Backlog {
    Future<?> lastAttempt = succeededFuture();
    int size;
  }

  private final ContextInternal context;
  private final Function<BookingWrite, Future<Void>> commitAlone;
  private final Map<Long, Backlog> byCompany = new ConcurrentHashMap<>();
  private int blocked;

  BlockedWriteRetries(ContextInternal context, Function<BookingWrite, Future<Void>> commitAlone) {
    this.context = context;
    this.commitAlone = commitAlone;
  }

  /** Unlike {@link #retry}, this may be called on any thread. */
  boolean hasAnyOf(long companyId) {
    return byCompany.containsKey(companyId);
  }

  /** Fails with {@link LockTimeout} if the lock is still there after four seconds. */
  Future<Void> retry(BookingWrite write) {
    if (blocked >= MAX_BLOCKED) return failedFuture(new LockTimeout());
    long companyId = write.company().id();
    Backlog backlog = byCompany.computeIfAbsent(companyId, first -> new Backlog());
    backlog.size++;
    blocked++;
    return attempt(write, backlog, System.nanoTime() + PATIENCE_NANOS)
        .andThen(
            ended -> {
              blocked--;
              if (--backlog.size == 0) byCompany.remove(companyId);
            });
  }

  private Future<Void> attempt(BookingWrite write, Backlog backlog, long deadlineNanos) {
    Future<Void> attempt =
        backlog
            .lastAttempt
            .transform(ended -> context.timer(1, TimeUnit.MILLISECONDS))
            .compose(
                turn ->
                    isPast(deadlineNanos)
                        ? failedFuture(new LockTimeout())
                        : commitAlone.apply(write));
    backlog.lastAttempt = attempt;
    return attempt.recover(
        failure ->
            failure instanceof LockTimeout && !isPast(deadlineNanos)
                ? context
                    .timer(PAUSE_MILLIS, TimeUnit.MILLISECONDS)
                    .compose(paused -> attempt(write, backlog, deadlineNanos))
                : failedFuture(failure));
  }

  private static boolean isPast(long deadlineNanos) {
    return System.nanoTime() - deadlineNanos > 0;
  }
}
