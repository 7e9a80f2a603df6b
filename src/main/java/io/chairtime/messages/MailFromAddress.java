package io.chairtime.messages;

import io.chairtime.model.Problem;
import java.net.IDN;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address that mail is sent from, and the rules for what may appear in a mail's headers. */
public record MailFromAddress(String mailbox, String domain) {
  static final String CALENDAR_FILE = "appointment.ics";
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

  /**
   * The content type of an iCalendar attachment. Mail programs act on its method, so that must
   * match the method in the file.
   */
  static String typeOf(String calendar) {
    return "text/calendar; charset=utf-8; method="
        + (calendar.contains("\nMETHOD:CANCEL") ? "CANCEL" : "REQUEST");
  }

  /**
   * The Message-ID is the same for each attempt, so that a mailbox that gets a message twice can
   * show it once.
   */
  String messageId(String id) {
    return "<" + id + "@" + domain + ">";
  }

  /**
   * Returns the recipient as exactly one plain address, or rejects it. An international domain name
   * is encoded as ASCII.
   */
  static String deliverable(String recipient) {
    int at = recipient.lastIndexOf('@');
    try {
      String address = recipient.substring(0, at + 1) + IDN.toASCII(recipient.substring(at + 1));
      if (PLAIN.matcher(address).matches()) return address;
    } catch (IllegalArgumentException noDomain) {
      // Rejected below.
    }
    throw new MessageProvider.Rejected("The address has characters that mail cannot carry.");
  }

  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }
}
