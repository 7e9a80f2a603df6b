package io.chairtime.messages.sms;

import static io.vertx.core.Future.succeededFuture;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import com.google.common.xml.XmlEscapers;
import io.chairtime.model.Problem;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Handles Twilio's requests: the status callbacks of texts that were sent, and customers' replies.
 * A text's state only moves forward, so callbacks may arrive late, twice and in any order.
 */
public final class TwilioWebhookHandler {
  public static final String PATH = "/webhooks/twilio";

  private static final int MAX_PARAMETERS = 200;

  /** The usual reasons why a text does not arrive. A callback has only the code. */
  private static final Map<Integer, String> REASONS =
      Map.of(
          TwilioError.OPTED_OUT,
          SmsRules.OPTED_OUT,
          30001,
          "The sender's queue was full.",
          30003,
          "The phone could not be reached.",
          30004,
          "The number blocks these texts.",
          30005,
          "The number is not in use.",
          30006,
          "The number is a landline, or its carrier cannot be reached.",
          30007,
          "It was filtered as spam.",
          30034,
          "The sender is not registered for texts to the US.",
          30036,
          "It waited too long in Twilio's queue.");

  private final Database database;
  private final SmsReplies replies;
  private final @Nullable TwilioAccount account;
  private final Supplier<String> publicUrl;

  public TwilioWebhookHandler(
      Database database,
      SmsReplies replies,
      @Nullable TwilioAccount account,
      Supplier<String> publicUrl) {
    this.database = database;
    this.replies = replies;
    this.account = account;
    this.publicUrl = publicUrl;
  }

  /**
   * Checks a request's signature, applies it, and gives the TwiML to answer with.
   *
   * @param target the path and query that were requested
   * @param messageId the text that a status callback is about; null for a reply
   */
  public Future<String> receive(
      String target, @Nullable Long messageId, String body, @Nullable String signature) {
    if (account == null) throw new Problem(Problem.Code.NOT_SET_UP, "SMS is not set up.");
    Map<String, List<String>> form = parse(body);
    // Behind a proxy, the request's own scheme and host are not the ones that Twilio signed.
    if (signature == null || !account.signed(publicUrl.get() + target, form, signature))
      throw Problem.forbidden(
          "X-Twilio-Signature is missing, or was not made with the auth token for "
              + publicUrl.get()
              + PATH
              + ".");
    if (messageId != null)
      return database
          .transaction(sql -> noteStatus(sql, messageId, form).mapEmpty())
          .map(twiml(Optional.empty()));
    String sid = field(form, "MessageSid");
    if (sid.isEmpty()) throw Problem.invalid("MessageSid", "is required.");
    return replies
        .receive(sid, field(form, "From"), field(form, "Body"), field(form, "OptOutType"))
        .map(TwilioWebhookHandler::twiml);
  }

  private static Future<?> noteStatus(Sql sql, long id, Map<String, List<String>> form) {
    return switch (field(form, "MessageStatus")) {
      case "accepted", "queued", "sending", "sent" -> SmsRows.markSent(sql, id);
      case "delivered", "read" -> SmsRows.markDelivered(sql, id);
      case "failed", "undelivered", "canceled" ->
          noteFailure(
              sql, id, Objects.requireNonNullElse(Ints.tryParse(field(form, "ErrorCode")), 0));
      default -> succeededFuture();
    };
  }

  private static Future<?> noteFailure(Sql sql, long id, int code) {
    String reason =
        REASONS.getOrDefault(code, "It was not delivered.")
            + (code == 0 ? "" : " (Twilio's error " + code + ")");
    return SmsRows.markFailed(sql, id, reason)
        .compose(
            text ->
                text.isPresent() && code == TwilioError.OPTED_OUT
                    ? OptOutRows.noteRefusal(sql, text.get().phone(), text.get().createdAt())
                    : succeededFuture());
  }

  private static Map<String, List<String>> parse(String body) {
    try {
      return new QueryStringDecoder(body, UTF_8, false, MAX_PARAMETERS, true).parameters();
    } catch (IllegalArgumentException malformed) {
      throw new Problem(Problem.Code.INVALID_REQUEST, "The body is not a valid form.");
    }
  }

  private static String field(Map<String, List<String>> form, String name) {
    return form.getOrDefault(name, List.of("")).get(0);
  }

  private static String twiml(Optional<String> answer) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?><Response>"
        + answer
            .map(text -> "<Message>" + XmlEscapers.xmlContentEscaper().escape(text) + "</Message>")
            .orElse("")
        + "</Response>";
  }
}
