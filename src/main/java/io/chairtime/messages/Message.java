package io.chairtime.messages;

import io.chairtime.model.event.Event;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message to one person, over one channel.
 *
 * @param about null for a message that concerns no appointment, such as a password reset
 * @param recipient an email, a phone number or an account's id
 * @param topic what it is about, as a fixed word
 * @param expiresAt when it is deleted from the log, whether or not it was sent
 */
public record Message(
    @Nullable About about,
    Channel channel,
    String recipient,
    String topic,
    Content content,
    Instant createdAt,
    Instant expiresAt) {
  Message saying(Content other) {
    return new Message(about, channel, recipient, topic, other, createdAt, expiresAt);
  }

  /** The ways to reach someone. */
  public enum Channel {
    EMAIL,
    WHATSAPP,
    SMS,
    IN_APP
  }

  /** The recipient's relation to an appointment. */
  public enum Party {
    CUSTOMER,
    STYLIST,
    /** A stylist from whom the appointment has just been moved. */
    FORMER_STYLIST,
    SHOP
  }

  /** What became of a message. */
  public enum State {
    PENDING,
    SENT,
    /** A text has reached the phone. */
    DELIVERED,
    FAILED,
    /** The operator has set up no provider for its channel. */
    NOT_SET_UP,
    /** A later event made it untrue before it could be sent. */
    OUTDATED
  }

  /** The events that a message reports, and the appointment of the first one. */
  public record About(long companyId, long appointmentId, List<Long> eventIds, Party party) {}

  /**
   * The text of a message. This is a stored format.
   *
   * @param subject for WhatsApp, the name of a template
   * @param calendar an email's invitation, as iCalendar
   * @param parameters the values for the WhatsApp template
   * @param html an email's text as HTML
   * @param senderName the name that an email comes in, if not the installation's
   * @param replyTo the address that gets the answers to an email, if not the sender's
   */
  public record Content(
      String subject,
      String text,
      @Nullable String calendar,
      @Nullable List<String> parameters,
      @Nullable String html,
      @Nullable String senderName,
      @Nullable String replyTo) {
    public Content(String subject, String text) {
      this(subject, text, null, null, null, null, null);
    }

    /** An email with no invitation, in the installation's name. */
    public static Content mail(String subject, MailBody body) {
      return new Content(subject, body.text(), null, null, body.html(), null, null);
    }

    static Content template(String name, List<String> parameters) {
      return new Content(name, "", null, parameters, null, null, null);
    }
  }

  /** Who gets a message, and over which channel. */
  public record Recipient(Party party, Channel channel, String address) {}

  /** An entry in the message log. A message about several appointments has an entry for each. */
  public record Logged(Event.Numbered event, Recipient to, State state, @Nullable String detail) {}

  /** An in-app message. */
  public record Notification(
      long id,
      long appointmentId,
      String topic,
      Content content,
      Instant createdAt,
      boolean read) {}
}
