package io.chairtime.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.accounts.CompanyCreation;
import io.chairtime.testing.BusySaturday;
import io.chairtime.testing.Client;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class SampleChainTest {
  private final TestNode node = TestNode.shared();

  @Test
  void theDemoOpensOnABusyDayAndIsBusyAgainDaysLater() {
    node.clock.set("2027-03-07T14:10:00-05:00");
    SampleChain chain = new SampleChain(node.node().backend(), node.clock);
    CompanyCreation.Credentials credentials = chain.load();
    Client owner = Client.of(node.node().url(), JsonObject.mapFrom(credentials));
    String shop = Client.items(owner.get("/v1/shops"), "items").get(0).getString("id");

    List<JsonObject> today = day(owner, shop, "2027-03-07");
    assertThat(today).hasSizeBetween(110, 135);
    assertThat(today.stream().map(one -> one.getJsonArray("stylistIds")).distinct()).hasSize(12);
    assertThat(today)
        .extracting(one -> one.getString("status"))
        .contains("completed", "no_show", "confirmed", "requested");
    assertThat(today).anyMatch(one -> one.getString("arrivedAt") != null);
    assertThat(today)
        .extracting(one -> one.getJsonObject("customer").getString("name"))
        .doesNotHaveDuplicates()
        .contains("José O’Brien");
    assertThat(Client.items(owner.get("/v1/shops/" + shop + "/waitlist"), "items"))
        .isNotEmpty()
        .allMatch(entry -> entry.getString("status").equals("waiting"));
    assertThat(chain.nextBooking(credentials)).isPresent();
    assertThat(today)
        .anyMatch(one -> one.getString("tip") != null && one.getString("paymentMethod") != null);

    JsonObject login = chain.hireReceptionist(credentials);
    Client desk =
        node.anonymous()
            .bearing(
                node.anonymous()
                    .post("/v1/auth/login", login)
                    .expect(200)
                    .json()
                    .getString("accessToken"));
    String jose =
        Client.items(desk.get("/v1/customers?q=jose.obrien@example.com"), "items")
            .get(0)
            .getString("id");
    JsonObject summary =
        Client.items(desk.get("/v1/customer-summaries?ids=" + jose), "items").get(0);
    assertThat(summary.getInteger("visits")).isGreaterThan(2);
    assertThat(summary.getBoolean("hasNotes")).isTrue();
    assertThat(Client.items(desk.get("/v1/customers/" + jose + "/duplicates"), "items")).hasSize(1);

    String home = chain.homePage(credentials).replace("/c/", "/v1/public/companies/");
    String logo = node.anonymous().get(home).json().getJsonObject("brand").getString("logoUrl");
    node.anonymous().raw().get(logo.replaceFirst("^\\w+://[^/]+", "")).expect(200);

    node.clock.set("2027-03-10T07:00:00-05:00");
    chain.refill(credentials);
    assertThat(day(owner, shop, "2027-03-10")).hasSizeGreaterThan(85);
    assertThat(day(owner, shop, "2027-03-08"))
        .extracting(one -> one.getString("status"))
        .containsOnly("completed", "no_show");
  }

  @Test
  void theBrowserTestsSaturdayIsAsBusy() {
    BusySaturday saturday = BusySaturday.on(node);

    assertThat(day(saturday.salon().client(), saturday.salon().id(), BusySaturday.DATE))
        .extracting(one -> one.getJsonObject("customer").getString("name"))
        .hasSize(120)
        .doesNotHaveDuplicates();
  }

  private static List<JsonObject> day(Client client, String shop, String date) {
    return Client.items(
        client.get("/v1/appointments?limit=200&shopId=%s&from=%s&to=%2$s".formatted(shop, date)),
        "items");
  }
}
