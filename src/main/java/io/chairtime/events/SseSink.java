package io.chairtime.events;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;

/** The open HTTP response to which a stream writes. Thread-safe. */
public interface SseSink {
  /** Completes when the operating system has the bytes. */
  Future<Void> write(Buffer bytes);

  /** Ends the response after what has already been written. */
  void end();

  /** Closes the connection, and drops whatever has not been sent. */
  void cut();

  /** Runs the action when the connection closes, or at once if it already has. */
  void onClosed(Runnable action);
}
