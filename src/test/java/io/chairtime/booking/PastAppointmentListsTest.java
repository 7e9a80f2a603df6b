package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.OpenTransaction;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Lists stay right when appointments change after the past has been indexed and counted. */
class PastAppointmentListsTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':false}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String dana = salon.aStylist();
  private final String cut = salon.aService(60, mike, dana);

  @Test
  void aPastAppointmentIsFoundUnderItsNewStatus() {
    String first = salon.book(cut, mike, "2027-03-01T10:00").id();
    String second = salon.book(cut, mike, "2027-03-02T10:00").id();
    node.clock.set("2027-03-10T00:00:00Z");
    assertThat(listed("status=requested")).containsExactly(first, second);
    assertThat(node.database.count("appointment_days where shop_id = " + salon.id())).isPositive();

    salon.step(second, "confirm").expect(200);
    assertThat(listed("status=confirmed")).containsExactly(second);
    salon.step(second, "complete").expect(200);

    assertThat(listed("status=confirmed")).isEmpty();
    assertThat(listed("status=completed,requested")).containsExactly(first, second);
  }

  @Test
  void pagesRunFromTheIndexedPastIntoThePresent() {
    String old = salon.book(cut, mike, "2027-03-01T10:00").id();
    String moved = salon.book(cut, mike, "2027-03-01T12:00").id();
    String sameDay = salon.book(cut, mike, "2027-03-01T14:00").id();
    String other = salon.book(cut, dana, "2027-03-02T10:00").id();
    String recent = salon.book(cut, mike, "2027-03-08T10:00").id();
    node.clock.set("2027-03-10T00:00:00Z");
    assertThat(listed("stylistId=" + mike)).containsExactly(old, moved, sameDay, recent);

    salon.move(moved, "2027-03-11T10:00").expect(200);
    node.clock.set("2027-03-20T00:00:00Z");

    assertThat(listed("stylistId=" + mike)).containsExactly(old, sameDay, recent, moved);
    assertThat(listed("status=requested&stylistId=" + dana)).containsExactly(other);
    assertThat(listed("to=2027-03-01T13:00:00Z&stylistId=" + mike)).containsExactly(old);
  }

  @Test
  void whatWasIndexedByAClockThatRanAheadIsIndexedAgain() {
    node.clock.set("2027-06-01T00:00:00Z");
    assertThat(listed("stylistId=" + mike)).isEmpty();
    node.clock.set("2027-03-01T00:00:00Z");

    String id = salon.book(cut, mike, "2027-03-02T10:00").id();

    assertThat(listed("stylistId=" + mike)).containsExactly(id);
  }

  @Test
  void theTotalFollowsNewMovedAndRemovedBookings() {
    ApiClient woo = owner.basic(owner.aCredential("{'kind':'woo'}"));
    String list =
        "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/v2/appointments";
    String trashed = salon.book(cut, mike, "2027-03-01T10:00").id();
    String moved = salon.book(cut, mike, "2027-03-01T12:00").id();
    node.clock.set("2027-03-10T00:00:00Z");
    assertThat(totalAndIds(woo.get(list))).containsExactly("2", moved, trashed);

    String added = salon.book(cut, dana, "2027-03-10T10:00").id();
    salon.move(moved, "2027-03-25T10:00").expect(200);
    assertThat(totalAndIds(woo.get(list))).containsExactly("3", added, moved, trashed);
    node.clock.set("2027-03-20T00:00:00Z");
    woo.send("DELETE", list + "/" + trashed, null).expect(200);

    assertThat(totalAndIds(woo.get(list + "?per_page=1"))).containsExactly("2", added);
    assertThat(totalAndIds(woo.get(list + "?per_page=1&page=2"))).containsExactly("2", moved);
    assertThat(totalAndIds(woo.get(list + "?status=trash"))).containsExactly("1", trashed);
  }

  @Test
  void whatIsPutIntoTheIndexedPastIsListedAndCounted() {
    ApiClient woo = owner.basic(owner.aCredential("{'kind':'woo'}"));
    String list =
        "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/v2/appointments";
    String moved = salon.book(cut, mike, "2027-03-01T10:00").id();
    String restored = salon.book(cut, mike, "2027-03-02T10:00").id();
    salon.step(restored, "cancel").expect(200);
    node.clock.set("2027-03-10T00:00:00Z");
    assertThat(listed("status=requested")).containsExactly(moved);
    assertThat(totalAndIds(woo.get(list))).first().isEqualTo("2");

    salon.step(restored, "undo").expect(200);
    assertThat(listed("status=requested")).containsExactly(moved, restored);
    owner
        .post(
            "/v1/appointments/" + moved + "/reschedule",
            json("{'start':'2027-03-01T10:00:00Z','stylistId':'%s'}", dana))
        .expect(200);
    assertThat(listed("stylistId=" + dana)).containsExactly(moved);
    String old = pastVisit(dana, "2019-05-06T10:00").id();

    assertThat(listed("stylistId=" + dana)).containsExactly(old, moved);
    assertThat(totalAndIds(woo.get(list + "?per_page=1"))).containsExactly("3", old);
    node.clock.set("2027-03-20T00:00:00Z");
    assertThat(totalAndIds(woo.get(list + "?per_page=1"))).containsExactly("3", old);
  }

  @Test
  void aPastVisitIsNotMissedByAnIndexThatIsBeingFilled() throws SQLException {
    String first = pastVisit(mike, "2026-06-01T10:00").id();
    CompletableFuture<List<String>> filling;
    CompletableFuture<Answer> entering;
    // An entry that is not committed stops the filling after it has read the appointments.
    String entry = "insert into appointment_days values (%s, '%s', '2026-06-01T00:00:00Z')";
    try (OpenTransaction stall =
        new OpenTransaction(node.database, entry.formatted(salon.id(), mike))) {
      filling =
          CompletableFuture.supplyAsync(
              () -> listed("stylistId=" + mike), task -> new Thread(task).start());
      stall.awaitBlockingSomeone();
      entering =
          CompletableFuture.supplyAsync(
              () -> pastVisit(mike, "2026-05-01T10:00"), task -> new Thread(task).start());
      await()
          .until(
              () ->
                  entering.isDone()
                      || node.database.count("pg_locks where locktype = 'advisory' and not granted")
                          > 0);
    }
    String second = entering.join().id();

    assertThat(filling.join()).contains(first);
    assertThat(listed("stylistId=" + mike)).containsExactly(second, first);
  }

  @Test
  void aPastVisitIsPlannedAroundTimeThatIsNotInMemory() {
    assertThat(outcome(salon.book(cut, mike, "2026-06-01T10:00"))).isEqualTo("too_soon");
    assertThat(outcome(pastVisit(mike, "2001-06-01T10:00"))).isEqualTo("too_soon");
    String cancelled = pastVisit(mike, "2026-06-01T10:00").id();
    salon.step(cancelled, "cancel").expect(200);
    pastVisit(mike, "2026-06-01T10:30").expect(201);
    // A stylist who joins makes the shop load again.
    salon.aStylist();
    salon.starts(cut, Salon.MONDAY);
    String epoch = "select epoch from shard_leases where shop_id = %s";
    List<String> loaded = node.database.query(epoch, salon.id());

    assertThat(outcome(pastVisit(mike, "2026-06-01T11:00"))).isEqualTo("slot_taken");
    assertThat(outcome(salon.step(cancelled, "undo"))).isEqualTo("slot_taken");
    Answer visit =
        owner.post(
            "/v1/visits",
            json(
                "{'shopId':'%s','start':'2026-06-01T11:00:00Z','override':['past'],'steps':[{'serviceId':'%s'}]}",
                salon.id(), cut));
    assertThat(items(salon.submit(visit.id()), "appointments").get(0).getJsonArray("stylistIds"))
        .containsExactly(dana);
    assertThat(node.database.query(epoch, salon.id()))
        .as("No commit was refused")
        .isEqualTo(loaded);
  }

  private Answer pastVisit(String stylist, String time) {
    return owner.post(
        "/v1/appointments",
        salon
            .wish(cut, stylist, time)
            .put("customer", Salon.ann())
            .put("override", List.of("past")));
  }

  /** Reads one at a time, so that every step between two appointments is a cursor. */
  private List<String> listed(String query) {
    List<String> ids = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      Answer page =
          owner.get(
              "/v1/appointments?limit=1&" + query + (cursor.isEmpty() ? "" : "&cursor=" + cursor));
      items(page, "items").forEach(item -> ids.add(item.getString("id")));
      cursor = page.json().getString("nextCursor");
    }
    return ids;
  }

  private static List<String> totalAndIds(Answer page) {
    List<String> values = new ArrayList<>(page.expect(200).headers().allValues("x-wp-total"));
    for (Object item : new JsonArray(page.body()))
      values.add(((JsonObject) item).getValue("id").toString());
    return values;
  }
}
