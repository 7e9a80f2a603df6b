package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.data.ParserException;
import net.fortuna.ical4j.model.Calendar;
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

  public static String value(VEvent event, String property) {
    return event.getRequiredProperty(property).getValue();
  }
}
