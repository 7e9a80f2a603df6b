package io.chairtime.accounts;

import static io.vertx.core.Future.failedFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.identity.Limit;
import io.chairtime.identity.RateLimits;
import io.chairtime.identity.Secrets;
import io.chairtime.messages.Courier;
import io.chairtime.model.Contact;
import io.chairtime.model.Message;
import io.chairtime.model.Problem;
import io.chairtime.store.MessageRows;
import io.chairtime.store.Sql;
import io.chairtime.store.TicketRows;
import io.chairtime.store.TicketRows.Ticket;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;

/** Mails links that work once. */
final class Tickets {
  private final InstantSource clock;
  private final RateLimits limits;
  private final Courier courier;
  private final Supplier<String> publicUrl;

  Tickets(InstantSource clock, RateLimits limits, Courier courier, Supplier<String> publicUrl) {
    this.clock = clock;
    this.limits = limits;
    this.courier = courier;
    this.publicUrl = publicUrl;
  }

  Future<Void> mayMail(String email) {
    return limits.takeExactly(Limit.MAIL_TO_RECIPIENT, requireNonNull(Contact.keyOf(email)));
  }

  /** Stores a ticket together with its mail, and gives its id. */
  Future<Long> send(Sql sql, Ticket ticket, Function<String, Letters.Letter> withLink) {
    return send(sql, ticket, pathOf(ticket), withLink);
  }

  /** The token comes after the #, so that no server or proxy logs it. */
  static String pathOf(Ticket ticket) {
    return "/account/" + ticket.purpose().name().toLowerCase(Locale.ROOT) + "#";
  }

  /** The link is the public URL, this path, and the token. */
  Future<Long> send(
      Sql sql, Ticket ticket, String path, Function<String, Letters.Letter> withLink) {
    String token = Secrets.generate("ticket");
    Letters.Letter letter = withLink.apply(publicUrl.get() + path + token);
    Message mail =
        new Message(
            null,
            Message.Channel.EMAIL,
            ticket.email(),
            letter.topic(),
            letter.content(),
            clock.instant(),
            ticket.expiresAt());
    return MessageRows.insert(sql, List.of(mail))
        .compose(queued -> TicketRows.insert(sql, ticket, Secrets.hash(token)));
  }

  /** For after the commit. */
  void dispatch() {
    courier.nudge();
  }

  /** Uses a ticket up, with all others of its kind. */
  static Future<Void> use(Sql sql, String token, Ticket ticket) {
    return TicketRows.use(sql, Secrets.hash(token))
        .compose(
            unused ->
                unused
                    ? TicketRows.deleteAll(
                        sql, ticket.purpose(), ticket.email(), ticket.companyId())
                    : failedFuture(spent()));
  }

  static Problem spent() {
    return Problem.invalid("token", "is wrong, has expired or has been used.");
  }
}
