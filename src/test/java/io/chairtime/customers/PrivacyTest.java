package io.chairtime.customers;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrivacyTest {
  private static final JsonObject ZOFIA =
      json("{'name':'Zofia Vanishing','email':'Vanishing@example.com','phone':'+48 22 555 0177'}");

  @Test
  void aCustomerIsExportedWholeAndThenErasedFromEveryTable() {
    TestNode node = TestNode.shared();
    Salon salon = node.aShop("{}");
    Client owner = salon.client();
    String cut = salon.aService(60, salon.aStylist());
    String other = salon.book(cut, ANYONE, "16:00").id();
    JsonObject booking = salon.withKey("k").bookFor(ZOFIA, cut, "10:00").json();
    String id = booking.getString("id");
    String customer = "/v1/customers/" + booking.getJsonObject("customer").getString("id");
    owner
        .withKey("n")
        .patch("/v1/appointments/" + id, json("{'notes':'Vanishing cream'}"))
        .expect(200);
    owner.withKey("c").patch(customer, json("{'name':'Z. Vanishing'}")).expect(200);
    salon.move(id, "11:00").expect(200);
    String waiting =
        owner.withKey("w").post("/v1/waitlist", salon.waitInVain(cut).put("customer", ZOFIA)).id();
    owner.aPartner("5").withKey("p").put("/v1/partner/users/vanishing-1", ZOFIA).expect(200);

    JsonObject export = owner.get(customer + "/export").json();
    assertThat(
            Stream.of("appointments", "waitlist", "partnerUsers")
                .map(part -> export.getJsonArray(part).size()))
        .containsOnly(1);
    assertThat(outcome(owner.post(customer + "/erase", null))).isEqualTo("in_use");
    salon.step(id, "cancel").expect(200);
    owner.delete("/v1/waitlist/" + waiting).expect(204);
    owner.post(customer + "/erase", null).expect(204);

    assertThat(node.database.everything())
        .doesNotContainIgnoringCase("vanishing", "555 0177", "5550177");
    assertThat(salon.read(id).getMap())
        .containsEntry("customer", null)
        .containsEntry("price", "35.00");
    assertThat(items(owner.get("/v1/appointments/" + id + "/history"), "items")).hasSize(5);
    assertThat(salon.withKey("k").bookFor(ZOFIA, cut, "10:00").status())
        .as("a late retry")
        .isEqualTo(404);
    assertThat(salon.read(other).encode()).contains("ann@example.com");
  }
}
