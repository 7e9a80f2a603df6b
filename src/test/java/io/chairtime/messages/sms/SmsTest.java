package io.chairtime.messages.sms;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.Browser;
import io.chairtime.testing.Client;
import io.chairtime.testing.FakeTwilio;
import io.chairtime.testing.FakeTwilio.Text;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Texts to customers, through a stand-in for Twilio. The clock only moves forward here. */
class SmsTest {
  private static final ZoneId ZONE = ZoneId.of("America/New_York");
  private static final FakeTwilio TWILIO = new FakeTwilio();
  private static final Mailbox MAILBOX = new Mailbox();
  private static final TestNode NODE = new TestNode(MAILBOX.providers(TWILIO.flags()));
  private static final AtomicInteger PHONES = new AtomicInteger(101);

  private final Salon salon = NODE.aShop("{'timeZone':'America/New_York','autoConfirm':true}");
  private final Client owner = salon.client();
  private final String cut = salon.aService(30, salon.aStylist(Salon.everyDay("06:00", "23:00")));
  private final String phone = aPhone();
  private final String email = TestAccounts.anEmail();
  private final LocalDate date = LocalDate.ofInstant(NODE.clock.instant(), ZONE).plusDays(3);

  @AfterAll
  static void stop() {
    NODE.close();
    MAILBOX.close();
    TWILIO.close();
  }

  @Test
  void aTextNamesTheShopTheTimeAndTheLinkButNothingThatWasTyped() {
    String id = book(phone.replace("+1212", "+1 (212) "), "10:00");
    NODE.awaitSent();

    assertThat(TWILIO.textsTo(phone))
        .singleElement()
        .extracting(Text::body)
        .asString()
        .startsWith("Main Street: Confirmed. Cut, ")
        .containsPattern(" 10:00 E[SD]T\\. ")
        .contains(salon.read(id).getString("trackingUrl") + "\nReply STOP")
        .doesNotContain("Ann");
    assertThat(log(id)).containsExactly("confirmed sms sent");
  }

  @Test
  void aNationalNumberIsTextedUnderTheShopsCountryCode() {
    book(phone.replace("+1212", "(212) "), "10:00");
    NODE.awaitSent();

    assertThat(TWILIO.textsTo(phone)).hasSize(1);
  }

  @Test
  void aReminderGoesToACorrectedNumber() {
    String customer = salon.read(book(aPhone(), "10:00")).getJsonObject("customer").getString("id");
    NODE.awaitSent();
    owner.patch("/v1/customers/" + customer, JsonObject.of("phone", phone)).expect(200);

    moveClockTo(date.minusDays(1), "11:00");

    assertThat(TWILIO.textsTo(phone))
        .singleElement()
        .extracting(Text::body)
        .asString()
        .contains("Reminder");
  }

  @Test
  void callbacksInAnyOrderEndInTheLastState() {
    List<List<String>> orders =
        List.of(
            List.of("sent", "delivered", "delivered"),
            List.of("delivered", "sent", "queued"),
            List.of("undelivered", "sent", "sending"),
            List.of("sent", "failed", "a_future_status"));
    List<String> ids = new ArrayList<>();
    for (int i = 0; i < orders.size(); i++) ids.add(book(phone, "1" + i + ":00"));
    NODE.awaitSent();

    for (int i = 0; i < orders.size(); i++) {
      String link = salon.read(ids.get(i)).getString("trackingUrl");
      Text text =
          TWILIO.textsTo(phone).stream().filter(one -> one.body().contains(link)).toList().get(0);
      for (String status : orders.get(i))
        TWILIO.report(text, status, status.matches("failed|undelivered") ? 30006 : 0);
    }

    assertThat(ids.stream().flatMap(id -> log(id).stream()))
        .containsExactly(
            "confirmed sms delivered",
            "confirmed sms delivered",
            "confirmed sms failed",
            "confirmed sms failed");
    assertThat(detail(ids.get(2))).contains("landline", "30006");
  }

  @Test
  void aCallbackCountsBeforeTheAnswerAndInPlaceOfALostOne() {
    String other = aPhone();
    Runnable answer = TWILIO.delayNextAnswer(phone);
    TWILIO.loseNextAnswer(other);
    String early = book(phone, "10:00");
    String lost = book(other, "11:00");

    await().until(() -> !TWILIO.textsTo(phone).isEmpty());
    TWILIO.report(TWILIO.textsTo(phone).get(0), "delivered", 0);
    answer.run();
    NODE.awaitSent();
    assertThat(log(lost)).containsExactly("confirmed sms pending");
    TWILIO.report(TWILIO.textsTo(other).get(0), "sent", 0);
    NODE.clock.advance(Duration.ofSeconds(10));
    NODE.awaitSent();

    assertThat(log(early)).containsExactly("confirmed sms delivered");
    assertThat(log(lost)).containsExactly("confirmed sms sent");
    assertThat(TWILIO.requestsFor(other)).isEqualTo(1);
  }

  @Test
  void passingErrorsAreTriedAgainAndPermanentOnesAreNot() {
    int[][] errors = {{429, 20429}, {400, 21611}, {401, 20003}, {502, 0}, {400, 21614}};
    List<String> ids = new ArrayList<>();
    for (int i = 0; i < errors.length; i++) {
      String number = aPhone();
      TWILIO.refuseNext(number, errors[i][0], errors[i][1]);
      ids.add(book(number, "1" + i + ":00"));
    }
    NODE.awaitSent();
    assertThat(detail(ids.get(0))).isEqualTo("Twilio answered 429 with error 20429.");
    NODE.clock.advance(Duration.ofSeconds(10));
    NODE.awaitSent();

    assertThat(ids.subList(0, 4))
        .allSatisfy(id -> assertThat(log(id)).containsExactly("confirmed sms sent"));
    assertThat(log(ids.get(4))).containsExactly("confirmed sms failed");
    assertThat(detail(ids.get(4))).contains("21614", "Refused as the test asked");
  }

  @Test
  void onlyARequestThatTwilioSignedCounts() {
    String id = book(phone, "10:00");
    NODE.awaitSent();
    String url = NODE.node().url() + "/webhooks/twilio";
    String callback = TWILIO.textsTo(phone).get(0).form().get("StatusCallback");
    Map<String, String> stop = FakeTwilio.aReply(phone, "STOP");
    Map<String, String> failed = Map.of("MessageStatus", "failed");

    FakeTwilio.post(url, stop, null).expect(403);
    FakeTwilio.post(url, stop, FakeTwilio.signature("another-token", url, stop)).expect(403);
    FakeTwilio.post(url, stop, FakeTwilio.signature(url, FakeTwilio.aReply(phone, "Hi")))
        .expect(403);
    FakeTwilio.post(callback, failed, FakeTwilio.signature(callback + "0", failed)).expect(403);
    FakeTwilio.post(url, Map.of("%zz", ""), "any").expect(400);
    FakeTwilio.post(
            url + "?message=987654321",
            failed,
            FakeTwilio.signature(url + "?message=987654321", failed))
        .expect(200);
    salon.step(id, "cancel").expect(200);
    NODE.awaitSent();

    assertThat(log(id)).containsExactly("cancelled sms sent", "confirmed sms sent");
  }

  @Test
  void stopEndsTextsUntilStartAndEmailTakesOver() {
    pick("{'customers':['sms','email']}");
    Map<String, String> stop = FakeTwilio.aReply(phone, " Stop. ");
    assertThat(TWILIO.send(NODE, stop)).endsWith("<Response></Response>");
    String onlyPhone = book(phone, "10:00");
    String withEmail = bookWithEmail(phone, "11:00");
    NODE.awaitSent();
    assertThat(TWILIO.requestsFor(phone)).isZero();
    assertThat(detail(onlyPhone)).contains("STOP");
    assertThat(log(withEmail)).containsExactly("confirmed email sent");

    TWILIO.reply(NODE, phone, "start");
    TWILIO.send(NODE, stop);
    TWILIO.reply(NODE, phone, "Please stop by at ten");
    String after = bookWithEmail(phone, "12:00");
    NODE.awaitSent();
    assertThat(log(after)).containsExactly("confirmed sms sent");
    assertThat(MAILBOX.to(email)).hasSize(1);
  }

  @Test
  void aStopInAnotherLanguageHoldsBackATextThatWasWaiting() {
    TWILIO.refuseNext(phone, 429, 20429);
    String id = book(phone, "10:00");
    NODE.awaitSent();
    Map<String, String> stop = FakeTwilio.aReply(phone, "Arrêt");
    stop.put("OptOutType", "STOP");
    TWILIO.send(NODE, stop);
    NODE.clock.advance(Duration.ofSeconds(10));
    NODE.awaitSent();

    assertThat(log(id)).containsExactly("confirmed sms failed");
    assertThat(TWILIO.requestsFor(phone)).isEqualTo(1);
  }

  @Test
  void error21610CountsAsAStopForThirtyDays() {
    TWILIO.optOutSilently(phone, true);
    String first = book(phone, "10:00");
    NODE.awaitSent();
    TWILIO.optOutSilently(phone, false);
    book(phone, "11:00");
    NODE.awaitSent();
    assertThat(detail(first)).contains("STOP", "21610");
    assertThat(TWILIO.requestsFor(phone)).isEqualTo(1);

    NODE.clock.advance(Duration.ofDays(30));
    salon
        .bookFor(JsonObject.of("name", "Ann", "phone", phone), cut, date.plusDays(30) + "T10:00")
        .expect(201);
    NODE.awaitSent();
    assertThat(TWILIO.textsTo(phone)).hasSize(1);
  }

  @Test
  void aLateReportOf21610DoesNotUndoAStart() {
    String id = book(phone, "10:00");
    NODE.awaitSent();
    NODE.clock.advance(Duration.ofSeconds(1));
    TWILIO.reply(NODE, phone, "START");
    TWILIO.report(TWILIO.textsTo(phone).get(0), "failed", 21610);
    salon.step(id, "cancel").expect(200);
    NODE.awaitSent();

    assertThat(log(id)).containsExactly("cancelled sms sent", "confirmed sms failed");
  }

  @Test
  void aShopTextsOnlyTheCountriesThatItNames() {
    String london = "+447700900123";
    String jamaica = "+18765550123";
    String toronto = "+14165550123";
    List<String> refused =
        List.of(
            book(london, "10:00"),
            book(jamaica, "11:00"),
            book(toronto, "12:00"),
            book("+1 900 555 0123", "13:00"),
            book("555 0199", "14:00"));
    NODE.awaitSent();
    assertThat(refused)
        .map(this::detail)
        .containsExactly(
            "The number's country, GB, is not in the shop's smsCountries.",
            "The number's country, JM, is not in the shop's smsCountries.",
            "The number's country, CA, is not in the shop's smsCountries.",
            "The number is a paid service.",
            "The number has no country code.");

    owner.patch(salon.path(), json("{'smsCountries':['CA','GB']}")).expect(200);
    refused.forEach(id -> salon.step(id, "cancel").expect(200));
    book(phone, "15:00");
    NODE.awaitSent();
    assertThat(List.of(london, jamaica, toronto, phone))
        .map(TWILIO::requestsFor)
        .containsExactly(1L, 0L, 1L, 0L);
  }

  @Test
  void aNumberGetsTwentyTextsADayFromACompany() {
    book(phone, "07:00");
    NODE.awaitSent();
    TWILIO.report(TWILIO.textsTo(phone).get(0), "undelivered", 30005);
    for (int i = 0; i < 20; i++) book(phone, "%02d:%02d".formatted(8 + i / 2, i % 2 * 30));
    NODE.awaitSent();

    assertThat(TWILIO.textsTo(phone)).hasSize(20);
    assertThat(items(owner.get("/v1/messages"), "items").get(0).getString("detail"))
        .isEqualTo("The limit is 20 texts to a number in 24 hours.");
  }

  @Test
  void aCustomerIsToldOnTheFirstChannelThatReachesThem() {
    String usual = bookWithEmail(phone, "10:00");
    NODE.awaitSent();
    assertThat(log(usual)).containsExactlyInAnyOrder("confirmed email sent", "confirmed sms sent");

    pick("{'customers':['whatsapp','email','sms'],'reminders':['sms','email']}");
    String both = bookWithEmail(phone, "11:00");
    String onlyPhone = book(phone, "12:00");
    String abroad = bookWithEmail("+447700900124", "13:00");
    moveClockTo(date.minusDays(1), "13:00");
    assertThat(log(both)).containsExactly("reminder sms sent", "confirmed email sent");
    assertThat(log(onlyPhone)).containsExactly("reminder sms sent", "confirmed sms sent");
    assertThat(log(abroad)).containsExactly("reminder email sent", "confirmed email sent");

    JsonObject unmailable =
        JsonObject.of("name", "José", "email", "josé@example.com", "phone", aPhone());
    String accented = salon.bookFor(unmailable, cut, date + "T17:00").id();
    NODE.awaitSent();
    assertThat(log(accented)).containsExactly("confirmed sms sent");

    pick("{'customers':['sms','email']}");
    owner.patch(salon.path(), json("{'smsCountries':['GB']}")).expect(200);
    String landline = bookWithEmail("+44 20 7946 0123", "15:00");
    NODE.awaitSent();
    assertThat(log(landline)).containsExactly("confirmed email sent");
    String onlyLandline = book("+44 20 7946 0124", "16:00");
    NODE.awaitSent();
    assertThat(detail(onlyLandline)).isEqualTo("The number is a landline.");

    pick("{'customers':[]}");
    String untold = bookWithEmail(phone, "14:00");
    NODE.awaitSent();
    assertThat(log(untold)).isEmpty();
  }

  @Test
  void aReminderWaitsOutTheQuietHoursUnlessThatIsTooLate() {
    pick("{'customers':['sms','email']}");
    owner.patch(salon.path(), json("{'reminderMinutes':600}")).expect(200);
    String justBefore = book(phone, "06:30");
    String tooEarly = book(phone, "07:30");
    String byEmail = bookWithEmail(phone, "08:00");
    String waits = book(phone, "09:00");
    String cancelled = book(phone, "09:30");
    moveClockTo(date.minusDays(1), "20:30");
    assertThat(log(justBefore)).startsWith("reminder sms sent");
    assertThat(TWILIO.textsTo(phone).get(5).form()).containsEntry("ValidityPeriod", "1800");

    moveClockTo(date, "07:29");
    assertThat(log(tooEarly)).startsWith("reminder sms outdated");
    assertThat(log(byEmail)).startsWith("reminder email sent");
    assertThat(log(waits)).startsWith("reminder sms pending");
    salon.step(cancelled, "cancel").expect(200);
    NODE.awaitSent();
    assertThat(log(cancelled)).startsWith("cancelled sms sent", "reminder sms outdated");

    moveClockTo(date, "08:00");
    assertThat(log(waits)).startsWith("reminder sms sent");
    assertThat(TWILIO.textsTo(phone))
        .filteredOn(text -> text.body().contains("Reminder"))
        .hasSize(2);
  }

  @Test
  void aReplyOfCConfirmsTheRemindedVisitUntilItMoves() {
    owner.patch(salon.path(), json("{'autoConfirm':false}")).expect(200);
    String first = book(phone, "10:00");
    String second = book(phone, "10:30");
    String someoneElse = book(aPhone(), "11:00");
    moveClockTo(date.minusDays(1), "11:00");
    String nextWeek =
        salon
            .bookFor(JsonObject.of("name", "Ann", "phone", phone), cut, date.plusDays(7) + "T10:00")
            .id();
    NODE.awaitSent();
    assertThat(TWILIO.textsTo(phone).get(2).body()).contains("Reminder", "Reply C to confirm.");

    assertThat(TWILIO.reply(NODE, aPhone(), "C")).doesNotContain("<Message>");
    assertThat(TWILIO.reply(NODE, phone, "Can I come later?")).doesNotContain("<Message>");
    assertThat(TWILIO.reply(NODE, phone, "c\n")).contains("<Message>Thank you.", "10:00");
    assertThat(TWILIO.reply(NODE, phone, "C")).doesNotContain("<Message>");
    NODE.awaitSent();

    assertThat(List.of(first, second, someoneElse, nextWeek))
        .map(this::isComing)
        .containsExactly(true, true, false, false);
    assertThat(salon.statusOf(first)).isEqualTo("requested");
    assertThat(TWILIO.textsTo(phone)).hasSize(5);
    assertThat(items(owner.get("/v1/appointments/" + first + "/history"), "items"))
        .filteredOn(entry -> entry.getString("actor").equals("sms"))
        .hasSize(1);
    salon.move(first, date + "T15:00").expect(200);
    assertThat(isComing(first)).isFalse();
  }

  @Test
  void aTextAndTheAnswerToItsReplyAreInTheCustomersLanguage() {
    salon
        .bookFor(
            JsonObject.of("name", "Ana", "phone", phone, "language", "pt"), cut, date + "T10:00")
        .id();
    NODE.awaitSent();

    assertThat(TWILIO.textsTo(phone).get(0).body()).contains("Confirmado", "Responda STOP");
    assertThat(TWILIO.reply(NODE, phone, "C")).contains("<Message>Agradecemos.");
  }

  @Test
  void aReplyOfCConfirmsEveryAppointmentOfOneText() {
    JsonObject first = salon.hold(cut, null, date + "T10:00").expect(201).json();
    String order = first.getString("orderId");
    String second = salon.holdIn(order, cut, null, date + "T10:30").id();
    JsonObject customer = JsonObject.of("name", "Ann", "phone", phone);
    owner.post("/v1/orders/" + order + "/submit", JsonObject.of("customer", customer)).expect(200);
    NODE.awaitSent();

    TWILIO.reply(NODE, phone, "C");

    assertThat(TWILIO.textsTo(phone)).hasSize(1);
    assertThat(List.of(first.getString("id"), second)).allMatch(this::isComing);
  }

  @Test
  void release1FindsNoTextInALogAndErasureLeavesNone() {
    String id = bookWithEmail(phone, "10:00");
    salon.step(id, "cancel").expect(200);
    NODE.awaitSent();
    String company = owner.get("/v1/company").json().getString("id");

    // Release 1 reads these two, and fails on the name of a channel that it does not know.
    assertThat(
            NODE.database.query(
                "select distinct channel from messages where company_id = %s", company))
        .containsExactly("EMAIL");
    assertThat(NODE.database.count("missing_channels where 'SMS' = any(channels)")).isZero();

    assertThat(NODE.database.everything()).contains(phone);
    String customer = salon.read(id).getJsonObject("customer").getString("id");
    owner.post("/v1/customers/" + customer + "/erase", null).expect(200, 204);
    assertThat(NODE.database.everything()).doesNotContain(phone);
  }

  @Test
  void theDeskShowsWhoIsComingAndEditsTheSettings() throws IOException {
    moveClockTo(date, "09:00");
    book(phone, "10:00");
    NODE.awaitSent();
    TWILIO.reply(NODE, phone, "C");

    Browser desk = Browser.at(NODE, Browser.DESKTOP).asOwnerOf(owner).sees("Coming");
    desk.press("Ann").sees("Said so by text").inspect("desk-coming");
    desk.open("/desk?shops#shops").press("Channels").sees("Not set up on this server: WhatsApp.");
    desk.type("Tell customers by", "SMS, or else Email").inspect("desk-channels");
    desk.press("Save").sees("Saved.").press("Texts").type("Text numbers in", "us, ca");
    desk.type("No reminders from", "20:00").inspect("desk-texts").press("Save").seesNo("Until");

    assertThat(owner.get("/v1/company/channels").json())
        .isEqualTo(
            json("{'customers':['sms','email'],'reminders':null,'available':['email','sms']}"));
    JsonObject shop = owner.patch(salon.path(), json("{'timeZone':'America/Toronto'}")).json();
    assertThat(shop.getString("country")).isEqualTo("CA");
    assertThat(shop.getJsonArray("smsCountries")).containsExactly("US", "CA");
    assertThat(shop.getJsonObject("quietHours")).isEqualTo(json("{'start':'20:00','end':'08:00'}"));
  }

  private static String aPhone() {
    return "+12125550" + PHONES.getAndIncrement();
  }

  private String book(String number, String time) {
    return salon
        .bookFor(JsonObject.of("name", "Ann", "phone", number), cut, date + "T" + time)
        .id();
  }

  private String bookWithEmail(String number, String time) {
    JsonObject customer = JsonObject.of("name", "Ann", "phone", number, "email", email);
    return salon.bookFor(customer, cut, date + "T" + time).id();
  }

  private void pick(String channels) {
    owner.patch("/v1/company/channels", json(channels)).expect(200);
  }

  /** Returns when the reminders that are then due have been attempted. */
  private void moveClockTo(LocalDate day, String time) {
    NODE.awaitSent();
    NODE.clock.set(salon.at(day + "T" + time));
    await()
        .until(
            () ->
                NODE.database.count("reminder_clock where due_at = '" + NODE.clock.instant() + "'")
                    == 1);
    NODE.awaitSent();
  }

  private boolean isComing(String id) {
    return salon.read(id).getString("attendanceConfirmedAt") != null;
  }

  /** The booking's messages, the latest first. */
  private List<String> log(String id) {
    return items(owner.get("/v1/messages?appointmentId=" + id), "items").stream()
        .map(
            line ->
                String.join(
                    " ",
                    line.getString("step"),
                    line.getString("channel"),
                    line.getString("status")))
        .toList();
  }

  private String detail(String id) {
    return items(owner.get("/v1/messages?appointmentId=" + id), "items").get(0).getString("detail");
  }
}
