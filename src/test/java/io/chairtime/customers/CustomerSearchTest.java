package io.chairtime.customers;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Searches stay right when details change after they have been indexed. */
class CustomerSearchTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':true}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void aRecordIsFoundByItsLatestNameUntilItIsErased() {
    String id = aRecord("{'name':'Émile Zola','email':'emile@example.com'}");
    assertThat(found(owner, "name=LE%20zo")).containsExactly("Émile Zola");
    assertThat(node.database.count("customer_terms where customer_id = " + id)).isOne();

    owner.patch("/v1/customers/" + id, json("{'name':'Emil Brandt'}")).expect(200);
    assertThat(found(owner, "name=zola")).isEmpty();
    assertThat(found(owner, "name=brandt")).containsExactly("Emil Brandt");

    owner.post("/v1/customers/" + id + "/erase", null).expect(204);
    assertThat(node.database.count("customer_terms where customer_id = " + id)).isZero();
  }

  @Test
  void aManagerFindsTheDetailsOnAPastBookingAndNotTheRecord() {
    String id = aRecord("{'name':'Secret Name','email':'bo@example.com','phone':'5550100001'}");
    String visit =
        salon
            .bookFor(
                json("{'name':'Bo Given','email':'bo@example.com','phone':'555 010 0002'}"),
                cut,
                "10:00")
            .id();
    node.clock.set("2027-03-10T00:00:00Z");
    salon.step(visit, "complete").expect(200);
    Client manager = aManager();

    for (String query :
        List.of("", "name=given", "name=gi", "phone=5550100002", "email=bo@example.com"))
      assertThat(found(manager, query)).as(query).containsExactly("Bo Given");
    assertThat(found(manager, "name=secret")).isEmpty();
    assertThat(found(manager, "phone=5550100001")).isEmpty();
    assertThat(node.database.count("customer_terms where customer_id = " + id)).isEqualTo(2);
  }

  @Test
  void aPastWalkInWhoIsNamedLaterIsFound() {
    String walkIn = salon.claim("appointments", cut, "10:00", "{}").id();
    node.clock.set("2027-03-10T00:00:00Z");
    Client manager = aManager();
    assertThat(found(manager, "")).isEmpty();

    owner
        .patch(
            "/v1/appointments/" + walkIn,
            json("{'customer':{'name':'Cy Late','email':'cy@example.com'}}"))
        .expect(200);

    assertThat(found(manager, "")).containsExactly("Cy Late");
  }

  /** Old enough to be indexed. */
  private String aRecord(String contact) {
    String id = owner.post("/v1/customers", json(contact)).id();
    node.database.query("update customers set created_at = 'yesterday' where id = %s", id);
    return id;
  }

  private Client aManager() {
    return new TestAccounts(node).hire(owner, "{'role':'manager','shopIds':['%s']}", salon.id());
  }

  private static List<String> found(Client client, String query) {
    return items(client.get("/v1/customers?" + query), "items").stream()
        .map(customer -> customer.getString("name"))
        .toList();
  }
}
