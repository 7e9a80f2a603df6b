package io.chairtime.events;

import io.chairtime.identity.Caller;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.ContextInternal;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One open stream of server-sent events. It knows how much its reader has not taken yet, so that
 * its source can hold back. Owned by the switchboard's context.
 */
final class SseStream {
  static final Buffer HEARTBEAT = Buffer.buffer(":\n\n");
  private static final int WINDOW_BYTES = 64 * 1024;
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** What feeds a line. */
  interface Source {
    void started();

    /** The reader has taken everything, after the line was found full. */
    void drained();

    void closed();

    default Buffer heartbeat() {
      return HEARTBEAT;
    }
  }

  final Caller caller;
  private final ContextInternal context;
  private final SseSink sink;
  private final Source source;
  private long unsentBytes;
  private long progressNanos = System.nanoTime();
  private boolean awaited;
  private boolean ended;

  SseStream(
      ContextInternal context, Caller caller, SseSink sink, Function<SseStream, Source> source) {
    this.context = context;
    this.caller = caller;
    this.sink = sink;
    this.source = source.apply(this);
  }

  /** The JSON must be on one line. */
  static Buffer frame(@Nullable Long id, String event, String json) {
    return Buffer.buffer(
        (id == null ? "" : "id: " + id + "\n") + "event: " + event + "\ndata: " + json + "\n\n");
  }

  /**
   * Whether it takes more after so many further bytes. If not, the source hears when it has
   * drained.
   */
  boolean hasRoomAfter(int bytes) {
    if (unsentBytes + bytes < WINDOW_BYTES) return !ended;
    awaited = true;
    return false;
  }

  void send(Buffer frames) {
    if (ended) return;
    int size = frames.length();
    if (unsentBytes == 0) progressNanos = System.nanoTime();
    unsentBytes += size;
    sink.write(frames).onSuccess(sent -> context.emit(now -> taken(size)));
  }

  void start() {
    source.started();
  }

  /** Keeps a quiet line open, and cuts one whose reader has stopped. */
  void tend(long nowNanos) {
    long idleNanos = nowNanos - progressNanos;
    if (unsentBytes > 0 && idleNanos > STALL_NANOS) sink.cut();
    else if (unsentBytes == 0 && idleNanos > HEARTBEAT_NANOS) send(source.heartbeat());
  }

  void end() {
    if (ended) return;
    closed();
    if (unsentBytes == 0) sink.end();
    else sink.cut();
  }

  void closed() {
    if (ended) return;
    ended = true;
    source.closed();
  }

  boolean isEnded() {
    return ended;
  }

  private void taken(int size) {
    unsentBytes -= size;
    progressNanos = System.nanoTime();
    if (unsentBytes > 0 || !awaited) return;
    awaited = false;
    // Not within the write that it answers.
    context.runOnContext(
        later -> {
          if (!ended) source.drained();
        });
  }
}
