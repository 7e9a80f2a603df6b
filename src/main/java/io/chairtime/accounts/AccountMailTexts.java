package io.chairtime.accounts;

import io.chairtime.messages.MailBody;
import io.chairtime.messages.MailBody.Line;
import io.chairtime.messages.Message;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.model.catalog.Company;
import java.util.List;
import java.util.Locale;

/**
 * The texts of the emails about accounts. None includes anything that a stranger typed, such as a
 * name.
 */
final class AccountMailTexts {
  private static final String NOT_YOU = "If that was not you, you need do nothing.";

  record Mail(String topic, Message.Content content) {}

  private AccountMailTexts() {}

  static Mail verify(String link) {
    return mailText(
        "account.verify",
        "Confirm your email",
        Line.plain(
            "To finish registering, open this link within a day and enter the password that you"
                + " chose:"),
        Line.link(link),
        Line.plain(
            "If you did not register, you need do nothing: no account is made without both."));
  }

  static Mail welcome(String link) {
    return mailText(
        "account.verify",
        "Confirm your email",
        Line.plain("To finish registering, open this link within a day:"),
        Line.link(link),
        Line.plain(NOT_YOU));
  }

  static Mail alreadyRegistered() {
    return mailText(
        "account.exists",
        "You already have an account",
        Line.plain(
            "Someone tried to register this address, which has an account already. Sign in, or"
                + " reset your password if you have forgotten it."),
        Line.plain(NOT_YOU));
  }

  static Mail reset(String link) {
    return mailText(
        "account.reset",
        "Reset your password",
        Line.plain(
            "Someone asked to reset your password. To choose a new one, open this link within an"
                + " hour:"),
        Line.link(link),
        Line.plain(NOT_YOU));
  }

  static Mail noAccount() {
    return mailText(
        "account.unknown",
        "No account has this address",
        Line.plain(
            "Someone asked to reset the password for this address, but it has no account. You may"
                + " have registered under another."),
        Line.plain(NOT_YOU));
  }

  static Mail invitation(Company company, StaffPosition position, String link) {
    String role =
        (position.role() == Role.OWNER ? "an " : "a ")
            + position.role().name().toLowerCase(Locale.ROOT);
    return mailText(
        "account.invitation",
        "Join " + company.name(),
        Line.plain(
            company.name()
                + " invites you to its staff as "
                + role
                + ". To accept, open this link within a week:"),
        Line.link(link));
  }

  private static Mail mailText(String topic, String subject, Line... paragraphs) {
    MailBody body = new MailBody(Locale.ENGLISH, null, subject);
    for (Line paragraph : paragraphs) body.addParagraph(List.of(paragraph));
    return new Mail(topic, Message.Content.mail(subject, body));
  }
}
