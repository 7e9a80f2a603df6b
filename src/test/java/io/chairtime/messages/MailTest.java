package io.chairtime.messages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.CalendarApp;
import io.chairtime.testing.Client;
import io.chairtime.testing.FussyMailServer;
import io.chairtime.testing.Ics;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.Promise;
import io.vertx.core.json.JsonObject;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Mail through an awkward server, and what it leaves in calendars. The clock only moves forward.
 */
class MailTest {
  private static final FussyMailServer SERVER = new FussyMailServer();
  private static final TestNode NODE = new TestNode(SERVER.providers());

  private final String annEmail = TestAccounts.anEmail();
  private final String mikeEmail = TestAccounts.anEmail();
  private final String danaEmail = TestAccounts.anEmail();
  private final String shopEmail = TestAccounts.anEmail();
  private final JsonObject ann = JsonObject.of("name", "Ann Lee", "email", annEmail);
  private final LocalDate date =
      LocalDate.ofInstant(NODE.clock.instant(), ZoneOffset.UTC).plusDays(5);

  private Salon salon;
  private Client owner;
  private String mike;
  private String dana;
  private String cut;

  @AfterAll
  static void stop() {
    NODE.close();
    SERVER.close();
  }

  @Test
  void aSeriesIsOneInlineInvitationWithEveryDate() {
    open("{}");
    salon.block(mike, date.plusWeeks(2) + "T09:00", date.plusWeeks(2) + "T12:00").expect(201);
    List<String> ids = series("{'count':4,'everyWeeks':2,'skipClashes':true}");

    assertThat(ids).hasSize(3);
    for (String address : List.of(annEmail, mikeEmail, shopEmail)) {
      assertThat(SERVER.to(address)).hasSize(1);
      assertThat(Ics.invitation(SERVER.to(address).get(0))).hasSize(1);
      assertThat(calendarOf(address)).isEqualTo(entries(ids, null));
    }
    assertThat(text(annEmail, 0))
        .contains(ids.stream().map(id -> salon.read(id).getString("trackingUrl")).toList());
  }

  @Test
  void theValidatorRefusesSeveralUidsInOneInvitation() {
    open("{}");
    List<String> files = new ArrayList<>();
    for (int week = 0; week < 3; week++) {
      book(date.plusWeeks(week) + "T10:00");
      files.add(Mailbox.part(SERVER.to(annEmail).get(week), "text/calendar"));
    }
    String others =
        (files.get(1) + files.get(2))
            .replaceAll("(?s)BEGIN:VCALENDAR.*?(?=BEGIN:VEVENT)|END:VCALENDAR\r\n", "");
    String threeUids = files.get(0).replace("END:VCALENDAR", others + "END:VCALENDAR");

    assertThat(Ics.events(threeUids)).hasSize(3);
    assertThatThrownBy(() -> Ics.invitation(threeUids)).hasMessageContaining("one UID");
    assertThatThrownBy(() -> Ics.invitation(files.get(0).replace("ORGANIZER", "X-ORGANIZER")))
        .hasMessageContaining("ORGANIZER");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Europe/London", "Australia/Sydney", "Asia/Kolkata", "Asia/Jerusalem", "UTC"})
  void aYearOfDatesKeepsItsLocalTime(String zone) {
    open("{'timeZone':'" + zone + "'}");
    List<String> ids = series("{'count':7,'everyWeeks':8}");
    assertThat(calendarOf(annEmail)).hasSize(7).isEqualTo(entries(ids, null));
  }

  @Test
  void aCustomerIsWrittenToInTheirLanguageOrElseTheShops() {
    open("{'language':'de','autoConfirm':true}");
    book(date + "T10:00");
    ann.put("language", "es-MX");
    book(date + "T11:00");
    ann.put("language", "ja");
    book(date + "T12:00");

    assertThat(text(annEmail, 0)).contains("Termin bestätigt", "10:00 Uhr", ",00 USD");
    assertThat(text(annEmail, 1)).contains("Cita confirmada", "Ver, cambiar o cancelar");
    assertThat(Mailbox.part(SERVER.to(annEmail).get(1), "text/html")).contains("lang=\"es\"");
    assertThat(Mailbox.part(SERVER.to(annEmail).get(1), "text/calendar")).contains("Cut en Main");
    assertThat(text(annEmail, 2)).contains("Termin bestätigt");
    assertThat(text(mikeEmail, 1)).contains("Termin bestätigt");
    assertThat(owner.patch(salon.path(), json("{'language':'German'}")).expect(400).json())
        .contains(Map.entry("field", "language"));
  }

  @Test
  void theLongestSeriesFitsOneMail() {
    open("{}");
    series("{'count':100}");
    assertThat(calendarOf(annEmail)).hasSize(100);
  }

  @Test
  void aSeriesOfWholeDaysRecursByDate() {
    open("{}");
    String hire =
        salon.aService("{'allDay':true,'resourcePools':[['" + salon.aResource(1) + "']]}");
    JsonObject wish = salon.wish(hire, null, date + "T00:00").put("count", 3).put("customer", ann);
    List<JsonObject> days = items(owner.post("/v1/series", wish), "appointments");
    step(days.get(1).getString("id"), "cancel");

    assertThat(calendarOf(annEmail))
        .containsExactly(
            date + "T00:00:00Z 1440 TENTATIVE", date.plusWeeks(2) + "T00:00:00Z 1440 TENTATIVE");
  }

  @Test
  void aDateOfASeriesThatWasNeverMailedIsAnEventOfItsOwn() {
    open("{}");
    List<String> ids = series("{'count':3,'skipNotifications':true}");

    move(ids.get(1), date.plusDays(8) + "T14:00", mike);

    assertThat(Mailbox.part(SERVER.to(annEmail).get(0), "text/calendar"))
        .contains("BEGIN:VEVENT")
        .doesNotContain("RECURRENCE-ID");
  }

  @Test
  void aChangeToOneDateOfASeriesNamesThatDate() {
    open("{}");
    List<String> ids = series("{'count':3}");
    move(ids.get(1), date.plusDays(8) + "T14:00", mike);
    step(ids.get(2), "cancel");

    List<MimeMessage> mails = SERVER.to(annEmail);
    assertThat(mails.stream().map(mail -> Ics.value(Ics.invitation(mail).get(0), "UID")).distinct())
        .hasSize(1);
    String named = "RECURRENCE-ID;TZID=America/New_York:%1$tY%1$tm%1$tdT100000";
    assertThat(Mailbox.part(mails.get(1), "text/calendar"))
        .contains("METHOD:REQUEST", "SEQUENCE:1", named.formatted(date.plusWeeks(1)));
    assertThat(Mailbox.part(mails.get(2), "text/calendar"))
        .contains("METHOD:CANCEL", "SEQUENCE:2", named.formatted(date.plusWeeks(2)));
    assertThat(calendarOf(annEmail)).hasSize(2).isEqualTo(entries(ids, null));
  }

  @Test
  void aStylistGetsADateBackThoughTheMailAboutThatWasOutdated() {
    open("{}");
    List<String> ids = series("{'count':2}");
    move(ids.get(0), date + "T10:00", dana);
    move(ids.get(1), date.plusWeeks(1) + "T11:00", mike);
    move(ids.get(1), date.plusWeeks(1) + "T12:00", mike);
    SERVER.defer(mikeEmail);
    move(ids.get(0), date + "T11:00", mike);
    SERVER.accept(mikeEmail);
    move(ids.get(0), date + "T12:00", mike);
    pass(Duration.ofSeconds(10));

    assertThat(calendarOf(mikeEmail)).hasSize(2).isEqualTo(entries(ids, mike));
    assertThat(calendarOf(danaEmail)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyCalendarEndsUpRightWhateverIsChangedOrDeferred(int seed) {
    open("{}");
    Random random = new Random(seed * 7919L);
    List<String> everyone = List.of(annEmail, mikeEmail, danaEmail, shopEmail);
    if (seed % 2 == 0) everyone.forEach(SERVER::defer);
    List<String> ids = series("{'count':4}");
    for (int change = 0; change < 10; change++) {
      int week = random.nextInt(ids.size());
      String id = ids.get(week);
      if (salon.statusOf(id).equals("cancelled")) continue;
      String address = everyone.get(random.nextInt(everyone.size()));
      if (random.nextBoolean()) SERVER.accept(address);
      else SERVER.defer(address);
      int choice = random.nextInt(8);
      if (choice == 0) step(id, "cancel");
      else if (choice < 3 && salon.statusOf(id).equals("requested")) step(id, "confirm");
      else
        move(
            id,
            date.plusWeeks(week).plusDays(random.nextInt(3)) + "T1" + random.nextInt(6) + ":00",
            random.nextBoolean() ? mike : dana);
    }
    everyone.forEach(SERVER::accept);
    pass(Duration.ofSeconds(10));

    assertThat(calendarOf(annEmail)).isEqualTo(entries(ids, null));
    assertThat(calendarOf(shopEmail)).isEqualTo(entries(ids, null));
    assertThat(calendarOf(mikeEmail)).isEqualTo(entries(ids, mike));
    assertThat(calendarOf(danaEmail)).isEqualTo(entries(ids, dana));
  }

  @Test
  void aSeriesThatAnEarlierReleaseMailedKeepsAUidForEachDate() {
    open("{}");
    String id = series("{'count':2}").get(1);
    NODE.database.query("delete from series_dates returning 1");
    step(id, "cancel");

    String link = salon.read(id).getString("trackingUrl").replaceAll(".*/tracking", "/tracking");
    String file = NODE.anonymous().get("/v1/public" + link + "/calendar.ics").body();
    assertThat(Ics.value(Ics.invitation(SERVER.to(annEmail).get(1)).get(0), "UID"))
        .isEqualTo(Ics.value(Ics.events(file).get(0), "UID"));
  }

  @Test
  void eachServiceOfAnOrderHasItsOwnInvitation() {
    open("{}");
    JsonObject first = salon.hold(cut, mike, date + "T10:00").expect(201).json();
    String order = first.getString("orderId");
    String second = salon.holdIn(order, cut, dana, date + "T11:00").id();
    owner.post("/v1/orders/" + order + "/submit", JsonObject.of("customer", ann));
    NODE.awaitSent();

    assertThat(calendarOf(annEmail))
        .hasSize(2)
        .isEqualTo(entries(List.of(first.getString("id"), second), null));
  }

  @Test
  void aDeferredConfirmationIsNotSentOnceTheBookingIsCancelled() {
    open("{'autoConfirm':true}");
    SERVER.defer(annEmail);
    String id = book(date + "T10:00");
    SERVER.accept(annEmail);
    step(id, "cancel");
    pass(Duration.ofSeconds(10));

    assertThat(headlines(annEmail)).containsExactly("Cancelled");
    assertThat(statuses()).containsExactly("cancelled sent", "confirmed outdated");
  }

  @Test
  void aChangeThatTellsNoOneStillOutdatesAMail() {
    open("{}");
    SERVER.defer(annEmail);
    String id = book(date + "T10:00");
    SERVER.accept(annEmail);
    owner
        .post("/v1/appointments/" + id + "/cancel", json("{'skipNotifications':true}"))
        .expect(200);
    pass(Duration.ofSeconds(10));

    assertThat(statuses()).containsExactly("requested outdated");
  }

  @Test
  void aDeferredSeriesArrivesWithoutTheDateThatWasCancelled() {
    open("{'autoConfirm':true}");
    SERVER.defer(annEmail);
    List<String> ids = series("{'count':3}");
    SERVER.accept(annEmail);
    step(ids.get(0), "cancel");
    pass(Duration.ofSeconds(10));

    assertThat(headlines(annEmail)).containsExactly("Cancelled", "Confirmed");
    assertThat(text(annEmail, 1))
        .doesNotContain(salon.read(ids.get(0)).getString("trackingUrl"))
        .contains(salon.read(ids.get(2)).getString("trackingUrl"));
    assertThat(calendarOf(annEmail)).hasSize(2).isEqualTo(entries(ids, null));
  }

  @Test
  void aMailDoesNotOvertakeAnEarlierOneThatIsStillOnItsWay() {
    open("{'autoConfirm':true}");
    Promise<Void> stall = Promise.promise();
    SERVER.stallOnce(annEmail, stall.future());
    salon.step(salon.bookFor(ann, cut, date + "T10:00").id(), "cancel").expect(200);
    await().until(() -> SERVER.to(shopEmail).size() == 2);
    assertThat(SERVER.to(annEmail)).isEmpty();
    stall.complete();
    NODE.awaitSent();

    assertThat(headlines(annEmail)).containsExactly("Confirmed", "Cancelled");
  }

  @Test
  void aReminderIsNotSentAfterTheStart() {
    open("{'reminderMinutes':60}");
    LocalDate tomorrow = date.minusDays(4);
    book(tomorrow + "T10:00");
    SERVER.defer(annEmail);
    NODE.clock.set(salon.at(tomorrow + "T09:00"));
    await().until(() -> statuses().contains("reminder pending"));
    NODE.awaitSent();
    SERVER.accept(annEmail);
    pass(Duration.ofMinutes(61));

    assertThat(statuses()).containsExactly("reminder outdated", "requested sent");
  }

  @Test
  void aLinkThatHasExpiredIsNotSent() {
    SERVER.defer(annEmail);
    NODE.anonymous()
        .post("/v1/auth/register", ann.copy().put("password", TestAccounts.PASSWORD))
        .expect(202);
    NODE.awaitSent();
    SERVER.accept(annEmail);
    pass(Duration.ofHours(25));

    assertThat(SERVER.to(annEmail)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "550 5.4.5 Daily user sending limit exceeded, sent",
    "550 5.4.5 Not today, sent",
    "552 5.2.2 Mailbox full, sent",
    "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException, sent",
    "421 4.7.0 Closing the connection, sent",
    "550 5.1.1 No such user, failed",
    "554 5.7.1 Message refused, failed"
  })
  void aRefusalThatTimeClearsIsTriedAgain(String reply, String status) {
    open("{}");
    SERVER.refuseData(annEmail, reply);
    book(date + "T10:00");
    SERVER.accept(annEmail);
    pass(Duration.ofSeconds(10));

    assertThat(statuses()).containsExactly("requested " + status);
  }

  @Test
  void mailOutlastsADailyCap() {
    open("{}");
    SERVER.refuseRecipient(annEmail, "550-5.4.5 The cap is reached.\r\n550 5.4.5 See the help.");
    book(date + "T10:00");
    for (int seconds : new int[] {10, 60, 300, 1800, 3600, 10_800, 21_600, 21_600, 21_600})
      pass(Duration.ofSeconds(seconds));
    SERVER.accept(annEmail);
    pass(Duration.ofHours(6));

    assertThat(headlines(annEmail)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Nails 💅",
        "💅💅💅💅💅💅💅💅💅💅💅💅 Ноготки 💅💅💅💅💅💅💅💅💅💅💅💅",
        "Lee, \"Jr\" \\ Sons <x@example.com>",
        "=?UTF-8?B?QQ==?= $1 {0}"
      })
  void mailComesInTheShopsNameAndAnswersGoToTheShop(String name) throws Exception {
    open(JsonObject.of("name", name));
    book(date + "T10:00");

    MimeMessage mail = SERVER.to(annEmail).get(0);
    assertThat(mail.getFrom()).hasSize(1);
    InternetAddress from = (InternetAddress) mail.getFrom()[0];
    assertThat(from.getPersonal()).isEqualTo(name);
    assertThat(from.getAddress()).isEqualTo("book@example.com");
    assertThat(mail.getSubject()).contains(": " + name + ", ");
    assertThat(Mailbox.header(mail, "Reply-To")).isEqualTo(shopEmail);
    assertThat(text(annEmail, 0)).contains(name);
    assertThat(Ics.value(Ics.invitation(mail).get(0), "SUMMARY")).isEqualTo("Cut at " + name);
    assertThat(SERVER.to(mikeEmail).get(0).getHeader("Reply-To")).isNull();
  }

  @Test
  void theLongestNamesFitAMailsHeaders() throws Exception {
    open(JsonObject.of("name", "語".repeat(200)));
    book(date + "T10:00");
    assertThat(SERVER.to(annEmail).get(0).getSubject()).endsWith("語語語");
  }

  @Test
  void aMoveGivesTheOldTimeAndTheNew() {
    open("{}");
    String id = book(date + "T10:00");
    move(id, date + "T11:00", mike);
    move(id, date + "T15:00", dana);

    for (String address : List.of(annEmail, mikeEmail, shopEmail))
      for (String type : List.of("text/plain", "text/html"))
        assertThat(Mailbox.part(SERVER.to(address).get(2), type))
            .containsPattern("New time: .*15:00 \\(America/New_York")
            .containsPattern("Old time: .*11:00 \\(America/New_York");
  }

  @Test
  void onlyStaffGetTheNotesAndTheyStayTextInHtml() {
    open("{}");
    JsonObject wish = salon.wish(cut, mike, date + "T10:00").put("customer", ann);
    String notes = "No <b>ammonia</b> & no dye\n.\n--=_chairtime--";
    String link =
        owner.post("/v1/appointments", wish.put("notes", notes)).json().getString("trackingUrl");
    NODE.awaitSent();

    assertThat(text(mikeEmail, 0)).contains(notes.replace("\n", "\r\n"));
    assertThat(Mailbox.part(SERVER.to(mikeEmail).get(0), "text/html"))
        .contains("No &lt;b&gt;ammonia&lt;/b&gt; &amp; no dye");
    assertThat(text(annEmail, 0)).doesNotContain("ammonia");
    assertThat(Mailbox.part(SERVER.to(annEmail).get(0), "text/html"))
        .contains("href=\"" + link + "\"")
        .doesNotContain("ammonia");
  }

  @Test
  void anUndoneCancellationReturnsToTheCalendarAndAnUnsentOneIsDropped() {
    open("{'autoConfirm':true}");
    String id = book(date + "T10:00");
    step(id, "cancel");
    SERVER.defer(mikeEmail);
    step(id, "undo");

    assertThat(headlines(annEmail)).containsExactly("Confirmed", "Cancelled", "Confirmed");
    assertThat(text(annEmail, 2)).contains("please ignore that message");
    assertThat(SERVER.to(annEmail))
        .extracting(mail -> Ics.value(Ics.invitation(mail).get(0), "SEQUENCE"))
        .containsExactly("0", "1", "2");

    SERVER.defer(annEmail);
    step(id, "cancel");
    step(id, "undo");
    List.of(annEmail, mikeEmail).forEach(SERVER::accept);
    pass(Duration.ofSeconds(10));
    assertThat(headlines(annEmail))
        .containsExactly("Confirmed", "Cancelled", "Confirmed", "Confirmed");
    assertThat(calendarOf(annEmail)).hasSize(1).isEqualTo(calendarOf(mikeEmail));
  }

  @Test
  void movingCancellingAndRestoringTheRestOfASeriesIsOneMailEach() {
    open("{'autoConfirm':true}");
    List<String> ids = series("{'count':3}");
    String second = "/v1/appointments/" + ids.get(1);

    owner
        .post(
            second + "/reschedule",
            JsonObject.of("start", salon.at(date.plusWeeks(2) + "T11:00"), "following", true))
        .expect(200);
    NODE.awaitSent();
    assertThat(calendarOf(annEmail)).isEqualTo(entries(ids, null));
    owner.post(second + "/cancel", json("{'following':true}")).expect(200);
    NODE.awaitSent();
    step(ids.get(2), "undo");
    assertThat(calendarOf(annEmail)).hasSize(2).isEqualTo(entries(ids, null));
    step(ids.get(1), "undo");

    assertThat(headlines(annEmail))
        .containsExactly("Confirmed", "Moved", "Cancelled", "Confirmed", "Confirmed");
    assertThat(calendarOf(annEmail)).hasSize(3).isEqualTo(entries(ids, null));
  }

  @Test
  void correctingTheRecordSendsNothing() {
    open("{'autoConfirm':true,'timeZone':'UTC'}");
    JsonObject visit =
        salon.wish(cut, mike, date.minusYears(1) + "T10:00").put("override", List.of("past"));
    String past = owner.post("/v1/appointments", visit.put("customer", ann)).id();
    step(past, "mark-paid");
    step(past, "complete");
    assertThat(SERVER.to(annEmail)).isEmpty();

    String id = book(date + "T10:00");
    move(id, date + "T10:00", mike);
    NODE.clock.set(date + "T10:30:00Z");
    move(id, date + "T10:00", dana);
    step(id, "complete");
    step(id, "undo");
    assertThat(headlines(annEmail)).containsExactly("Confirmed", "Thank you for coming");
  }

  private void open(String settings) {
    open(json(settings));
  }

  private void open(JsonObject settings) {
    salon =
        NODE.aShop(
            "{'timeZone':'%s'}".formatted(settings.getString("timeZone", "America/New_York")));
    owner = salon.client();
    JsonObject usual = json("{'maxAdvanceDays':730,'reminderMinutes':null}");
    owner.patch(salon.path(), usual.put("email", shopEmail).mergeIn(settings)).expect(200);
    mike = salon.aStylist();
    dana = salon.aStylist();
    cut = salon.aService(60, mike, dana);
    owner.patch("/v1/stylists/" + mike, JsonObject.of("email", mikeEmail)).expect(200);
    owner.patch("/v1/stylists/" + dana, JsonObject.of("email", danaEmail)).expect(200);
  }

  private String book(String time) {
    String id =
        owner.post("/v1/appointments", salon.wish(cut, mike, time).put("customer", ann)).id();
    NODE.awaitSent();
    return id;
  }

  private List<String> series(String pattern) {
    JsonObject wish = salon.wish(cut, mike, date + "T10:00").put("customer", ann);
    List<JsonObject> booked =
        items(owner.post("/v1/series", wish.mergeIn(json(pattern))).expect(201), "appointments");
    NODE.awaitSent();
    return booked.stream().map(one -> one.getString("id")).toList();
  }

  private void step(String id, String action) {
    salon.step(id, action).expect(200);
    NODE.awaitSent();
  }

  private void move(String id, String time, String stylist) {
    owner
        .post(
            "/v1/appointments/" + id + "/reschedule",
            JsonObject.of("start", salon.at(time), "stylistId", stylist))
        .expect(200);
    NODE.awaitSent();
  }

  private static void pass(Duration time) {
    NODE.clock.advance(time);
    NODE.awaitSent();
  }

  /** What a calendar should show of these bookings: all, or one stylist's. */
  private List<String> entries(List<String> ids, String stylist) {
    return ids.stream()
        .map(salon::read)
        .filter(one -> !one.getString("status").equals("cancelled"))
        .filter(one -> stylist == null || one.getJsonArray("stylistIds").contains(stylist))
        .map(
            one ->
                OffsetDateTime.parse(one.getString("start")).toInstant()
                    + (one.getString("status").equals("requested")
                        ? " 60 TENTATIVE"
                        : " 60 CONFIRMED"))
        .sorted()
        .toList();
  }

  private List<String> statuses() {
    return items(owner.get("/v1/messages"), "items").stream()
        .filter(line -> line.getString("party").equals("customer"))
        .map(line -> line.getString("step") + " " + line.getString("status"))
        .toList();
  }

  private static List<String> calendarOf(String address) {
    return CalendarApp.after(SERVER.to(address));
  }

  private static String text(String address, int index) {
    return Mailbox.part(SERVER.to(address).get(index), "text/plain");
  }

  private static List<String> headlines(String address) {
    return SERVER.to(address).stream()
        .map(mail -> Mailbox.header(mail, "Subject").replaceFirst(":.*", ""))
        .toList();
  }
}
