package io.chairtime.messages;

import io.chairtime.model.event.Event;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something to be told to one person, over one channel.
 *
 * @param about none for what the installation itself has to say
 * @param recipient an email, a phone number or an account's id
 * @param topic what it is about, as a fixed word
 * @param expiresAt when it is dropped from the log, sent or not
 */
public record Message(
    @Nullable About about,
    Channel channel,
    String recipient,
    String topic,
    Content content,
    Instant createdAt,
    Instant expiresAt) {
  /** The ways to reach someone. */
  public enum Channel {
    EMAIL,
    WHATSAPP,
    IN_APP
  }

  /** What its recipient is to an appointment. */
  public enum Party {
    CUSTOMER,
    STYLIST,
    /** One from whom it has just been moved. */
    FORMER_STYLIST,
    SHOP
  }

  /** What became of a message. */
  public enum State {
    PENDING,
    SENT,
    FAILED,
    /** The operator has set up nothing that could send it. */
    NOT_SET_UP,
    /** It was no longer true by the time that it could leave. */
    OUTDATED
  }

  /** The events that it tells of, and the first one's appointment. */
  public record About(long companyId, long appointmentId, List<Long> eventIds, Party party) {}

  /**
   * What it says. A stored format.
   *
   * @param subject for WhatsApp, the name of a template
   * @param calendar an iCalendar file to go with an email
   * @param parameters what fills the template
   */
  public record Content(
      String subject, String text, @Nullable String calendar, @Nullable List<String> parameters) {
    public Content(String subject, String text) {
      this(subject, text, null, null);
    }
  }

  /** Someone to tell, and how. */
  public record Recipient(Party party, Channel channel, String address) {}

  /** A line of the log. A message about several appointments has one for each. */
  public record Logged(Event.Numbered event, Recipient to, State state, @Nullable String detail) {}

  /** A message inside the product. */
  public record Notification(
      long id,
      long appointmentId,
      String topic,
      Content content,
      Instant createdAt,
      boolean read) {}
}
