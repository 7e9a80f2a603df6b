package io.chairtime.events;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;

/** The open HTTP response to which a stream writes. Thread-safe. */
public interface SseSink {
  /** Completes when the operating system has the bytes. */
  Future<Void> write(Buffer bytes);

  /** Ends the response after what has already been written. */
  void end();

  /** Breaks off the response, and drops whatever has not been sent. */
  void cut();

  /** Runs the action when the response is closed, or at once if it already is. */
  void onClosed(Runnable action);
}
