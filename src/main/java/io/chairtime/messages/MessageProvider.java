package io.chairtime.messages;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.outbound.OutboundHttpClient;
import io.vertx.core.Future;
import java.io.IOException;

/** A provider that takes messages of one channel. */
public interface MessageProvider {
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

  /** What an HTTP provider's answer means for its message. */
  static Future<Void> judge(OutboundHttpClient.Answer answer, boolean forGood) {
    if (answer.isSuccess()) return succeededFuture();
    // The body of a refused login could quote the key.
    String reason =
        "The provider answered " + answer.status() + (forGood ? ": " + answer.body() : ".");
    return failedFuture(forGood ? new Rejected(reason) : new IOException(reason));
  }
}
