package io.chairtime.events;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Salon.ANYONE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.EventSource.Sent;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventStreamTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String dana = salon.aStylist();
  private final String cut = salon.aService(60, mike, dana);

  @Test
  void eachChangeComesOnceAndInOrderAndAHoldNever() {
    try (EventSource events = new EventSource(owner.raw(), "/v1/events")) {
      salon.hold(cut, mike, "09:00").expect(201);
      JsonObject booking = salon.book(cut, mike, "10:00").json();
      String id = booking.getString("id");
      salon.step(id, "confirm");
      salon.move(id, "11:00");
      owner.patch("/v1/appointments/" + id, json("{'notes':'a\\n\\ndata: b'}"));
      salon.step(id, "cancel");
      salon.block(mike, "15:00", "16:00");
      owner.patch("/v1/company", json("{'holidays':[{'from':'2027-05-01'}]}"));

      List<Sent> sent = events.next(7);

      assertThat(sent)
          .extracting(one -> one.event() + " " + one.data().getString("step"))
          .containsExactly(
              "appointment.created requested",
              "appointment.updated confirmed",
              "appointment.rescheduled rescheduled",
              "appointment.updated null",
              "appointment.cancelled cancelled",
              "availability.created null",
              "availability.updated null");
      assertThat(sent.get(0).data().getJsonObject("appointment")).isEqualTo(booking);
      assertThat(sent.get(6).id() - sent.get(0).id()).isEqualTo(6);
    }
  }

  @Test
  void aReaderResumesByHeaderOrQueryAndMissesNothingBeforeItsFirstEvent() {
    long start;
    try (EventSource first = new EventSource(owner.raw(), "/v1/events")) {
      start = await().until(first::lastEventId, Objects::nonNull);
    }
    List<String> ids =
        Stream.of("09:00", "10:00", "11:00").map(time -> salon.book(cut, mike, time).id()).toList();

    try (EventSource byQuery = new EventSource(owner.raw(), "/v1/events?sinceId=" + start);
        EventSource byHeader =
            new EventSource(
                owner.raw().with("Last-Event-ID", Long.toString(start + 2)),
                "/v1/events?sinceId=" + start)) {
      String live = salon.book(cut, mike, "12:00").id();
      assertThat(byQuery.next(4))
          .extracting(Sent::appointmentId)
          .containsExactly(ids.get(0), ids.get(1), ids.get(2), live);
      assertThat(byHeader.next(2))
          .extracting(Sent::appointmentId)
          .containsExactly(ids.get(2), live);
    }
    assertThat(owner.with("Last-Event-ID", "x").get("/v1/events").json().getString("field"))
        .isEqualTo("Last-Event-ID");
  }

  @Test
  void aStylistAndAManagerHearOnlyOfTheirOwn() {
    TestAccounts people = new TestAccounts(node);
    Salon other = owner.aShop("{}");
    String otherCut = other.aService(60, other.aStylist());
    try (EventSource asMike =
            new EventSource(
                people.hire(owner, "{'role':'stylist','stylistId':'%s'}", mike).raw(),
                "/v1/events");
        EventSource asManager =
            new EventSource(
                people.hire(owner, "{'role':'manager','shopIds':['%s']}", other.id()).raw(),
                "/v1/events")) {
      salon.book(cut, dana, "09:00");
      salon.block(dana, "15:00", "16:00");
      String own = salon.book(cut, mike, "10:00").id();
      String elsewhere = other.book(otherCut, ANYONE, "10:00").id();
      owner.post(
          "/v1/appointments/" + own + "/reschedule",
          JsonObject.of("start", salon.at("11:00"), "stylistId", dana));

      assertThat(asMike.next(2))
          .extracting(Sent::event, Sent::appointmentId)
          .containsExactly(
              tuple("appointment.created", own), tuple("appointment.rescheduled", own));
      assertThat(asManager.next().appointmentId()).isEqualTo(elsewhere);
    }
  }

  @Test
  void aCursorBeyondTheRetentionOrFromTheFutureGetsAReset() {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      Salon shop = own.aShop("{}");
      String service = shop.aService(60, shop.aStylist());
      own.clock.advance(Duration.ofDays(29));
      shop.book(service, ANYONE, "2027-04-05T10:00").expect(201);
      own.awaitRelayed();
      own.clock.advance(Duration.ofDays(2));
      await().until(() -> own.database.count("events") == 1);

      ApiClient http = shop.client().raw().signedIn(shop.client().credentials());
      for (String cursor : List.of("0", "1", "99")) {
        try (EventSource events = new EventSource(http, "/v1/events?sinceId=" + cursor)) {
          assertThat(events.next())
              .extracting(Sent::event, Sent::id)
              .containsExactly(cursor.equals("1") ? "appointment.created" : "reset", 2L);
        }
      }
    }
  }

  @Test
  void aStreamEndsWithItsCredential() {
    JsonObject issued = owner.aCredential("{'kind':'oauth_client'}");
    Client person = new TestAccounts(node).hire(owner, "{'role':'owner'}");
    try (EventSource revoked = new EventSource(owner.as(issued).raw(), "/v1/events");
        EventSource expiring = new EventSource(person.raw(), "/v1/events");
        EventSource standing = new EventSource(owner.raw(), "/v1/events")) {
      owner.delete("/v1/credentials/" + issued.getString("id")).expect(204);
      node.clock.advance(Duration.ofMinutes(15));

      await().atMost(Duration.ofSeconds(5)).until(() -> revoked.hasEnded() && expiring.hasEnded());
      assertThat(standing.hasEnded()).isFalse();
    }
  }

  @Test
  void aTicketOpensStreamsForAMinuteAndNothingElse() {
    String ticket = owner.post("/v1/events/tickets", null).expect(201).json().getString("ticket");
    Client browser = node.anonymous();
    try (EventSource events = new EventSource(browser.raw(), "/v1/events?ticket=" + ticket)) {
      assertThat(
              List.of(
                  browser.bearing(ticket).get("/v1/shops"),
                  browser.get("/v1/shops?ticket=" + ticket),
                  browser.get(
                      "/v1/events?ticket=" + owner.raw().token(owner.credentials(), "read"))))
          .extracting(Answer::status)
          .containsOnly(401);
      node.clock.advance(Duration.ofMinutes(1));
      assertThat(browser.get("/v1/events?ticket=" + ticket).status()).isEqualTo(401);
      String id = salon.book(cut, mike, "10:00").id();
      assertThat(events.next().appointmentId()).isEqualTo(id);
    }
  }

  @Test
  void aReaderThatStopsIsCutOffAndOneThatIsBehindLosesNothing() throws IOException {
    String id = salon.book(cut, mike, "10:00").id();
    JsonObject bulk = new JsonObject();
    for (int i = 0; i < 50; i++) bulk.put("k" + i, "x".repeat(500));
    await().until(() -> node.metric("streams") == 0);
    try (Socket stalled = new Socket()) {
      stalled.setReceiveBufferSize(1024);
      stalled.connect(
          new InetSocketAddress(
              InetAddress.getLoopbackAddress(), URI.create(node.node().url()).getPort()));
      stalled
          .getOutputStream()
          .write(
              "GET /v1/events HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer %s\r\n\r\n"
                  .formatted(owner.raw().token(owner.credentials(), "read"))
                  .getBytes(UTF_8));
      await().until(() -> node.metric("streams") == 1);
      for (int i = 0; i < 300; i++)
        owner
            .raw()
            .send("PATCH", "/v1/appointments/" + id, JsonObject.of("metadata", bulk))
            .expect(200);

      try (EventSource late = new EventSource(owner.raw(), "/v1/events?sinceId=0")) {
        assertThat(await().until(late::all, all -> all.size() == 303))
            .extracting(Sent::id)
            .isEqualTo(LongStream.rangeClosed(1, 303).boxed().toList());
      }
      // Time on a socket is the machine's own, not the node's clock.
      await().atMost(Duration.ofSeconds(30)).until(() -> node.metric("streams") == 0);
    }
  }
}
