package io.chairtime.events;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedAccess;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Role;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * All of a node's open streams: how many there may be, their heartbeats, and whether their
 * credentials still stand. One context owns them, and the sources that feed them.
 */
public final class OpenStreams {
  private static final int MAX_LINES = 20_000;
  private static final int MAX_LINES_EACH = 50;
  private static final long TICK_MILLIS = 100;

  /** Each line is looked at once in so many ticks. */
  private static final int ROUND = 20;

  final ContextInternal context;
  private final List<Set<SseStream>> streams =
      Stream.<Set<SseStream>>generate(HashSet::new).limit(ROUND).toList();
  private final Multiset<String> holders = ConcurrentHashMultiset.create();
  private final AtomicInteger open = new AtomicInteger();
  private long ticks;
  private long opened;
  private boolean closing;

  public OpenStreams(Vertx vertx) {
    this.context = ((VertxInternal) vertx).createEventLoopContext();
    context.setPeriodic(TICK_MILLIS, tick -> tend());
  }

  public int size() {
    return open.get();
  }

  /** Ends every stream, and any that opens from now on. Their readers go on at another node. */
  public void close() {
    context.runOnContext(
        now -> {
          closing = true;
          for (Set<SseStream> some : streams) List.copyOf(some).forEach(SseStream::end);
        });
  }

  /**
   * Throws if there is no room. What it gives connects an outlet to its source, from any thread.
   */
  Consumer<SseSink> admit(Caller caller, Function<SseStream, SseStream.Source> source) {
    GrantedAccess grant = caller.grant();
    String holder = grant.actor() + " " + grant.reach();
    boolean rationed = grant.session() != null || grant.role() == Role.VISITOR;
    if (open.get() >= MAX_LINES)
      throw Problem.unavailable("This node has as many streams as it can keep.");
    if (rationed && holders.count(holder) >= MAX_LINES_EACH)
      throw new Problem(
          Problem.Code.LIMIT_REACHED, "The limit is " + MAX_LINES_EACH + " streams at once.");
    return sink -> {
      open.incrementAndGet();
      holders.add(holder);
      context.runOnContext(now -> connect(caller, holder, sink, source));
    };
  }

  private void connect(
      Caller caller, String holder, SseSink sink, Function<SseStream, SseStream.Source> source) {
    Set<SseStream> some = streams.get((int) (opened++ % ROUND));
    SseStream stream = new SseStream(context, caller, sink, source);
    some.add(stream);
    sink.onClosed(
        () ->
            context.runOnContext(
                now -> {
                  if (!some.remove(stream)) return;
                  open.decrementAndGet();
                  holders.remove(holder);
                  stream.closed();
                }));
    // Spread out, so that a node's readers do not all come back in the same moment.
    stream.send(Buffer.buffer("retry: " + ThreadLocalRandom.current().nextInt(500, 2500) + "\n\n"));
    if (closing) stream.end();
    else stream.start();
  }

  private void tend() {
    long nowNanos = System.nanoTime();
    for (SseStream stream : List.copyOf(streams.get((int) (ticks++ % ROUND)))) {
      stream.tend(nowNanos);
      stream
          .caller
          .stands()
          .onSuccess(
              stands -> {
                if (!stands) context.emit(now -> stream.end());
              });
    }
  }
}
