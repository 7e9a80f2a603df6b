package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.BodyPart;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.data.ParserException;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.Property;
import net.fortuna.ical4j.model.component.VEvent;

/** Parses iCalendar files for tests, and checks their line lengths and validity. */
public final class Ics {
  private Ics() {}

  public static List<VEvent> events(String file) {
    assertThat(file).endsWith("\r\n");
    assertThat(file.split("\r\n"))
        .allMatch(line -> line.getBytes(UTF_8).length <= 75 && !line.contains("\n"));
    try {
      Calendar calendar = new CalendarBuilder().build(new StringReader(file));
      if (!calendar.getComponents().isEmpty())
        assertThat(calendar.validate().getEntries()).isEmpty();
      return calendar.getComponents("VEVENT");
    } catch (IOException | ParserException e) {
      throw new AssertionError(file, e);
    }
  }

  /** The events of a mail's invitation, which must be inline and valid by RFC 6047. */
  public static List<VEvent> invitation(MimeMessage mail) {
    try {
      assertThat(mail.getContentType()).startsWith("multipart/alternative");
      Multipart parts = (Multipart) mail.getContent();
      BodyPart last = parts.getBodyPart(parts.getCount() - 1);
      ContentType type = new ContentType(last.getContentType());
      String file = Mailbox.part(last, "text/calendar");
      assertThat(last.getDisposition()).isNull();
      assertThat(type.getParameter("charset")).isEqualToIgnoringCase("utf-8");
      assertThat(file).contains("\r\nMETHOD:" + type.getParameter("method") + "\r\n");
      return invitation(file);
    } catch (IOException | MessagingException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * The events of an iTIP message. ical4j checks which properties its method allows. This adds the
   * rules of RFC 5546, sections 3.2.2 and 3.2.5, that ical4j leaves out.
   */
  public static List<VEvent> invitation(String file) {
    List<VEvent> events = events(file);
    assertThat(file).containsPattern("\r\nMETHOD:(REQUEST|CANCEL)\r\n");
    assertThat(events.stream().map(event -> value(event, "UID")).distinct())
        .as("An invitation has one UID")
        .hasSize(1);
    assertThat(events)
        .extracting(event -> event.getProperty("RECURRENCE-ID").map(Property::getValue))
        .doesNotHaveDuplicates();
    assertThat(events)
        .allMatch(event -> event.getProperty("ATTENDEE").isPresent())
        .allMatch(
            event ->
                value(event, "STATUS").equals("CANCELLED") == file.contains("\nMETHOD:CANCEL"));
    Pattern.compile(";TZID=([^:;]+)")
        .matcher(file)
        .results()
        .forEach(used -> assertThat(file).contains("\r\nTZID:" + used.group(1) + "\r\n"));
    return events;
  }

  public static String value(VEvent event, String property) {
    return event.getRequiredProperty(property).getValue();
  }
}
