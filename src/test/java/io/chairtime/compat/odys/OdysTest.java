package io.chairtime.compat.odys;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.assertShape;
import static io.chairtime.testing.JsonShape.objects;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OdysTest {
  private final TestNode node = TestNode.shared();
  private final TestAccounts people = new TestAccounts(node);
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final String slug = owner.get("/v1/stylists/" + mike).json().getString("slug");

  @Test
  void aPageShowsHoursAndWhatIsTakenAndNothingElse() {
    assertThat(book(slug, "10:00", "+15550100001").expect(200).json())
        .isEqualTo(json("{'success':true}"));
    salon.step(salon.book(cut, mike, "12:00").id(), "reject").expect(200);
    JsonObject page =
        node.anonymous().raw().get("/api/booking?date=2027-03-01&slug=" + slug).expect(200).json();

    assertShape(
        page, "professional.name:string professional.slug:string professional.email:missing");
    assertThat(objects(page.getJsonArray("rules")))
        .hasSize(7)
        .startsWith(json("{'dayOfWeek':0,'startTime':'09:00','endTime':'17:00'}"));
    assertThat(page.getJsonArray("existingAppointments"))
        .containsExactly(
            json("{'startsAt':'2027-03-01T10:00:00Z','endsAt':'2027-03-01T11:00:00Z'}"));
    assertShape(
        node.anonymous().raw().get("/api/booking?date=2027-03-01&slug=nobody").expect(404).json(),
        "error:string");
  }

  @Test
  void aNightShiftIsSplitAtItsBreakAfterMidnight() {
    salon
        .schedule(
            mike,
            """
            {'weekly':{'monday':[{'start':'20:00','end':'04:00'}]},
             'breaks':[{'days':['tuesday'],'start':'00:30','end':'01:30'}]}\
            """)
        .expect(200);

    assertThat(rulesOn("2027-03-01")).containsExactly("1 20:00-00:30", "2 01:30-04:00");
    assertThat(rulesOn("2027-03-02")).isEqualTo(rulesOn("2027-03-01"));
    book(slug, "2027-03-02T00:30", "+15550100001").expect(409);
    book(slug, "2027-03-02T01:30", "+15550100001").expect(200);
  }

  @Test
  void whatIsTakenAfterMidnightIsListedWithTheShiftThatOffersIt() {
    salon.schedule(mike, Salon.everyDay("20:00", "04:00")).expect(200);
    salon.book(cut, mike, "2027-03-02T02:00").expect(201);
    salon.book(cut, mike, "2027-03-02T21:00").expect(201);

    assertThat(items(pageOn("2027-03-01"), "existingAppointments"))
        .containsExactly(
            json("{'startsAt':'2027-03-02T02:00:00Z','endsAt':'2027-03-02T03:00:00Z'}"));
  }

  @Test
  void theRulesHaveTheDatesOwnHoursAndOnlyTheServicesWeekdays() {
    owner.patch("/v1/services/" + cut, json("{'weekdays':['monday','tuesday']}")).expect(200);
    salon
        .schedule(
            mike,
            json(Salon.everyDay("00:00", "24:00"))
                .put("overrides", json("{'2027-03-02':[{'start':'10:00','end':'12:00'}]}"))
                .encode())
        .expect(200);

    assertThat(rulesOn("2027-03-01")).containsExactly("1 00:00-24:00", "2 00:00-24:00");
    assertThat(rulesOn("2027-03-02")).containsExactly("1 00:00-24:00", "2 10:00-12:00");
  }

  @Test
  void aPageGoesWithItsCompany() {
    owner.delete("/v1/company").expect(204);

    assertThat(
            node.anonymous()
                .raw()
                .get("/api/booking?date=2027-03-01&slug=" + slug)
                .expect(404)
                .json())
        .isEqualTo(node.anonymous().raw().get("/api/booking?date=2027-03-01&slug=nobody").json());
  }

  @Test
  void badInputAConflictAndHasteAreEachRefused() {
    ApiClient visitor = node.anonymous().raw();
    assertShape(
        visitor.post("/api/booking", wish(slug, "10:00", "call me")).expect(400).json(),
        "error:string details.fieldErrors.clientPhone:array");
    assertThat(
            Stream.of("10:00", "10:30", "11:00", "12:00", "13:00")
                .map(
                    time ->
                        visitor.post("/api/booking", wish(slug, time, "+15550100001")).status()))
        .containsExactly(200, 409, 200, 200, 429);
    node.clock.advance(Duration.ofMinutes(10));
    visitor.post("/api/booking", wish(slug, "13:00", "+15550100001")).expect(200);
  }

  @Test
  void aKnownClientIsFoundAndNeverEdited() {
    book(slug, "10:00", "+15550100001").expect(200);
    node.anonymous()
        .raw()
        .post(
            "/api/booking",
            wish(slug, "11:00", "+15550100001")
                .put("clientName", "Eve")
                .put("clientEmail", "eve@example.com"))
        .expect(200);
    assertThat(items(owner.get("/v1/customers"), "items"))
        .singleElement()
        .satisfies(
            client ->
                assertThat(client.getMap())
                    .containsEntry("name", "Ann")
                    .containsEntry("email", null));
  }

  @Test
  void aProfessionalActsWithinWhatTheStatusAllows() {
    ApiClient pro = people.hire(owner, "{'role':'stylist','stylistId':'%s'}", mike).raw();
    String kept = salon.book(cut, mike, "09:00").id();
    String missed = salon.book(cut, mike, "10:00").id();
    String refused = salon.book(cut, mike, "11:00").id();

    assertThat(act(pro, kept, "confirm")).isEqualTo("confirmed authorized");
    assertThat(act(pro, kept, "paid")).isEqualTo("confirmed captured");
    assertThat(act(pro, missed, "confirm")).isEqualTo("confirmed authorized");
    assertThat(act(pro, refused, "reject")).isEqualTo("rejected refunded");
    assertThat(
            Stream.of("cancel", "complete", "paid", "no_show", "dance")
                .map(action -> act(pro, refused, action)))
        .containsOnly("400");
    node.awaitSent();
    assertThat(items(owner.get("/v1/messages?appointmentId=" + kept), "items"))
        .extracting(message -> message.getString("step"))
        .contains("confirmed", "paid");

    ApiClient browser = people.inBrowser(people.emailOf(people.hire(owner, "{'role':'owner'}")));
    node.clock.set("2027-03-01T11:00:00Z");
    assertThat(act(browser, kept, "complete")).isEqualTo("completed captured");
    assertThat(act(browser, missed, "no_show")).isEqualTo("no_show authorized");
  }

  @Test
  void aClientRegistersFindsTheirGuestBookingAndMayOnlyCancelIt() {
    String email = TestAccounts.anEmail();
    String id = salon.bookFor(JsonObject.of("name", "Ann", "email", email), cut, "10:00").id();
    ApiClient client = register("/auth/register", email, "client");
    ApiClient stranger = people.aCustomer(TestAccounts.anEmail()).raw();

    assertThat(
            List.of(
                act(stranger, id, "cancel"),
                act(stranger, id, "dance"),
                act(stranger, "77", "cancel")))
        .containsOnly("403");
    assertThat(act(node.anonymous().raw(), id, "cancel")).isEqualTo("401");
    assertThat(
            Stream.of("confirm", "reject", "paid", "complete", "no_show")
                .map(action -> act(client, id, action)))
        .containsOnly("403");
    assertThat(act(client, id, "dance")).isEqualTo("400");
    assertThat(act(client, id, "cancel")).isEqualTo("cancelled none");
  }

  @Test
  void aProfessionalGetsAPageAndTheFreePlansLimits() {
    ApiClient pro = register("/api/auth/register", TestAccounts.anEmail(), "professional");
    String page = items(pro.get("/v1/stylists"), "items").get(0).getString("slug");
    IntFunction<String> start = n -> "2027-03-0%dT%02d:00:00-03:00".formatted(1 + n / 8, 9 + n % 8);

    for (int n = 0; n < 10; n++) book(page, start.apply(n), "+1555010000" + n).expect(200);
    book(page, start.apply(10), "+15550100099").expect(403);
    for (int n = 10; n < 20; n++) book(page, start.apply(n), "+15550100001").expect(200);
    assertShape(book(page, start.apply(20), "+15550100001").expect(403).json(), "error:string");
  }

  @Test
  void registeringIsLimitedAndBadLinksLeadToTheLogin() {
    ApiClient visitor = node.anonymous().raw();
    for (int i = 0; i < 5; i++)
      assertShape(
          visitor.post("/auth/register", json("{'type':'client'}")).expect(400).json(),
          "error:string");
    assertThat(visitor.post("/auth/register", json("{}")).expect(429).json().getString("error"))
        .isEqualTo("Muitas tentativas de registro. Aguarde um momento.");
    assertThat(
            locationOf(
                visitor.with("X-Forwarded-Host", "evil.example").get("/auth/callback?code=wrong")))
        .isEqualTo("/login?error=auth");

    String email = people.emailOf(people.aCustomer(TestAccounts.anEmail()));
    node.anonymous().post("/v1/auth/forgot-password", JsonObject.of("email", email)).expect(202);
    String code = TestAccounts.tokenIn(people.lastMailTo(email));
    assertThat(locationOf(visitor.get("/auth/callback?type=recovery&code=" + code)))
        .isEqualTo("/reset-password#" + code);
  }

  /** Follows the link in the mail, and keeps the cookie. */
  private ApiClient register(String path, String email, String type) {
    ApiClient browser = node.anonymous().raw();
    assertThat(
            browser
                .post(
                    path,
                    JsonObject.of(
                        "email",
                        email,
                        "password",
                        TestAccounts.PASSWORD,
                        "name",
                        "Ann",
                        "type",
                        type))
                .expect(200)
                .json())
        .isEqualTo(json("{'success':true,'type':'%s','requiresEmailConfirmation':true}", type));
    Answer arrival =
        browser.get(
            "/auth/callback?type="
                + type
                + "&code="
                + TestAccounts.tokenIn(people.lastMailTo(email)));
    assertThat(locationOf(arrival)).isEqualTo("/auth/redirect");
    people.login(email, TestAccounts.PASSWORD).expect(200);
    return browser.with("Cookie", TestAccounts.cookieIn(arrival));
  }

  @Test
  void aNightShiftOffersOnlyItsPartOnTheServicesWeekday() {
    owner.patch("/v1/services/" + cut, json("{'weekdays':['tuesday']}")).expect(200);
    salon.schedule(mike, Salon.everyDay("20:00", "04:00")).expect(200);

    assertThat(rulesOn("2027-03-02")).containsExactly("2 00:00-04:00", "2 20:00-24:00");
  }

  private Answer pageOn(String date) {
    return node.anonymous().raw().get("/api/booking?date=" + date + "&slug=" + slug);
  }

  private List<String> rulesOn(String date) {
    return items(pageOn(date), "rules").stream()
        .map(
            rule ->
                rule.getInteger("dayOfWeek")
                    + " "
                    + rule.getString("startTime")
                    + "-"
                    + rule.getString("endTime"))
        .toList();
  }

  private String locationOf(Answer redirect) {
    return redirect
        .expect(307)
        .headers()
        .firstValue("location")
        .orElseThrow()
        .replace(node.node().url(), "");
  }

  private JsonObject wish(String professional, String time, String phone) {
    return JsonObject.of(
        "slug",
        professional,
        "startsAt",
        salon.at(time),
        "clientName",
        "Ann",
        "clientPhone",
        phone);
  }

  private Answer book(String professional, String time, String phone) {
    return node.anonymous().raw().post("/api/booking", wish(professional, time, phone));
  }

  private static String act(ApiClient who, String id, String action) {
    Answer answer = who.send("PATCH", "/api/appointments/" + id, JsonObject.of("action", action));
    return answer.status() == 200
        ? answer.json().getString("status") + " " + answer.json().getString("paymentStatus")
        : Integer.toString(answer.status());
  }
}
