package io.chairtime.messages;

import io.chairtime.model.Message;
import io.vertx.core.Future;

/** A provider that takes messages of one channel. */
public interface Carrier {
  /** A failure that another attempt would only repeat. */
  final class Rejected extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejected(String reason) {
      super(reason, null, false, false);
    }
  }

  /**
   * Completes when the provider has accepted the message.
   *
   * @param id the same for each attempt at one message
   */
  Future<?> send(String id, Message message);
}
