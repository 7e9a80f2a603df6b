package io.chairtime.releases;

import static io.chairtime.releases.Containment.assertContains;
import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.outcome;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.node.InvalidationRows;
import io.chairtime.store.sql.StoredJson;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's node starts on what each release left behind, at the time when that was killed. */
class ReleasedDataTest {
  /** The format of each JSON column, by its name in format-classes.txt. */
  private static final Map<String, String> JSON_COLUMNS =
      Map.ofEntries(
          Map.entry("appointments.extras", "extras"),
          Map.entry("companies.plan", "plan"),
          Map.entry("credentials.terms", "credential-terms"),
          Map.entry("holds.extras", "extras"),
          Map.entry("messages.content", "message-content"),
          Map.entry("postings.schedule", "schedule"),
          Map.entry("revisions.before", "appointment"),
          Map.entry("service_variations.variation", "service-variation"),
          Map.entry("services.details", "service-details"),
          Map.entry("shops.online", "online-booking"),
          Map.entry("shops.policies", "policies"),
          Map.entry("shops.profile", "shop-profile"),
          Map.entry("shops.tax", "tax"),
          Map.entry("staff.job", "job"),
          Map.entry("tickets.job", "job"),
          Map.entry("waitlist.request", "waitlist-entry-request"),
          Map.entry("webhooks.terms", "webhook-terms"));

  @ParameterizedTest
  @MethodSource("io.chairtime.releases.Release#all")
  void opensWhole(Release release) throws IOException, SQLException {
    JsonObject facts = release.json(Release.FACTS);
    try (TestNode node = new TestNode(TestNode.LIMITS)) {
      node.close();
      DatabaseDump.load(release, node.database);
      storedJsonLosesNothing(node.database);
      Files.writeString(node.dataDir().resolve("node-id"), facts.getString("nodeId"));
      Files.write(node.dataDir().resolve("journal"), release.bytes(Release.JOURNAL));
      node.clock.set(Instant.parse(facts.getString("recordedAt")));
      node.start();
      await().until(node.node()::isReady);

      eventsAreTheSame(release, node, client(node, facts.getJsonObject("ownerHeaders")));
      callsGetTheSameAnswers(release, node);
      JsonObject journal = facts.getJsonObject("journal");
      ApiClient owner = client(node, journal.getJsonObject("headers"));
      aReservationUntilTheEndOfTimeIsListed(owner);
      holdsInTheJournalStand(journal, owner);
    }
  }

  /** A row is often read, changed and written back, so what is not read would be lost. */
  private static void storedJsonLosesNothing(TestDatabase database) {
    JSON_COLUMNS.forEach(
        (column, format) -> rewrite(database, column, "true", FormatClasses.named(format)));
    database
        .query("select distinct kind from events where kind is not null")
        .forEach(
            kind ->
                rewrite(
                    database,
                    "events.subject",
                    "kind = '" + kind + "'",
                    EventRows.KINDS.get(kind)));
    database
        .query("select distinct kind from notices")
        .forEach(
            kind ->
                rewrite(
                    database,
                    "notices.body",
                    "kind = '" + kind + "'",
                    InvalidationRows.KINDS.get(kind)));
  }

  private static void rewrite(
      TestDatabase database, String column, String condition, Class<?> type) {
    assertThat(type).as("the class of %s where %s", column, condition).isNotNull();
    String table = column.substring(0, column.indexOf('.'));
    List<String> values =
        database.query(
            "select %s::text from %s where %s is not null and %s",
            column, table, column, condition);
    assertThat(values).as(column).isNotEmpty();
    for (String stored : values) {
      Object read = StoredJson.fromBytes(stored.getBytes(UTF_8), type);
      assertContains(column, new String(StoredJson.toBytes(read), UTF_8), stored);
    }
  }

  private static void eventsAreTheSame(Release release, TestNode node, ApiClient owner) {
    List<String> released = release.lines(Release.EVENTS);
    try (EventSource stream = new EventSource(owner, "/v1/events?sinceId=0")) {
      for (String event : released)
        assertContains(
            "event", asPublished(node, JsonObject.mapFrom(stream.next()).encode()), event);
    }
  }

  private static void callsGetTheSameAnswers(Release release, TestNode node) {
    List<String> differences = new ArrayList<>();
    for (JsonObject call : release.objects(Release.CALLS)) {
      String what = call.getString("method") + " " + call.getString("path");
      Answer answer =
          client(node, call.getJsonObject("headers"))
              .send(call.getString("method"), call.getString("path"), call.getString("body"));
      String released = call.getString("answer");
      if (answer.status() != call.getInteger("status")) {
        differences.add(what + " answered " + answer.status() + " " + answer.body());
      } else if (released != null && (released.startsWith("{") || released.startsWith("["))) {
        differences.addAll(Containment.missing(what, asPublished(node, answer.body()), released));
      } else if (released != null) {
        List<String> today = linesOf(asPublished(node, unfolded(answer.body())));
        // An export may gain columns at the end of its lines.
        linesOf(unfolded(released)).stream()
            .filter(
                line ->
                    today.stream().noneMatch(one -> one.equals(line) || one.startsWith(line + ",")))
            .forEach(line -> differences.add(what + " lacks " + line));
      }
    }
    assertThat(differences).isEmpty();
  }

  private static void aReservationUntilTheEndOfTimeIsListed(ApiClient owner) {
    assertThat(items(owner.get("/v1/appointments?status=reserved"), "items"))
        .extracting(one -> one.getString("expiresAt"))
        .containsExactly("9999-12-31T23:59:59Z");
  }

  private static void holdsInTheJournalStand(JsonObject journal, ApiClient owner) {
    assertThat(outcome(owner.post("/v1/holds", journal.getJsonObject("heldTime"))))
        .isEqualTo("slot_taken");
    assertThat(outcome(owner.post("/v1/holds", journal.getJsonObject("releasedTime"))))
        .isEqualTo("ok");
    List<JsonObject> booked = new ArrayList<>();
    for (Object order : journal.getJsonArray("heldOrders"))
      booked.addAll(
          items(
              owner.post("/v1/orders/" + order + "/submit", JsonObject.of("customer", Salon.ann())),
              "appointments"));
    assertThat(booked)
        .extracting(one -> Salon.timeOfDay(one) + " " + one.getString("status"))
        .containsExactly("09:00 requested", "10:00 requested", "10:30 requested");
  }

  private static ApiClient client(TestNode node, JsonObject headers) {
    return RecordingClient.client(node.node().url(), headers);
  }

  private static String asPublished(TestNode node, String answer) {
    return answer.replace(node.node().url(), Release.PUBLIC_URL);
  }

  private static String unfolded(String calendar) {
    return calendar.replace("\r\n ", "");
  }

  /** Leaves out the line that says when a calendar was written. */
  private static List<String> linesOf(String text) {
    return text.lines().filter(line -> !line.startsWith("DTSTAMP")).toList();
  }
}
