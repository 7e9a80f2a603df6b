package io.chairtime.calendars;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Ics;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalendarsTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String room = salon.aResource(1);
  private final String cut =
      salon.aService("{'durationMinutes':60,'resourcePools':[['" + room + "']]}", mike);

  @Test
  void aFeedHasWhatTakesItsTimeAndEndsWhenItIsReplacedOrRevoked() {
    String feed = publish(owner, "stylists/" + mike);
    String kept =
        salon.bookFor(json("{'name':'Ann «A»; Lee, Jr','phone':'555 0100'}"), cut, "10:00").id();
    salon.move(kept, "11:00");
    salon.step(salon.book(cut, mike, "13:00").id(), "cancel");
    salon.hold(cut, mike, "15:00");

    for (String path : List.of(feed, publish(owner, "resources/" + room)))
      assertThat(Ics.events(node.anonymous().get(path).expect(200).body()))
          .extracting(
              event ->
                  Stream.of("SUMMARY", "DTSTART", "SEQUENCE")
                      .map(name -> Ics.value(event, name))
                      .toList())
          .containsExactly(List.of("Cut: Ann «A»; Lee, Jr", "20270301T110000Z", "1"));

    String next = publish(owner, "stylists/" + mike);
    assertThat(node.anonymous().get(feed).status()).isEqualTo(404);
    owner.delete("/v1/stylists/" + mike + "/calendar").expect(204);
    assertThat(node.anonymous().get(next).status()).isEqualTo(404);
  }

  @Test
  void aStylistsOwnFeedEndsWithTheirJob() {
    Client stylist =
        new TestAccounts(node).hire(owner, "{'role':'stylist','stylistId':'%s'}", mike);
    String feed = publish(stylist, "stylists/" + mike);
    assertThat(Ics.events(node.anonymous().get(feed).expect(200).body())).isEmpty();

    owner
        .delete(
            "/v1/staff/"
                + stylist.get("/v1/account").json().getJsonObject("account").getString("id"))
        .expect(204);

    assertThat(node.anonymous().get(feed).status()).isEqualTo(404);
  }

  @Test
  void aCustomerGetsAWholeDayAsADate() {
    String hire = salon.aService("{'allDay':true,'resourcePools':[['" + room + "']]}");
    String tracking =
        URI.create(salon.book(hire, null, "2027-03-02T00:00").json().getString("trackingUrl"))
            .getPath();
    String file = node.anonymous().get("/v1/public" + tracking + "/calendar.ics").body();
    assertThat(Ics.events(file)).hasSize(1);
    assertThat(file).contains("DTSTART;VALUE=DATE:20270302", "DTEND;VALUE=DATE:20270303");
  }

  private static String publish(Client by, String whose) {
    return URI.create(
            by.post("/v1/" + whose + "/calendar", null).expect(201).json().getString("url"))
        .getPath();
  }
}
