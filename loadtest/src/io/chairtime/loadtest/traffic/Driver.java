package io.chairtime.loadtest.traffic;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.store.SetupException;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends each stage's requests to one server, on one thread. Latency counts from when a request was
 * due, not from when it was sent, so a server that stalls is charged for all the requests that it
 * kept waiting.
 */
public final class Driver implements AutoCloseable {
  /** How long a request waits for its answer, or for a connection. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final EventLoop loop = ConnectionPool.newLoop();
  private final URI url;
  private final ConnectionPool pool;
  private @Nullable Run run;

  public Driver(URI url, int connections) throws IOException {
    this.url = url;
    this.pool =
        new ConnectionPool(
            loop,
            url,
            () -> {
              if (run != null) run.sendWhatIsDue();
            });
    for (int i = 0; i < connections; i++) {
      Throwable failure = pool.add().awaitUninterruptibly().cause();
      if (failure == null) continue;
      close();
      throw new SetupException("Cannot open connection " + (i + 1) + " to " + url, failure);
    }
  }

  /**
   * Runs a stage, and blocks until it ends. Each request is generated just before it is sent, so it
   * may depend on earlier responses.
   */
  @CanIgnoreReturnValue
  public Stage run(
      Stage stage, String token, Supplier<Request> requests, Consumer<Stage.Second> progress) {
    CompletableFuture<Stage> done = new CompletableFuture<>();
    String headers =
        "Host: "
            + url.getRawAuthority()
            + "\r\nAuthorization: Bearer "
            + token
            + "\r\nContent-Type: application/json\r\n";
    loop.execute(
        () -> {
          run = new Run(stage, headers, requests, progress, done);
          run.sendWhatIsDue();
        });
    try {
      return done.join();
    } catch (CompletionException failure) {
      Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
      throw failure;
    }
  }

  @Override
  public void close() {
    var unused = loop.parent().shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private static long busyNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private final class Run {
    private final Stage stage;
    private final String headers;
    private final Supplier<Request> requests;
    private final CompletableFuture<Stage> done;
    private final ScheduledFuture<?> ticker;
    private final long busyBefore = busyNanos();
    private final long startNanos = System.nanoTime();
    private long lastSentNanos = startNanos;
    private long sent;
    private boolean timerSet;

    /** Whether sending is behind because every connection was busy, which is the server's fault. */
    private boolean heldUp;

    Run(
        Stage stage,
        String headers,
        Supplier<Request> requests,
        Consumer<Stage.Second> progress,
        CompletableFuture<Stage> done) {
      this.stage = stage;
      this.headers = headers;
      this.requests = requests;
      this.done = done;
      this.ticker =
          loop.scheduleAtFixedRate(
              () -> {
                progress.accept(stage.closeSecond());
                giveUpIfStuck();
              },
              1,
              1,
              TimeUnit.SECONDS);
    }

    void sendWhatIsDue() {
      while (sent < stage.count() && !done.isDone()) {
        long now = System.nanoTime();
        long due = stage.isPaced() ? startNanos + stage.dueNanos(sent) : now;
        if (due - now > 0) {
          heldUp = false;
          wakeIn(due - now);
          return;
        }
        heldUp |= !pool.hasIdle();
        if (!pool.hasIdle()) return;
        if (!heldUp) stage.sentLate(now - due);
        sent++;
        lastSentNanos = now;
        orFail(() -> send(requests.get(), due));
      }
    }

    private void send(Request request, long dueNanos) {
      pool.send(
          request,
          headers,
          outcome -> {
            stage.add(request.kind(), outcome, System.nanoTime() - dueNanos);
            orFail(() -> request.then().accept(outcome));
            endIfDone();
          });
    }

    private void wakeIn(long nanos) {
      if (timerSet) return;
      timerSet = true;
      var unused =
          loop.schedule(
              () -> {
                timerSet = false;
                sendWhatIsDue();
              },
              nanos,
              TimeUnit.NANOSECONDS);
    }

    /**
     * Gives up on requests that have waited too long. Those still unsent count as failed, so that
     * every run ends.
     */
    private void giveUpIfStuck() {
      long longAgo = System.nanoTime() - PATIENCE_NANOS;
      pool.giveUpOnThoseSentBefore(longAgo);
      if ((stage.isPaced() ? startNanos + stage.dueNanos(sent) : lastSentNanos) - longAgo > 0)
        return;
      for (; sent < stage.count(); sent++) stage.add("unsent", Outcome.SILENCE, 0);
      endIfDone();
    }

    private void endIfDone() {
      if (stage.all().total() < stage.count()) return;
      ticker.cancel(false);
      stage.end(System.nanoTime() - startNanos, busyNanos() - busyBefore);
      done.complete(stage);
    }

    private void orFail(Runnable scenariosOwn) {
      try {
        scenariosOwn.run();
      } catch (RuntimeException failure) {
        ticker.cancel(false);
        done.completeExceptionally(failure);
      }
    }
  }
}
