package io.chairtime.messages.sms;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.booking.Words;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.model.time.EpochMinutes;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The words and the length of texts. */
class SmsTextTest {
  private static final Instant START = Instant.parse("2027-03-02T15:00:00Z");
  private static final String LINK = "https://book.example.com/tracking/" + "x".repeat(32);

  @Test
  void aReminderHasAllItsWordsWhenThereIsRoom() {
    assertThat(reminder("Zoé’s – Café", "Cut\n{0} $1"))
        .isEqualTo(
            "Zoé's - Café: Reminder. Cut {0} $1, Tue 2 Mar 10:00 EST. Reply C to confirm. "
                + LINK
                + "\nReply STOP to opt out.");
  }

  @Test
  void accentsAndEmojiGoBeforeWordsDoButAnotherAlphabetStays() {
    assertThat(reminder("Nails 💅🏽", "Depilación"))
        .startsWith("Nails: Reminder. Depilacion, ")
        .endsWith("opt out.");
    assertThat(reminder("Перукарня Олени", "Стрижка"))
        .isEqualTo("Перукарня Олени: Reminder, 2 Mar 10:00 EST. Reply C to confirm. " + LINK);
  }

  @Test
  void inEveryLanguageAnOrdinaryTextHasItsFullForm() {
    for (Words words : Words.ALL) {
      for (NotificationTopic topic : NotificationTopic.values()) {
        List<Appointment> one = List.of(booking(AppointmentStatus.RESERVED));
        String text = new SmsText(words, topic, one, LINK).write("Main Street", "Haircut");

        assertThat(text).contains("Main Street", "Haircut", "10:00", LINK, "STOP");
        assertThat(SmsEncoding.fits(text)).as(text).isTrue();
      }
    }
  }

  @Test
  void aCharacterOfTwoPlacesIsNotSplitBetweenSegments() {
    assertThat(SmsEncoding.fits("a".repeat(304))).isTrue();
    assertThat(SmsEncoding.fits("a".repeat(305))).isFalse();
    assertThat(SmsEncoding.fits("€".repeat(152))).isTrue();
    assertThat(SmsEncoding.fits("a" + "€".repeat(151) + "a")).isFalse();
    assertThat(SmsEncoding.fits("я".repeat(132))).isTrue();
    assertThat(SmsEncoding.fits("`" + "a".repeat(132))).isFalse();
    assertThat(SmsEncoding.fits("a" + "💅".repeat(65) + "a")).isFalse();
  }

  @Test
  void everyTextFitsTwoSegmentsAndHasItsTimeAndLink() {
    Random random = new Random(7);
    List<List<String>> alphabets =
        List.of(
            List.of("a", "B", " ", "é", "7"),
            List.of("€", "[", "a", "~"),
            List.of("ж", "髪", "a", " "),
            List.of("💅", "👩‍👩‍👧", "🇺🇦", "e\u0301", "a", "\n"));
    NotificationTopic[] topics = NotificationTopic.values();
    for (int run = 0; run < 500; run++) {
      String link =
          "https://" + "h".repeat(1 + random.nextInt(142)) + "/tracking/" + "x".repeat(32);
      NotificationTopic topic = topics[random.nextInt(topics.length)];
      Appointment booking =
          booking(
              topic == NotificationTopic.OFFERED
                  ? AppointmentStatus.RESERVED
                  : AppointmentStatus.CONFIRMED);
      String text =
          new SmsText(
                  Words.ENGLISH, topic, Collections.nCopies(1 + random.nextInt(3), booking), link)
              .write(aName(random, alphabets), aName(random, alphabets));

      // Counted here without the product's table: these are all the GSM-7 characters in use.
      boolean gsm = text.matches("[\\n -_a-~é€]*");
      long places = text.length() + text.chars().filter(one -> "€[~".indexOf(one) >= 0).count();
      assertThat(gsm ? places : text.length()).as(text).isLessThanOrEqualTo(gsm ? 304 : 132);
      assertThat(text).contains("2 Mar 10:00 EST").containsPattern(" \\Q" + link + "\\E(\\n|$)");
      assertThat(StandardCharsets.UTF_8.newEncoder().canEncode(text)).as(text).isTrue();
    }
  }

  private static String aName(Random random, List<List<String>> alphabets) {
    List<String> letters = alphabets.get(random.nextInt(alphabets.size()));
    StringBuilder name = new StringBuilder(letters.get(0));
    for (int left = random.nextInt(random.nextBoolean() ? 15 : 200); left > 0; left--)
      name.append(letters.get(random.nextInt(letters.size())));
    return name.toString();
  }

  private static String reminder(String shop, String service) {
    List<Appointment> one = List.of(booking(AppointmentStatus.CONFIRMED));
    return new SmsText(Words.ENGLISH, NotificationTopic.REMINDER, one, LINK).write(shop, service);
  }

  private static Appointment booking(AppointmentStatus status) {
    Price price =
        new Price(BigDecimal.TEN, Currency.getInstance("USD"), BigDecimal.ZERO, BigDecimal.ZERO);
    AssignedSlot slot =
        new AssignedSlot(
            1, List.of(1L), List.of(), EpochMinutes.floor(START), 30, false, 1, price, List.of());
    BookingDetails details = BookingDetails.NONE.due(START.minusSeconds(3600), null);
    return new Appointment(
        1, 1, status, slot, ZoneId.of("America/New_York"), null, null, START, 1, details);
  }
}
