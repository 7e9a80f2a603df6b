package io.chairtime.api;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Ics;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One row that cannot be read is left out, and everything around it goes on. */
class UnreadableRowsTest {
  private static final String NOT_JSON = "{\"particulars\":";
  private static final String WRONG_SHAPE = "{\"quantity\":\"many\"}";
  private static final Mailbox MAILBOX = new Mailbox();
  private static final StubServer ENDPOINT = new StubServer();
  private static final TestNode NODE =
      new TestNode(MAILBOX.providers("--webhook-networks", "127.0.0.1"));

  private Salon salon;
  private Client owner;
  private String stylist;
  private String cut;

  @BeforeEach
  void open() {
    NODE.clock.set(TestClock.START);
    salon = NODE.aShop("{}");
    owner = salon.client();
    stylist = salon.aStylist();
    cut = salon.aService(60, stylist);
  }

  @AfterAll
  static void stop() {
    NODE.close();
    MAILBOX.close();
    ENDPOINT.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {NOT_JSON, WRONG_SHAPE})
  void listsFeedsAndExportsHaveTheOtherAppointments(String damage) {
    List<String> ids =
        Stream.of("10:00", "11:00", "12:00")
            .map(time -> salon.book(cut, stylist, time).id())
            .toList();
    String customer = salon.read(ids.get(0)).getJsonObject("customer").getString("id");
    String feed = owner.post("/v1/stylists/" + stylist + "/calendar", null).json().getString("url");
    NODE.awaitSent();
    damage(ids.get(1), damage);

    assertThat(idsIn("/v1/appointments")).containsExactly(ids.get(0), ids.get(2));
    assertThat(owner.raw().get("/v3/appointments").expect(200).body())
        .contains(ids.get(0), ids.get(2));
    assertThat(Ics.events(owner.get(URI.create(feed).getPath()).expect(200).body())).hasSize(2);
    assertThat(owner.get("/v1/exports/appointments").expect(200).body())
        .contains("T10:00", "T12:00");
    assertThat(items(owner.get("/v1/customers/" + customer + "/export"), "appointments"))
        .hasSize(3);
    assertThat(pagesOf("/v1/messages"))
        .extracting(line -> line.getString("appointmentId"))
        .containsExactly(ids.get(2), ids.get(0));
    owner.get(salon.path() + "/figures?from=2027-03-01&to=2027-03-01").expect(200);
    assertThat(salon.starts(cut, Salon.MONDAY)).as("its time stays taken").doesNotContain("11:00");
  }

  @ParameterizedTest
  @ValueSource(strings = {NOT_JSON, WRONG_SHAPE})
  void erasingACustomerIncludesADamagedAppointment(String damage) {
    String email = TestAccounts.anEmail();
    JsonObject booking =
        salon.bookFor(JsonObject.of("name", "Bo", "email", email), cut, "10:00").json();
    NODE.awaitSent();
    damage(booking.getString("id"), damage);
    NODE.clock.set("2027-03-02T00:00:00Z");

    owner
        .post("/v1/customers/" + booking.getJsonObject("customer").getString("id") + "/erase", null)
        .expect(204);

    assertThat(NODE.database.everything()).doesNotContain(email);
  }

  @Test
  void aHistoryGoesOnAfterADamagedRevision() {
    String id = salon.book(cut, stylist, "10:00").id();
    for (String time : List.of("11:00", "12:00", "13:00")) salon.move(id, time).expect(200);
    NODE.awaitSent();
    NODE.database.query(
        "update revisions set before = '[1]' where appointment_id = %s and version ="
            + " (select min(version) + 1 from revisions where appointment_id = %s)",
        id, id);

    assertThat(pagesOf("/v1/appointments/" + id + "/history"))
        .extracting(step -> step.getJsonObject("changes").getJsonObject("start").getString("to"))
        .containsExactly(salon.at("10:00"), salon.at("12:00"), salon.at("13:00"));
    owner.raw().get("/v3/appointments").expect(200);
  }

  @Test
  void aStreamWebhooksAndMailGoOnAfterAnUnreadableEvent() {
    String path = "/" + salon.id();
    owner.post("/v1/webhooks", JsonObject.of("url", ENDPOINT.url(path))).expect(201);
    salon.book(cut, stylist, "10:00").id();
    NODE.awaitSent();
    String email = TestAccounts.anEmail();
    try (EventSource live = new EventSource(owner.raw(), "/v1/events")) {
      NODE.database.query(
          """
          with next as (update event_counters set last_id = last_id + 1 where company_id = %s returning *)
          insert into events (company_id, id, shop_id, type, actor, occurred_at, subject, topic, quiet)
          select company_id, last_id, %s, 'appointment.updated', 'system', '%s', '%s', 'CONFIRMED', false from next
          """,
          owner.credentials().getString("companyId"), salon.id(), TestClock.START, NOT_JSON);
      String later = salon.bookFor(JsonObject.of("name", "Bo", "email", email), cut, "12:00").id();

      assertThat(live.next().appointmentId()).isEqualTo(later);
      try (EventSource resumed = new EventSource(owner.raw(), "/v1/events?sinceId=0")) {
        await().until(() -> live.lastEventId().equals(resumed.lastEventId()));
      }
      await().until(() -> ENDPOINT.at(path).stream().anyMatch(sent -> sent.body().contains(later)));
      assertThat(Mailbox.part(MAILBOX.nth(1, email), "text/plain")).contains("12:00");
    }
  }

  @Test
  void remindersGoOnAfterADamagedAppointmentOrShop() {
    String damaged = salon.book(cut, stylist, "2027-04-01T10:00").id();
    String whole = salon.book(cut, stylist, "2027-04-01T11:00").id();
    String otherShop = NODE.aShop("{}").id();
    NODE.awaitSent();
    damage(damaged, WRONG_SHAPE);
    NODE.database.query("update shops set profile = '%s' where id = %s", NOT_JSON, otherShop);
    // The reminders of both are due, and the first has not begun.
    NODE.database.query(
        "update shops set profile = '{\"reminderMinutes\":180}' where id = %s", salon.id());
    NODE.clock.set("2027-04-01T09:00:00Z");

    await()
        .until(
            () ->
                NODE.database.count("events where topic = 'REMINDER' and appointment_id = " + whole)
                    == 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shops       | shops       | tax     | {'name':'Two','timeZone':'UTC','currency':'USD'}
          services    | services    | details | {'name':'Two','durationMinutes':30,'price':'1','stylistIds':[]}
          webhooks    | webhooks    | terms   | {'url':'http://127.0.0.1/','enabled':false}
          credentials | credentials | terms   | {'kind':'secret_key'}
          invitations | tickets     | job     | {'role':'owner','email':'%s'}
          """)
  void aCatalogueListPagesPastADamagedRow(String route, String table, String column, String body) {
    List<String> made =
        Stream.generate(() -> owner.post("/v1/" + route, json(body, TestAccounts.anEmail())).id())
            .limit(3)
            .toList();
    NODE.database.query(
        "update %s set %s = '[1]' where id::text = '%s'", table, column, made.get(1));

    assertThat(idsIn("/v1/" + route))
        .contains(made.get(0), made.get(2))
        .doesNotContain(made.get(1));
  }

  private static void damage(String appointment, String extras) {
    NODE.database.query("update appointments set extras = '%s' where id = %s", extras, appointment);
  }

  private List<String> idsIn(String list) {
    return pagesOf(list).stream().map(item -> item.getString("id")).toList();
  }

  /** One at a time, so that the damaged row is a whole page. */
  private List<JsonObject> pagesOf(String list) {
    List<JsonObject> all = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      Answer page = owner.get(list + "?limit=1" + (cursor.isEmpty() ? "" : "&cursor=" + cursor));
      all.addAll(items(page, "items"));
      cursor = page.json().getString("nextCursor");
    }
    return all;
  }
}
