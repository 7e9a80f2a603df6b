package io.chairtime.messages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With no provider at all. */
class MessageLogTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'email':'desk@example.com'}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void aChannelThatIsNotSetUpSaysSoOnEveryPage() {
    salon.step(
        salon
            .bookFor(
                json("{'name':'Bo','email':'bo@example.com','phone':'+1 212 555 0123'}"),
                cut,
                "10:00")
            .id(),
        "cancel");
    node.awaitRelayed();

    List<String> lines = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      Answer page = salon.client().get("/v1/messages?limit=2" + cursor);
      items(page, "items")
          .forEach(
              line ->
                  lines.add(
                      String.join(
                          " ",
                          line.getString("step"),
                          line.getString("party"),
                          line.getString("channel"),
                          line.getString("status"))));
      cursor =
          page.json().getString("nextCursor") == null
              ? null
              : "&cursor=" + page.json().getString("nextCursor");
    }

    assertThat(lines)
        .containsExactly(
            "cancelled customer email not_set_up",
            "cancelled customer whatsapp not_set_up",
            "cancelled shop email not_set_up",
            "requested customer email not_set_up",
            "requested customer whatsapp not_set_up",
            "requested shop email not_set_up");
  }

  @Test
  void peopleWithAccountsGetNotificationsOfTheirOwn() {
    TestAccounts people = new TestAccounts(node);
    String email = TestAccounts.anEmail();
    Client customer = people.aCustomer(email);
    String id = salon.bookFor(JsonObject.of("name", "Ann", "email", email), cut, "10:00").id();
    node.awaitRelayed();
    Client stylist = people.hire(salon.client(), "{'role':'stylist','stylistId':'%s'}", mike);
    salon.as(customer).step(id, "cancel").expect(200);
    node.awaitRelayed();

    List<JsonObject> told = items(customer.get("/v1/notifications"), "items");
    assertThat(told)
        .extracting(note -> note.getString("step"))
        .containsExactly("cancelled", "requested");
    assertThat(items(stylist.get("/v1/notifications"), "items"))
        .extracting(note -> note.getString("title"))
        .containsExactly("Cancelled: Ann, Monday 1 March 2027, 10:00 (UTC, UTC+00:00)");
    customer
        .post("/v1/notifications/read", JsonObject.of("lastId", told.get(1).getString("id")))
        .expect(204);
    assertThat(items(customer.get("/v1/notifications?unread=true"), "items"))
        .containsExactly(told.get(0));
    assertThat(
            outcome(
                customer.post(
                    "/v1/appointments/" + id + "/cancel", json("{'skipNotifications':true}"))))
        .isEqualTo("forbidden");
  }
}
