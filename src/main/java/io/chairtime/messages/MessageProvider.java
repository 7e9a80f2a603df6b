package io.chairtime.messages;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.outbound.OutboundHttpClient;
import io.vertx.core.Future;
import java.io.IOException;

/** An outside service that sends the messages of one channel. */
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

  /**
   * Turns an HTTP provider's answer into success or failure. A {@code permanent} failure is not
   * retried.
   */
  static Future<Void> judge(OutboundHttpClient.Answer answer, boolean permanent) {
    if (answer.isSuccess()) return succeededFuture();
    // The body is left out of other failures, because that of a refused login could quote the key.
    String reason =
        "The provider answered " + answer.status() + (permanent ? ": " + answer.body() : ".");
    return failedFuture(permanent ? new Rejected(reason) : new IOException(reason));
  }
}
