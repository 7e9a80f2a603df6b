package io.chairtime.messages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.CalendarApp;
import io.chairtime.testing.Client;
import io.chairtime.testing.Ics;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import jakarta.mail.internet.MimeMessage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.component.VEvent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What people are told, by real SMTP and a stand-in for WhatsApp. The clock only moves forward
 * here.
 */
class MessagesTest {
  private static final Mailbox MAILBOX = new Mailbox();
  private static final StubServer META = new StubServer();
  private static final TestNode NODE =
      new TestNode(
          MAILBOX.providers(
              "--whatsapp-url",
              META.url("/v1.0"),
              "--whatsapp-token",
              "sample",
              "--whatsapp-phone-number-id",
              "42"));

  private final Salon salon =
      NODE.aShop("{'timeZone':'America/New_York','address':'1 Sample Street'}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String dana = salon.aStylist();
  private final String cut = salon.aService("{'name':'Стрижка','durationMinutes':60}", mike, dana);
  private final String annEmail = TestAccounts.anEmail();
  private final String mikeEmail = TestAccounts.anEmail();
  private final JsonObject ann = JsonObject.of("name", "Ann «A»; Lee, Jr", "email", annEmail);
  private final LocalDate date =
      LocalDate.ofInstant(NODE.clock.instant(), ZoneOffset.UTC).plusDays(3);

  @BeforeEach
  void giveMikeAnEmail() {
    owner.patch("/v1/stylists/" + mike, JsonObject.of("email", mikeEmail)).expect(200);
  }

  @AfterAll
  static void stop() {
    NODE.close();
    MAILBOX.close();
    META.close();
  }

  @Test
  void customerAndStylistHearOfEachStepAndEveryTimeNamesItsZone() {
    JsonObject booking = book("10:00");
    String id = booking.getString("id");
    for (String step : List.of("confirm", "arrive", "mark-paid", "complete"))
      salon.step(id, step).expect(200);
    salon.step(book("11:00").getString("id"), "reject");
    NODE.awaitSent();

    assertThat(headlines(annEmail))
        .containsExactlyInAnyOrder(
            "We have your request, and will confirm it soon",
            "Confirmed",
            "Payment received",
            "Thank you for coming",
            "We have your request, and will confirm it soon",
            "Request declined");
    assertThat(headlines(mikeEmail))
        .containsExactlyInAnyOrder(
            "New request",
            "Confirmed",
            "Payment received",
            "Completed",
            "New request",
            "Request declined");
    assertThat(texts(annEmail))
        .anyMatch(text -> text.contains(booking.getString("trackingUrl")))
        .allMatch(
            text ->
                text.contains("Стрижка")
                    && text.contains("1 Sample Street")
                    && !text.contains("Lee"));
    assertThat(texts(mikeEmail))
        .allMatch(text -> text.contains("Ann «A»; Lee, Jr") && !text.contains("/tracking/"));
    assertThat(
            Stream.of(annEmail, mikeEmail)
                .flatMap(to -> MAILBOX.to(to).stream())
                .map(mail -> Mailbox.header(mail, "Subject") + Mailbox.part(mail, "text/plain")))
        .allSatisfy(
            words ->
                assertThat(words)
                    .contains(":00 (America/New_York, UTC-0")
                    .doesNotContainPattern(" \\d\\d:\\d\\d(?! \\(America)"));
  }

  @Test
  void anAppointmentMovedTwiceIsOneUidWithSequence012AndTheNameSurvives() {
    String id = book("10:00").getString("id");
    MAILBOX.nth(1, annEmail);
    salon.move(id, date + "T11:00");
    MAILBOX.nth(2, annEmail);
    salon.move(id, date + "T12:00");
    MAILBOX.nth(3, annEmail);
    salon.step(id, "cancel");
    MimeMessage last = MAILBOX.nth(4, annEmail);

    List<VEvent> versions =
        MAILBOX.to(annEmail).stream()
            .map(mail -> Ics.events(Mailbox.part(mail, "text/calendar")).get(0))
            .toList();
    assertThat(versions.stream().map(event -> Ics.value(event, "UID")).distinct()).hasSize(1);
    assertThat(versions)
        .extracting(event -> Ics.value(event, "SEQUENCE"))
        .containsExactly("0", "1", "2", "3");
    assertThat(versions.get(2).getDateTimeStart().getDate())
        .extracting(Instant::from)
        .isEqualTo(OffsetDateTime.parse(salon.at(date + "T12:00")).toInstant());
    assertThat(
            versions.get(0).getRequiredProperty("ATTENDEE").getRequiredParameter("CN").getValue())
        .isEqualTo("Ann «A»; Lee, Jr");
    assertThat(Mailbox.part(last, "text/calendar")).contains("METHOD:CANCEL", "STATUS:CANCELLED");
    assertThat(
            Ics.value(
                Ics.events(Mailbox.part(MAILBOX.nth(1, mikeEmail), "text/calendar")).get(0),
                "SUMMARY"))
        .isEqualTo("Стрижка: Ann «A»; Lee, Jr");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A \"B\": C",
        "x\r\nEND:VEVENT",
        "back\\nslash ^n",
        "\"",
        "💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇💇"
      })
  void anyNameStaysTextInACalendar(String name) {
    ann.put("name", name);
    book("10:00");
    VEvent customers = Ics.events(Mailbox.part(MAILBOX.nth(1, annEmail), "text/calendar")).get(0);
    assertThat(Ics.value(customers, "ATTENDEE")).isEqualTo("mailto:" + annEmail);
    assertThat(
            Ics.value(
                Ics.events(Mailbox.part(MAILBOX.nth(1, mikeEmail), "text/calendar")).get(0),
                "SUMMARY"))
        .isEqualTo("Стрижка: " + name.replace("\r\n", " "));
  }

  @Test
  void aSeriesIsOneMailAndAStylistWhoLosesABookingIsTold() {
    String first =
        items(
                owner.post(
                    "/v1/series",
                    salon.wish(cut, mike, date + "T10:00").put("count", 24).put("customer", ann)),
                "appointments")
            .get(0)
            .getString("id");
    assertThat(CalendarApp.after(List.of(MAILBOX.nth(1, mikeEmail)))).hasSize(24);
    owner
        .post(
            "/v1/appointments/" + first + "/reschedule",
            JsonObject.of("start", salon.at(date + "T10:00"), "stylistId", dana))
        .expect(200);
    NODE.awaitSent();

    assertThat(MAILBOX.to(annEmail)).hasSize(2);
    assertThat(headlines(mikeEmail)).containsExactly("New request", "Moved to a colleague");
    assertThat(Mailbox.part(MAILBOX.nth(2, mikeEmail), "text/calendar")).contains("METHOD:CANCEL");
    assertThat(log("")).hasSize(24 * 2 + 2);
  }

  @Test
  void staffCanSkipTheMessagesOfOneRequest() {
    String id =
        owner
            .post(
                "/v1/appointments",
                salon
                    .wish(cut, mike, date + "T10:00")
                    .put("customer", ann)
                    .put("skipNotifications", true))
            .id();
    owner
        .post("/v1/appointments/" + id + "/confirm", json("{'skipNotifications':true}"))
        .expect(200);
    salon.step(id, "cancel");
    NODE.awaitSent();
    assertThat(headlines(annEmail)).containsExactly("Cancelled");
  }

  @Test
  void aReminderGoesOnceAndOnlyForWhatStillStandsAtItsTime() {
    book("09:00");
    salon.step(book("10:00").getString("id"), "cancel");
    String moved = book("11:00").getString("id");
    salon.move(moved, date + "T16:00");

    passTo(date.minusDays(1) + "T12:00");
    assertThat(reminders()).singleElement().asString().contains("09:00");
    book("11:30");
    passTo(date.minusDays(1) + "T16:00");
    passTo(date.minusDays(1) + "T17:00");

    assertThat(reminders()).hasSize(2).last().asString().contains("16:00");
  }

  @Test
  void aReminderThatCouldNotLeaveIsKeptBackOnceItIsUntrue() {
    META.answer("/", 503, "");
    String id =
        salon.bookFor(json("{'name':'Bo','phone':'+1 212 555 0188'}"), cut, date + "T10:00").id();
    passTo(date.minusDays(1) + "T10:00");
    salon.step(id, "cancel");
    NODE.awaitRelayed();
    META.answer("/", 200, "{}");
    passTo(date.minusDays(1) + "T11:00");

    assertThat(log("&appointmentId=" + id))
        .filteredOn(line -> line.getString("channel").equals("whatsapp"))
        .extracting(line -> line.getString("step") + " " + line.getString("status"))
        .containsExactly("cancelled sent", "reminder outdated", "requested outdated");
  }

  @Test
  void theWaitlistsOfferCanBeAcceptedFromItsMail() {
    owner
        .post(
            "/v1/waitlist",
            salon
                .waitInVain(cut)
                .put("from", salon.at(date + "T10:00"))
                .put("to", salon.at(date + "T11:00"))
                .put("stylistId", mike)
                .put("customer", ann))
        .expect(201);

    String offer = Mailbox.part(MAILBOX.nth(1, annEmail), "text/plain");

    assertThat(offer).contains("A time has come free", "Accept it by");
    assertThat(MAILBOX.to(mikeEmail)).isEmpty();
    NODE.anonymous()
        .post("/v1/public" + offer.replaceAll("(?s).*(/tracking/\\S+).*", "$1") + "/accept", null)
        .expect(200);
    assertThat(Mailbox.header(MAILBOX.nth(1, mikeEmail), "Subject")).startsWith("New request");
  }

  @Test
  void whatsAppGetsATemplateAndItsRefusalsAreLogged() {
    META.answer("/", 200, "{}");
    int before = META.at("/").size();
    JsonObject booking =
        salon
            .bookFor(json("{'name':'Bo','phone':'+52 81 5555 0123'}"), cut, date + "T10:00")
            .json();
    StubServer.Request sent = META.atLeast(before + 1, "/").get(before);

    assertThat(sent.path() + " " + sent.headers().get("authorization"))
        .isEqualTo("/v1.0/42/messages Bearer sample");
    assertThat(sent.json().getMap())
        .containsEntry("messaging_product", "whatsapp")
        .containsEntry("to", "+528155550123")
        .containsEntry("type", "template");
    assertThat(sent.json().getJsonObject("template").encode())
        .contains(
            "\"name\":\"appointment_requested\"",
            "\"language\":{\"code\":\"en\"}",
            "{\"type\":\"text\",\"text\":\"" + booking.getString("trackingUrl"));

    META.answer(
        "/", 400, "{\"error\":{\"message\":\"Template name does not exist\",\"code\":132001}}");
    salon.step(booking.getString("id"), "confirm");
    salon.bookFor(json("{'name':'Cy','phone':'555 0100'}"), cut, date + "T12:00");
    NODE.awaitSent();
    assertThat(log(""))
        .filteredOn(line -> line.getString("status").equals("failed"))
        .extracting(line -> line.getString("detail"))
        .satisfiesExactly(
            detail -> assertThat(detail).contains("no country code"),
            detail -> assertThat(detail).contains("Template name"));
  }

  private JsonObject book(String time) {
    return owner
        .post("/v1/appointments", salon.wish(cut, mike, date + "T" + time).put("customer", ann))
        .expect(201)
        .json();
  }

  private void passTo(String time) {
    NODE.clock.set(salon.at(time));
    await()
        .until(
            () ->
                NODE.database.count("reminder_clock where due_at = '" + NODE.clock.instant() + "'")
                    == 1);
    NODE.awaitSent();
  }

  private List<JsonObject> log(String filter) {
    return items(owner.get("/v1/messages?limit=200" + filter), "items");
  }

  private List<String> reminders() {
    return texts(annEmail).stream().filter(text -> text.startsWith("Reminder")).toList();
  }

  private static List<String> texts(String to) {
    return MAILBOX.to(to).stream().map(mail -> Mailbox.part(mail, "text/plain")).toList();
  }

  private static List<String> headlines(String to) {
    return MAILBOX.to(to).stream()
        .map(mail -> Mailbox.header(mail, "Subject").replaceFirst(":.*", ""))
        .toList();
  }
}
