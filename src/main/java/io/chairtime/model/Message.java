package io.chairtime.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something to be told to one person, over one channel.
 *
 * @param companyId none for what the installation itself has to say
 * @param topic what it is about, as a fixed word
 * @param expiresAt when it is dropped from the log, sent or not
 */
public record Message(
    @Nullable Long companyId,
    @Nullable Long appointmentId,
    Channel channel,
    String recipient,
    String topic,
    Content content,
    Instant createdAt,
    Instant expiresAt) {
  /** The ways to reach someone. */
  public enum Channel {
    EMAIL
  }

  /** What became of a message. */
  public enum State {
    PENDING,
    SENT,
    FAILED,
    /** The operator has set up nothing that could send it. */
    NOT_SET_UP
  }

  /** What it says. A stored format. */
  public record Content(String subject, String text) {}
}
