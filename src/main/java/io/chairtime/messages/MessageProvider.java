package io.chairtime.messages;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.outbound.OutboundHttpClient;
import io.vertx.core.Future;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An outside service that sends the messages of one channel. */
public interface MessageProvider {
  /** A failure that another attempt would only repeat. */
  final class Rejected extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejected(String reason) {
      super(reason, null, false, false);
    }
  }

  /** The message must not be sent at this time. */
  final class NotNow extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** When to try again, or null if the message would be outdated by then. */
    final @Nullable Instant until;

    NotNow(String reason, @Nullable Instant until) {
      super(reason, null, false, false);
      this.until = until;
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
