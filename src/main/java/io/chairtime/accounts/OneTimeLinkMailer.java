package io.chairtime.accounts;

import static io.vertx.core.Future.failedFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.OneTimeLinkRows.Link;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.identity.Secrets;
import io.chairtime.messages.Message;
import io.chairtime.messages.MessageRows;
import io.chairtime.messages.MessageSender;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;

/** Sends single-use links by email, and marks them as used. */
final class OneTimeLinkMailer {
  private final InstantSource clock;
  private final RateLimiter limits;
  private final MessageSender messageSender;
  private final Supplier<String> publicUrl;

  OneTimeLinkMailer(
      InstantSource clock,
      RateLimiter limits,
      MessageSender messageSender,
      Supplier<String> publicUrl) {
    this.clock = clock;
    this.limits = limits;
    this.messageSender = messageSender;
    this.publicUrl = publicUrl;
  }

  Future<Void> mayMail(String email) {
    return limits.takeExactly(
        RateLimitKind.MAIL_TO_RECIPIENT, requireNonNull(Contact.keyOf(email)));
  }

  /** Stores a link and queues its email in the same transaction. Returns the link's id. */
  Future<Long> send(Sql sql, Link ticket, Function<String, AccountMailTexts.Mail> withLink) {
    return send(sql, ticket, pathOf(ticket), withLink);
  }

  /** The token comes after the #, so that no server or proxy logs it. */
  static String pathOf(Link ticket) {
    return "/account/" + ticket.purpose().name().toLowerCase(Locale.ROOT) + "#";
  }

  /** The link is the public URL, this path, and the token. */
  Future<Long> send(
      Sql sql, Link ticket, String path, Function<String, AccountMailTexts.Mail> withLink) {
    String token = Secrets.generate("ticket");
    AccountMailTexts.Mail mailText = withLink.apply(publicUrl.get() + path + token);
    Message mail =
        new Message(
            null,
            Message.Channel.EMAIL,
            ticket.email(),
            mailText.topic(),
            mailText.content(),
            clock.instant(),
            ticket.expiresAt());
    return MessageRows.insert(sql, List.of(mail))
        .compose(queued -> OneTimeLinkRows.insert(sql, ticket, Secrets.hash(token)));
  }

  /** Wakes the message sender. Call it after the commit. */
  void dispatch() {
    messageSender.nudge();
  }

  /**
   * Deletes the link, and every other link with the same email, purpose and company. Fails if it
   * has already been used.
   */
  static Future<Void> use(Sql sql, String token, Link ticket) {
    return OneTimeLinkRows.use(sql, Secrets.hash(token))
        .compose(
            unused ->
                unused
                    ? OneTimeLinkRows.deleteAll(
                        sql, ticket.purpose(), ticket.email(), ticket.companyId())
                    : failedFuture(invalidToken()));
  }

  static Problem invalidToken() {
    return Problem.invalid("token", "is wrong, has expired or has been used.");
  }
}
