package io.chairtime.catalog;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeletedServiceTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':true}");
  private final Client owner = salon.client();

  @Test
  void itsBookingsAreCountedBeforeAndKeepItsNameAfter() {
    String mike = salon.aStylist();
    String perm = salon.aService("{'name':'Perm','durationMinutes':60}", mike);
    salon.book(perm, mike, "09:00").expect(201);
    JsonObject booking = salon.book(perm, mike, "11:00").json();
    salon.step(salon.book(perm, mike, "13:00").id(), "cancel").expect(200);
    salon.book(salon.aService(60, mike), mike, "15:00").expect(201);
    node.clock.set(salon.at("10:00"));
    String count = "/v1/services/" + perm + "/appointments-to-come";
    assertThat(owner.get(count).json()).isEqualTo(json("{'count':1}"));

    owner.delete("/v1/services/" + perm).expect(204);

    owner.get(count).expect(404);
    assertThat(items(owner.get("/v1/appointments?shopId=" + salon.id()), "items"))
        .extracting(one -> one.getString("serviceName"))
        .containsExactly("Perm", "Perm", "Perm", "Cut");
    String tracking = booking.getString("trackingUrl").replaceFirst(".*/", "/v1/public/tracking/");
    String feed = owner.post("/v1/stylists/" + mike + "/calendar", null).json().getString("url");
    assertThat(
            List.of(
                node.anonymous().get(tracking),
                node.anonymous().get(tracking + "/calendar.ics"),
                node.anonymous().get(feed.replaceFirst("^\\w+://[^/]+", "")),
                owner.get("/v1/exports/appointments")))
        .allSatisfy(answer -> assertThat(answer.expect(200).body()).contains("Perm"));
    salon.move(booking.getString("id"), "12:00").expect(200);
  }

  @Test
  void itsBookingsCanBeResizedAndKeepTheirPriceBuffersAndProcessingTime() {
    String mike = salon.aStylist();
    String cut = salon.aService(30, mike);
    String perm =
        salon.aService(
            "{'durationMinutes':90,'price':'80','bufferAfterMinutes':30,"
                + "'processing':[{'afterMinutes':30,'minutes':30}]}",
            mike);
    String move = "/v1/appointments/" + salon.book(perm, mike, "10:00").id() + "/reschedule";
    owner.delete("/v1/services/" + perm).expect(204);
    JsonObject longer = json("{'start':'%s','durationMinutes':120}", salon.at("10:00"));

    assertThat(owner.post(move, longer).expect(400).body()).contains("must be 90");
    assertThat(owner.post(move, longer.put("override", List.of("length"))).expect(200).json())
        .containsAll(json("{'end':'%s','price':'80.00'}", salon.at("12:00")));
    assertThat(salon.starts(cut, Salon.MONDAY))
        .contains("10:30", "12:30")
        .doesNotContain("10:00", "11:00", "11:30", "12:00");
  }
}
