package io.chairtime.accounts;

import io.chairtime.messages.Message;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.model.catalog.Company;
import java.util.Locale;

/** What the mail about accounts says. None repeats what a stranger typed, such as a name. */
final class AccountMailTexts {
  private static final String NOT_YOU = "If that was not you, you need do nothing.";

  record Letter(String topic, Message.Content content) {}

  private AccountMailTexts() {}

  static Letter verify(String link) {
    return letter(
        "account.verify",
        "Confirm your email",
        "To finish registering, open this link within a day and enter the password that you chose:",
        link,
        "If you did not register, you need do nothing: no account is made without both.");
  }

  static Letter welcome(String link) {
    return letter(
        "account.verify",
        "Confirm your email",
        "To finish registering, open this link within a day:",
        link,
        NOT_YOU);
  }

  static Letter alreadyRegistered() {
    return letter(
        "account.exists",
        "You already have an account",
        "Someone tried to register this address, which has an account already. Sign in, or reset"
            + " your password if you have forgotten it.",
        NOT_YOU);
  }

  static Letter reset(String link) {
    return letter(
        "account.reset",
        "Reset your password",
        "Someone asked to reset your password. To choose a new one, open this link within an hour:",
        link,
        NOT_YOU);
  }

  static Letter noAccount() {
    return letter(
        "account.unknown",
        "No account has this address",
        "Someone asked to reset the password for this address, but it has no account. You may have"
            + " registered under another.",
        NOT_YOU);
  }

  static Letter invitation(Company company, StaffPosition job, String link) {
    String role =
        (job.role() == Role.OWNER ? "an " : "a ") + job.role().name().toLowerCase(Locale.ROOT);
    return letter(
        "account.invitation",
        "Join " + company.name(),
        company.name()
            + " invites you to its staff as "
            + role
            + ". To accept, open this link within a week:",
        link);
  }

  private static Letter letter(String topic, String subject, String... paragraphs) {
    return new Letter(topic, new Message.Content(subject, String.join("\n\n", paragraphs) + "\n"));
  }
}
