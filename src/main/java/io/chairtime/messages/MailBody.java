package io.chairtime.messages;

import com.google.common.html.HtmlEscapers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The body of a mail, which is put together once and then written both as text and as HTML. The
 * HTML loads nothing, and has only inline styles, because mail programs drop all others.
 */
public final class MailBody {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="%s">
      <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>%s</title></head>
      <body style="margin:0;padding:16px;background:#f4f2ee">
      <table role="presentation" align="center" width="100%%" cellpadding="0" cellspacing="0" \
      style="max-width:560px;background:#ffffff;border-radius:8px">
      <tr><td style="padding:24px;color:#1f2328;font:16px/1.5 Helvetica,Arial,sans-serif;word-break:break-word">
      %s<h1 style="margin:0 0 16px;font-size:22px;line-height:1.3">%s</h1>
      %s
      </td></tr>
      </table>
      </body>
      </html>
      """;

  /** One line of a paragraph, in both forms. */
  public record Line(String text, String html) {
    public static Line plain(String text) {
      return styled(text, "<div>", "</div>");
    }

    static Line strong(String text) {
      return styled(text, "<div><strong>", "</strong></div>");
    }

    static Line faint(String text) {
      return styled(text, "<div style=\"color:#59636e\">", "</div>");
    }

    /** A link that shows its own address. */
    public static Line link(String url) {
      return new Line(url, anchor(url, url));
    }

    static Line link(String label, String url) {
      return new Line(label + ": " + url, anchor(label, url));
    }

    private static Line styled(String text, String open, String close) {
      String line = MailFromAddress.oneLine(text);
      return new Line(line, open + (line.isBlank() ? "&nbsp;" : escape(line)) + close);
    }

    private static String anchor(String label, String url) {
      return "<div><a style=\"color:#0b5cad\" href=\"%s\">%s</a></div>"
          .formatted(escape(url), escape(label));
    }
  }

  private final Locale language;
  private final @Nullable String sender;
  private final String heading;
  private final List<List<Line>> paragraphs = new ArrayList<>();

  /**
   * @param sender a name to show above the heading
   */
  public MailBody(Locale language, @Nullable String sender, String heading) {
    this.language = language;
    this.sender = sender;
    this.heading = MailFromAddress.oneLine(heading);
  }

  public void addParagraph(List<Line> lines) {
    paragraphs.add(lines);
  }

  public String text() {
    StringBuilder text = new StringBuilder(heading).append(".\n");
    for (List<Line> lines : paragraphs) {
      text.append('\n');
      lines.forEach(line -> text.append(line.text).append('\n'));
    }
    return text.toString();
  }

  public String html() {
    return PAGE.formatted(
        language.toLanguageTag(),
        escape(heading),
        sender == null ? "" : Line.faint(sender).html,
        escape(heading),
        paragraphs.stream()
            .map(
                lines ->
                    lines.stream()
                        .map(Line::html)
                        .collect(
                            Collectors.joining(
                                "\n",
                                "<div style=\"padding:12px 0;border-top:1px solid #e4e1db\">\n",
                                "\n</div>")))
            .collect(Collectors.joining("\n")));
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
