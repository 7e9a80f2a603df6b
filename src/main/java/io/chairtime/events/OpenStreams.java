package io.chairtime.events;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedPermissions;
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
 * Keeps track of a node's open streams. It limits their number, sends their heartbeats, and ends
 * those whose credentials are no longer valid. One Vert.x context owns the streams and the sources
 * that feed them.
 */
public final class OpenStreams {
  private static final int MAX_STREAMS = 20_000;
  private static final int MAX_STREAMS_EACH = 50;
  private static final long TICK_MILLIS = 100;

  /** Each stream is checked once in this many ticks. */
  private static final int TICKS_BETWEEN_CHECKS = 20;

  final ContextInternal context;
  private final List<Set<SseStream>> streams =
      Stream.<Set<SseStream>>generate(HashSet::new).limit(TICKS_BETWEEN_CHECKS).toList();
  private final Multiset<String> holders = ConcurrentHashMultiset.create();
  private final AtomicInteger open = new AtomicInteger();
  private long ticks;
  private long opened;
  private boolean closing;

  public OpenStreams(Vertx vertx) {
    this.context = ((VertxInternal) vertx).createEventLoopContext();
    context.setPeriodic(TICK_MILLIS, tick -> checkNextGroup());
  }

  public int size() {
    return open.get();
  }

  /** Ends every stream, and any that opens from now on. Their clients resume at another node. */
  public void close() {
    context.runOnContext(
        now -> {
          closing = true;
          for (Set<SseStream> group : streams) List.copyOf(group).forEach(SseStream::end);
        });
  }

  /**
   * Throws if the node or the caller has too many streams. Otherwise returns a function, safe on
   * any thread, that connects a response to the source.
   */
  Consumer<SseSink> admit(Caller caller, Function<SseStream, SseStream.Source> source) {
    GrantedPermissions grant = caller.grant();
    String holder = grant.actor() + " " + grant.reach();
    boolean limited = grant.session() != null || grant.role() == Role.VISITOR;
    if (open.get() >= MAX_STREAMS)
      throw Problem.unavailable("This node has as many streams as it can keep.");
    if (limited && holders.count(holder) >= MAX_STREAMS_EACH)
      throw new Problem(
          Problem.Code.LIMIT_REACHED, "The limit is " + MAX_STREAMS_EACH + " streams at once.");
    return sink -> {
      open.incrementAndGet();
      holders.add(holder);
      context.runOnContext(now -> connect(caller, holder, sink, source));
    };
  }

  private void connect(
      Caller caller, String holder, SseSink sink, Function<SseStream, SseStream.Source> source) {
    Set<SseStream> group = streams.get((int) (opened++ % TICKS_BETWEEN_CHECKS));
    SseStream stream = new SseStream(context, caller, sink, source);
    group.add(stream);
    sink.onClosed(
        () ->
            context.runOnContext(
                now -> {
                  if (!group.remove(stream)) return;
                  open.decrementAndGet();
                  holders.remove(holder);
                  stream.closed();
                }));
    // A random reconnection delay keeps a node's clients from all coming back at once.
    stream.send(Buffer.buffer("retry: " + ThreadLocalRandom.current().nextInt(500, 2500) + "\n\n"));
    if (closing) stream.end();
    else stream.start();
  }

  private void checkNextGroup() {
    long nowNanos = System.nanoTime();
    for (SseStream stream : List.copyOf(streams.get((int) (ticks++ % TICKS_BETWEEN_CHECKS)))) {
      stream.tend(nowNanos);
      stream
          .caller
          .isStillValid()
          .onSuccess(
              stands -> {
                if (!stands) context.emit(now -> stream.end());
              });
    }
  }
}
