package io.chairtime.booking;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static io.chairtime.testing.Salon.everyDay;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinds of fault that have been reported against other booking systems. */
class KnownFaultsTest {
  private final TestNode node = TestNode.shared();

  @ParameterizedTest
  @CsvSource({"2027-03-14, 2027-03-14T15:00:00-05:00", "2027-11-07, 2027-11-07T15:00:00-06:00"})
  void aClockChangeDayKeepsItsWallClockHours(String date, String start) {
    Salon salon = node.aShop("{'timeZone':'America/Chicago','maxAdvanceDays':365}");
    String cut =
        salon.aService(
            90, salon.aStylist("{'weekly':{'sunday':[{'start':'15:00','end':'16:30'}]}}"));
    assertThat(salon.openings(cut, date, date, ""))
        .extracting(opening -> opening.getString("start"))
        .containsExactly(start);
    String inUtc = OffsetDateTime.parse(start).toInstant().toString();
    assertThat(salon.book(cut, ANYONE, inUtc).json().getString("start")).isEqualTo(start);
  }

  @Test
  void aShiftAcrossAClockChangeHasTheHoursThatReallyPass() {
    Salon salon =
        node.aShop("{'timeZone':'America/New_York','maxAdvanceDays':365,'slotMinutes':60}");
    String cut = salon.aService(60, salon.aStylist(everyDay("00:00", "04:00")));
    assertThat(salon.starts(cut, "2027-03-14")).containsExactly("00:00", "01:00", "03:00");
    salon.book(cut, ANYONE, "2027-11-07T01:00:00-04:00").expect(201);
    assertThat(salon.starts(cut, "2027-11-07")).containsExactly("00:00", "01:00", "02:00", "03:00");
  }

  @Test
  void noticeThatEndsOnAClockChangeDayLeavesTheNextDayWhole() {
    node.clock.set("2027-03-07T18:00:00-05:00");
    Salon salon = node.aShop("{'timeZone':'America/New_York','minNoticeMinutes':10080}");
    String cut = salon.aService(60, salon.aStylist());
    assertThat(salon.openings(cut, "2027-03-07", "2027-03-15", "").get(0).getString("start"))
        .isEqualTo("2027-03-15T09:00:00-04:00");
  }

  @Test
  void noticeReachesAcrossDays() {
    node.clock.set("2027-03-01T15:00:00Z");
    Salon salon = node.aShop("{'minNoticeMinutes':1440}");
    String cut = salon.aService(60, salon.aStylist());
    assertThat(salon.starts(cut, MONDAY)).isEmpty();
    assertThat(salon.starts(cut, "2027-03-02")).containsExactly("15:00", "15:30", "16:00");
    assertThat(outcome(salon.hold(cut, ANYONE, "2027-03-02T14:30"))).isEqualTo("too_soon");
  }

  @Test
  void aBookingOverMidnightTakesBothDays() {
    Salon salon = node.aShop("{}");
    String stylist = salon.aStylist("{'weekly':{'monday':[{'start':'22:30','end':'02:00'}]}}");
    String cut = salon.aService(60, stylist);
    assertThat(salon.starts(cut, MONDAY)).containsExactly("22:30", "23:00", "23:30");
    assertThat(salon.starts(cut, "2027-03-02")).containsExactly("00:00", "00:30", "01:00");
    salon.book(cut, stylist, "23:30").expect(201);
    assertThat(salon.starts(cut, "2027-03-02")).containsExactly("00:30", "01:00");
    assertThat(outcome(salon.hold(cut, stylist, "2027-03-02T00:00"))).isEqualTo("slot_taken");
    assertThat(salon.day(stylist, MONDAY, 60))
        .extracting(slot -> slot.getString("reason"))
        .containsExactly(null, null, "taken", "taken", null, null, null);
  }

  @Test
  void aClaimRefusedAfterMidnightLeavesNothingBeforeIt() {
    Salon salon = node.aShop("{}");
    String stylist = salon.aStylist(everyDay("22:00", "02:00"));
    String half = salon.aService(30, stylist);
    salon.book(half, stylist, "2027-03-02T00:00").expect(201);
    assertThat(outcome(salon.hold(salon.aService(60, stylist), stylist, "23:30")))
        .isEqualTo("slot_taken");
    assertThat(outcome(salon.hold(half, stylist, "23:30"))).isEqualTo("ok");
  }

  @Test
  void theGridBeginsWithTheShift() {
    Salon salon = node.aShop("{'slotMinutes':60}");
    String cut = salon.aService(60, salon.aStylist(everyDay("17:30", "22:00")));
    assertThat(salon.starts(cut, MONDAY)).containsExactly("17:30", "18:30", "19:30", "20:30");
    assertThat(outcome(salon.hold(cut, ANYONE, "18:00"))).isEqualTo("off_grid");
    assertThat(outcome(salon.hold(cut, ANYONE, "2027-03-01T17:30:01Z"))).isEqualTo("off_grid");
  }

  @Test
  void anOddLengthIsNotRounded() {
    Salon salon = node.aShop("{'slotMinutes':15}");
    String stylist = salon.aStylist(everyDay("14:45", "19:00"));
    assertThat(salon.book(salon.aService(179, stylist), stylist, "14:45").json().getString("end"))
        .isEqualTo("2027-03-01T17:44:00Z");
    assertThat(salon.starts(salon.aService(15, stylist), MONDAY)).startsWith("17:45");
  }

  @Test
  void anOverrideOpensADayOff() {
    Salon salon = node.aShop("{}");
    String cut =
        salon.aService(
            60, salon.aStylist("{'overrides':{'2027-03-06':[{'start':'10:00','end':'14:00'}]}}"));
    assertThat(salon.openings(cut, MONDAY, "2027-03-31", ""))
        .hasSize(7)
        .allMatch(opening -> opening.getString("start").startsWith("2027-03-06"));
  }

  @Test
  void wholeDaysOffEachWeekLeaveTheOtherDayOpen() {
    Salon salon = node.aShop("{'timeZone':'Europe/Helsinki'}");
    String off =
        "{'breaks':[{'days':['monday','tuesday','wednesday','friday','saturday','sunday'],'start':'00:00','end':'24:00'}]}";
    String cut =
        salon.aService(
            480, salon.aStylist(json(everyDay("09:00", "17:00")).mergeIn(json(off)).encode()));
    assertThat(salon.openings(cut, "2027-03-15", "2027-04-11", ""))
        .extracting(opening -> opening.getString("start"))
        .containsExactly(
            "2027-03-18T09:00:00+02:00",
            "2027-03-25T09:00:00+02:00",
            "2027-04-01T09:00:00+03:00",
            "2027-04-08T09:00:00+03:00");
  }

  @Test
  void buffersMayLieOutsideHoursButNotOnEachOther() {
    Salon salon = node.aShop("{'slotMinutes':5}");
    String cut =
        salon.aService(
            "{'durationMinutes':60,'bufferBeforeMinutes':15,'bufferAfterMinutes':10}",
            salon.aStylist(everyDay("09:00", "16:00")));
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00").endsWith("15:00");
    salon.book(cut, ANYONE, "09:00").expect(201);
    assertThat(salon.starts(cut, MONDAY)).startsWith("10:25");
  }

  @ParameterizedTest
  @CsvSource({"10, 10:00, 10:30", "1000, 10:00, 10:30", "200, 23:30, 2027-03-02T00:00"})
  void ofOverlappingClaimsAtOnceExactlyOneWins(int count, String first, String second) {
    Salon salon = node.aShop("{}");
    String stylist = salon.aStylist(everyDay("00:00", "24:00"));
    String cut = salon.aService(60, stylist);
    List<Answer> answers =
        Concurrently.atOnce(
            count,
            i ->
                salon
                    .client()
                    .raw()
                    .post(
                        i % 3 == 0 ? "/v1/appointments" : "/v1/holds",
                        salon.wish(cut, stylist, i % 2 == 0 ? first : second)));
    assertThat(
            answers.stream().collect(Collectors.groupingBy(Client::outcome, Collectors.counting())))
        .isEqualTo(Map.of("ok", 1L, "slot_taken", count - 1L));
  }

  @Test
  void aRaceForAnyoneFillsEachStylistOnce() {
    Salon salon = node.aShop("{}");
    String[] stylists = {salon.aStylist(), salon.aStylist()};
    String cut = salon.aService(60, stylists);
    List<Answer> answers = Concurrently.atOnce(3, i -> salon.book(cut, ANYONE, "10:00"));
    assertThat(answers)
        .extracting(
            answer ->
                answer.status() == 201
                    ? answer.json().getJsonArray("stylistIds").getString(0)
                    : outcome(answer))
        .containsExactlyInAnyOrder(stylists[0], stylists[1], "slot_taken");
  }

  @Test
  void aMoveOntoItselfIsOfferedAndAcceptedWithOneEvent() {
    Salon salon = node.aShop("{'slotMinutes':15}");
    String cut = salon.aService(60, salon.aStylist());
    String id = salon.book(cut, ANYONE, "11:30").id();
    assertThat(salon.starts(cut, MONDAY)).doesNotContain("11:45");
    assertThat(salon.openings(cut, MONDAY, MONDAY, "&appointmentId=" + id))
        .extracting(Salon::timeOfDay)
        .contains("11:45");
    assertThat(salon.move(id, "11:45").id()).isEqualTo(id);
    assertThat(salon.starts(cut, MONDAY)).containsSequence("10:45", "12:45");
    assertThat(
            node.database.query(
                "select type from events where appointment_id = %s order by id", id))
        .containsExactly("appointment.created", "appointment.rescheduled");
  }

  @Test
  void otherScriptsAreStoredFoundAndShownUnchanged() {
    Salon salon = node.aShop("{'name':'Перукарня'}");
    String cut = salon.aService("{'name':'Стрижка','durationMinutes':30}", salon.aStylist());
    JsonObject olena = json("{'name':'Олена «A»; 💇','email':'olena@приклад.example'}");
    String id =
        salon
            .client()
            .post("/v1/appointments", salon.wish(cut, ANYONE, "10:00").put("customer", olena))
            .id();
    assertThat(salon.client().get("/v1/services/" + cut).json().getString("name"))
        .isEqualTo("Стрижка");
    assertThat(salon.client().get("/v1/appointments/" + id).json().getJsonObject("customer"))
        .containsAll(olena);
    assertThat(
            Client.items(
                salon.client().get("/v1/customers?name=" + URLEncoder.encode("олена", UTF_8)),
                "items"))
        .singleElement()
        .satisfies(found -> assertThat(found).containsAll(olena));
  }

  @ParameterizedTest
  @CsvSource({
    "phone, +52 81 5555 0123, +528155550123, true",
    "phone, +44 (0)20 7946 0958, 0044 20-7946-0958, true",
    "phone, (212) 555-0123, 212.555.0123, true",
    "phone, +1 212 555 0123, +1 212 555 0124, false",
    "email, Ann@Example.com, ' ann@example.COM', true",
    "email, ann@example.com, ann+2@example.com, false"
  })
  void aCustomerIsFoundAgainHoweverTheyType(
      String field, String first, String second, boolean same) {
    Salon salon = node.aShop("{}");
    String cut = salon.aService(30, salon.aStylist());
    BiFunction<String, String, JsonObject> book =
        (time, contact) ->
            salon
                .client()
                .post(
                    "/v1/appointments",
                    salon
                        .wish(cut, ANYONE, time)
                        .put("customer", JsonObject.of("name", "At " + time, field, contact)))
                .json()
                .getJsonObject("customer");
    JsonObject earlier = book.apply("10:00", first);
    JsonObject later = book.apply("11:00", second);
    assertThat(later.getString("id").equals(earlier.getString("id"))).isEqualTo(same);
    assertThat(later.getString(field)).isEqualTo(second);
    assertThat(
            Client.items(
                salon
                    .client()
                    .get("/v1/customers?" + field + "=" + URLEncoder.encode(first, UTF_8)),
                "items"))
        .containsExactly(earlier.putNull("notes").put("barred", false));
  }
}
