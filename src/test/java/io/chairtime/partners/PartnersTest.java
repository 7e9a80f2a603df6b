package io.chairtime.partners;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PartnersTest {
  private final Salon salon = TestNode.shared().aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike, salon.aStylist());
  private final Client partner = salon.client().aPartner("7.5");

  @BeforeEach
  void map() {
    partner.put("/v1/partner/users/u%2F1", Salon.ann()).expect(200);
    partner
        .put(
            "/v1/partner/resources/chair-1", JsonObject.of("shopId", salon.id(), "stylistId", mike))
        .expect(200);
  }

  @Test
  void aPartnerBooksUnderItsOwnIdsAndReachesOnlyWhatItMade() {
    String direct = salon.book(cut, mike, "09:00").id();
    assertThat(
            items(
                partner.get(
                    "/v1/partner/resources/chair-1/availability?serviceId="
                        + cut
                        + "&from=2027-03-01&to=2027-03-01"),
                "slots"))
        .extracting(Salon::timeOfDay)
        .startsWith("10:00");

    String id = book(partner).id();

    assertThat(salon.read(id).getMap())
        .containsEntry("stylistIds", List.of(mike))
        .containsEntry("userExternalId", "u/1")
        .containsEntry("partnerId", partner.get("/v1/partner").id());
    assertThat(items(partner.get("/v1/appointments"), "items"))
        .extracting(one -> one.getString("id"))
        .containsExactly(id);
    assertThat(outcome(salon.as(partner).step(direct, "cancel"))).isEqualTo("not_found");
    assertThat(outcome(salon.as(partner).step(id, "cancel"))).isEqualTo("ok");
  }

  @Test
  void anotherPartnersIdsMeanNothing() {
    Client rival = salon.client().aPartner("5");
    assertThat(
            List.of(
                book(rival),
                rival.get("/v1/partner/users/u%2F1"),
                rival.get("/v1/appointments/" + book(partner).id())))
        .extracting(Answer::status)
        .containsOnly(404);
  }

  @Test
  void aRemovedPartnerIsLockedOutAndItsBookingsStand() {
    String id = book(partner).id();
    salon.client().delete("/v1/partners/" + partner.get("/v1/partner").id()).expect(204);
    assertThat(partner.get("/v1/partner").status()).isEqualTo(401);
    assertThat(salon.statusOf(id)).isEqualTo("requested");
  }

  private Answer book(Client by) {
    return by.post(
        "/v1/partner/appointments",
        json(
            "{'userExternalId':'u/1','resourceExternalId':'chair-1','serviceId':'%s','start':'%s'}",
            cut, salon.at("10:00")));
  }
}
