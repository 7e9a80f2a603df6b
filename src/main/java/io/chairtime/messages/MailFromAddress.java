package io.chairtime.messages;

import io.chairtime.model.Problem;
import java.net.IDN;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address that mail is sent from, and the rules for what may appear in a mail's headers. */
public record MailFromAddress(String mailbox, String domain) {
  private static final String ADDRESS = "[\\w.!#$%&'*+/=?^`{|}~-]+@([a-zA-Z0-9.-]+)";
  private static final Pattern PLAIN = Pattern.compile(ADDRESS);
  private static final Pattern NAMED = Pattern.compile("[^<>\",;\\p{Cc}]+ <" + ADDRESS + ">");

  public static MailFromAddress parse(String mailbox) {
    for (Pattern form : List.of(PLAIN, NAMED)) {
      Matcher parts = form.matcher(mailbox);
      if (parts.matches()) return new MailFromAddress(mailbox, parts.group(1));
    }
    throw Problem.invalid(
        "--mail-from", "must be such as book@example.com or Sharp Cuts <book@example.com>.");
  }

  /** The bare address, without the display name. */
  String address() {
    return mailbox.replaceAll(".*<|>", "");
  }

  /** The display name, which may be empty. */
  String name() {
    return mailbox.substring(0, Math.max(0, mailbox.indexOf('<'))).strip();
  }

  /**
   * The Message-ID is the same for each attempt, so that a mailbox that gets a message twice can
   * show it once.
   */
  String messageId(String id) {
    return "<" + id + "@" + domain + ">";
  }

  /** Returns the recipient as exactly one plain address, or rejects it. */
  static String deliverable(String recipient) {
    return inAscii(recipient)
        .orElseThrow(
            () ->
                new MessageProvider.Rejected("The address has characters that mail cannot carry."));
  }

  /** The address with its domain name encoded as ASCII, if it is exactly one plain address. */
  static Optional<String> inAscii(String email) {
    int at = email.lastIndexOf('@');
    try {
      return Optional.of(email.substring(0, at + 1) + IDN.toASCII(email.substring(at + 1)))
          .filter(address -> PLAIN.matcher(address).matches());
    } catch (IllegalArgumentException noDomain) {
      return Optional.empty();
    }
  }

  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }
}
