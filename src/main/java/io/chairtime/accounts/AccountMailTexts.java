package io.chairtime.accounts;

import io.chairtime.messages.Message;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.model.catalog.Company;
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
        "To finish registering, open this link within a day and enter the password that you chose:",
        link,
        "If you did not register, you need do nothing: no account is made without both.");
  }

  static Mail welcome(String link) {
    return mailText(
        "account.verify",
        "Confirm your email",
        "To finish registering, open this link within a day:",
        link,
        NOT_YOU);
  }

  static Mail alreadyRegistered() {
    return mailText(
        "account.exists",
        "You already have an account",
        "Someone tried to register this address, which has an account already. Sign in, or reset"
            + " your password if you have forgotten it.",
        NOT_YOU);
  }

  static Mail reset(String link) {
    return mailText(
        "account.reset",
        "Reset your password",
        "Someone asked to reset your password. To choose a new one, open this link within an hour:",
        link,
        NOT_YOU);
  }

  static Mail noAccount() {
    return mailText(
        "account.unknown",
        "No account has this address",
        "Someone asked to reset the password for this address, but it has no account. You may have"
            + " registered under another.",
        NOT_YOU);
  }

  static Mail invitation(Company company, StaffPosition position, String link) {
    String role =
        (position.role() == Role.OWNER ? "an " : "a ")
            + position.role().name().toLowerCase(Locale.ROOT);
    return mailText(
        "account.invitation",
        "Join " + company.name(),
        company.name()
            + " invites you to its staff as "
            + role
            + ". To accept, open this link within a week:",
        link);
  }

  private static Mail mailText(String topic, String subject, String... paragraphs) {
    return new Mail(topic, new Message.Content(subject, String.join("\n\n", paragraphs) + "\n"));
  }
}
