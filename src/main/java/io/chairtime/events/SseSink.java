package io.chairtime.events;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;

/** The open answer to one request. Thread-safe. */
public interface SseSink {
  /** Completes when the operating system has the bytes. */
  Future<Void> write(Buffer bytes);

  /** Ends the answer behind what has been written. */
  void end();

  /** Closes the connection, and drops whatever has not been sent. */
  void cut();

  /** Runs at once if the connection has closed already. */
  void onClosed(Runnable action);
}
