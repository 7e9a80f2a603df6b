package io.chairtime.events;

import io.chairtime.identity.Caller;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.ContextInternal;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One open stream of server-sent events. It counts the bytes that its client has not read yet, so
 * that its source can hold back. Its state belongs to the context of {@link OpenStreams}.
 */
final class SseStream {
  static final Buffer HEARTBEAT = Buffer.buffer(":\n\n");
  private static final int WINDOW_BYTES = 64 * 1024;
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** Supplies a stream's frames. */
  interface Source {
    void started();

    /** Called when a stream that was full has sent everything. */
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

  /** Formats one server-sent event. The JSON must be on one line. */
  static Buffer frame(@Nullable Long id, String event, String json) {
    return Buffer.buffer(
        (id == null ? "" : "id: " + id + "\n") + "event: " + event + "\ndata: " + json + "\n\n");
  }

  /**
   * Whether the stream still has room after {@code bytes} more. If it is full, {@link
   * Source#drained} is called once it has emptied.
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

  /** Sends a heartbeat on a quiet stream, and cuts one whose client has stopped reading. */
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
    // Call the source later, since this may be running inside one of its own writes.
    context.runOnContext(
        later -> {
          if (!ended) source.drained();
        });
  }
}
