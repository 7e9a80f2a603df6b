package io.chairtime.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A mail in its wire format (MIME), the same for every provider. The text, the HTML and the
 * invitation are alternatives of one another, which is where Outlook looks for an invitation.
 * Neither Vert.x's encoder nor Mailgun's form can put it there, and Vert.x's breaks emoji.
 *
 * @param recipient one plain address
 * @param headers their values are encoded, each on one line, because Vert.x takes no folded header
 * @param body ASCII in short lines, each ending in a line feed
 */
record MimeMail(String recipient, Map<String, String> headers, String body) {
  /** Quoted-printable text cannot contain "=_", so no part can contain this. */
  private static final String BOUNDARY = "=_chairtime";

  private static final int MAX_BODY_LINE = 76;
  private static final int MAX_WORD_BYTES = 39;

  /** A longer name or subject is cut, to keep its header within SMTP's 998 octets for a line. */
  private static final int MAX_NAME_WORDS = 10;

  private static final int MAX_SUBJECT_WORDS = 15;

  private static final Pattern NEEDS_ENCODING = Pattern.compile("[^ -~]|=\\?|.{300}");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss xx", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  /**
   * @throws MessageProvider.Rejected if mail cannot carry the recipient's address
   */
  static MimeMail of(String id, Message message, MailFromAddress sender) {
    Message.Content content = message.content();
    String recipient = MailFromAddress.deliverable(message.recipient());
    String name = content.senderName() == null ? sender.name() : content.senderName();
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("From", name.isBlank() ? sender.address() : mailbox(name, sender.address()));
    headers.put("To", recipient);
    if (content.replyTo() != null)
      MailFromAddress.inAscii(content.replyTo()).ifPresent(to -> headers.put("Reply-To", to));
    headers.put("Subject", subject(MailFromAddress.oneLine(content.subject())));
    headers.put("Date", DATE.format(message.createdAt()));
    headers.put("Message-ID", sender.messageId(id));
    headers.put("Auto-Submitted", "auto-generated");
    headers.put("MIME-Version", "1.0");
    headers.put("Content-Type", "multipart/alternative; boundary=\"" + BOUNDARY + "\"");

    StringBuilder body = new StringBuilder();
    addPart(body, "text/plain; charset=utf-8", content.text());
    if (content.html() != null) addPart(body, "text/html; charset=utf-8", content.html());
    String calendar = content.calendar();
    if (calendar != null) {
      // RFC 6047 requires the same method here as in the file.
      String method = calendar.contains("\nMETHOD:CANCEL") ? "CANCEL" : "REQUEST";
      addPart(body, "text/calendar; charset=utf-8; method=" + method, calendar);
    }
    return new MimeMail(recipient, headers, body + "--" + BOUNDARY + "--\n");
  }

  /** The headers and the body, with the line ends of SMTP. */
  String whole() {
    StringBuilder mail = new StringBuilder();
    headers.forEach((name, value) -> mail.append(name).append(": ").append(value).append("\r\n"));
    return mail + "\r\n" + body.replace("\n", "\r\n");
  }

  private static void addPart(StringBuilder body, String type, String text) {
    body.append("--" + BOUNDARY + "\nContent-Type: ")
        .append(type)
        .append("\nContent-Transfer-Encoding: quoted-printable\n\n");
    text.lines().forEach(line -> addQuotedPrintable(body, line.getBytes(UTF_8)));
    body.append('\n');
  }

  private static void addQuotedPrintable(StringBuilder body, byte[] line) {
    int length = 0;
    for (int i = 0; i < line.length; i++) {
      byte octet = line[i];
      boolean literal = octet == ' ' ? i < line.length - 1 : octet > ' ' && octet <= '~';
      String encoded =
          literal && octet != '=' ? Character.toString(octet) : "=" + HEX.toHexDigits(octet);
      if (length + encoded.length() >= MAX_BODY_LINE) {
        body.append("=\n");
        length = 0;
      }
      body.append(encoded);
      length += encoded.length();
    }
    body.append('\n');
  }

  private static String mailbox(String displayName, String address) {
    String name = MailFromAddress.oneLine(displayName).strip();
    if (NEEDS_ENCODING.matcher(name).find()) name = encodedWords(name, MAX_NAME_WORDS);
    else if (!name.matches("[A-Za-z0-9 ]+"))
      name = '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    return name + " <" + address + ">";
  }

  private static String subject(String text) {
    return NEEDS_ENCODING.matcher(text).find() ? encodedWords(text, MAX_SUBJECT_WORDS) : text;
  }

  /** Encodes as RFC 2047 words, each of which must hold whole characters. */
  private static String encodedWords(String text, int most) {
    List<String> words = new ArrayList<>();
    String word = "";
    for (int character : text.codePoints().toArray()) {
      String longer = word + Character.toString(character);
      if (longer.getBytes(UTF_8).length > MAX_WORD_BYTES) {
        words.add(encodedWord(word));
        longer = Character.toString(character);
      }
      word = longer;
    }
    words.add(encodedWord(word));
    return String.join(" ", words.subList(0, Math.min(most, words.size())));
  }

  private static String encodedWord(String text) {
    return "=?UTF-8?B?" + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)) + "?=";
  }
}
