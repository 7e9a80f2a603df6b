package io.chairtime.customers;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A search by {@code q} gives the same answers before and after its rows have been indexed. */
class TextSearchTest extends CustomerScenario {
  @Test
  void itForgivesOrderCaseAccentsAndPunctuation() {
    String jose = "José O’Brien";
    add(
        "{'name':'%s','email':'Jo.Brien77@salon.example','phone':'(212) 555-0123'}"
            .formatted(jose));
    add("{'name':'Łucja Straße-Ørsted','phone':'+44 20 7946 0999'}");
    add("{'name':'ОЛЕНА Коваль'}");
    add("{'name':'山田太郎','email':'a_b@example.com'}");
    addAsRelease1("Old Record", "646-555-0188");
    Map<String, List<String>> queries =
        Map.of(
            jose,
            List.of(
                "jose",
                "JOSÉ",
                "j",
                "obrien",
                "O'Brien",
                "o’bri",
                "brien",
                "obr jos",
                " o  brien ",
                "0123",
                "555-01 23",
                "+1 212 555 0123",
                "12125550",
                "jose 0123",
                "rien77",
                "n77@sal",
                "salon.example",
                "jo.brien77@salon.example",
                "jo."),
            "Łucja Straße-Ørsted",
            List.of("lucja", "strasse", "orsted luc", "Straße-Ørsted", "7946", "0044 20 7946"),
            "ОЛЕНА Коваль",
            List.of("олена", "КОВ"),
            "山田太郎",
            List.of("太郎", "山田", "a_b@"),
            "Old Record",
            List.of("rec old", "0188", "+1 646 555 0188", "+1 646 55"));
    Salon london = owner.aShop("{'timeZone':'Europe/London'}");

    beforeAndAfterIndexing(
        () -> {
          queries.forEach(
              (name, typed) ->
                  typed.forEach(q -> assertThat(found(owner, q)).as(q).containsExactly(name)));
          for (String q :
              List.of("ose", "jose lucja", "123", "0000", "%", "'", "\\", "___@", "jose 0999"))
            assertThat(found(owner, q)).as(q).isEmpty();
          assertThat(each("id", owner.get("/v1/customers?q=020+7946&shopId=" + london.id())))
              .hasSize(1);
        });
    assertThat(found(owner, " ")).hasSize(5);
    owner.get("/v1/customers?q=" + "a".repeat(201)).expect(400);
    owner.get("/v1/customers?q=%00").expect(400);
  }

  @Test
  void aChangeByAnyReleaseIsFoundAtOnce() {
    String id = addAsRelease1("Emil Zola", "212-555-0123");
    beforeAndAfterIndexing(() -> assertThat(found(owner, "zola")).hasSize(1));

    node.database.query("update customers set name = 'Emil Brandt' where id = %s", id);

    beforeAndAfterIndexing(
        () -> {
          assertThat(found(owner, "zola")).isEmpty();
          assertThat(found(owner, "brandt")).containsExactly("Emil Brandt");
        });
    owner.post(path(id) + "/erase", null).expect(204);
    assertThat(node.database.count("customer_search where customer_id = " + id)).isZero();
  }

  @Test
  void aReceptionistFindsOnlyWhatTheirShopWasTold() {
    Client desk =
        new TestAccounts(node).hire(owner, "{'role':'receptionist','shopIds':['%s']}", salon.id());
    Salon south = owner.aShop("{}");
    JsonObject secret =
        json("{'name':'Secret Name','email':'bo@example.com','phone':'+12125550111'}");
    south.bookFor(secret, south.aService(30, south.aStylist()), "10:00").expect(201);
    salon
        .step(
            salon.bookFor(json("{'name':'Bo Given','email':'bo@example.com'}"), cut, "10:00").id(),
            "arrive")
        .expect(200);
    salon.bookFor(Salon.ann(), cut, "11:00").expect(201);
    desk.post("/v1/customers", json("{'name':'Cy Desk'}")).expect(201);

    beforeAndAfterIndexing(
        () -> {
          assertThat(found(desk, "giv")).containsExactly("Bo Given");
          assertThat(found(desk, "example.com")).containsExactly("Bo Given", "Ann Example");
          assertThat(found(desk, "cy")).containsExactly("Cy Desk");
          assertThat(found(desk, "secret")).isEmpty();
          assertThat(found(desk, "0111")).isEmpty();
        });
  }

  @Test
  void pagesRunThroughEveryTierInOrder() {
    List<String> matching =
        node.database.query(
            """
            with added as (
              insert into customers (company_id, name, email)
              select %s, case when n %% 10 = 0 then 'Tenth' else 'Other' end, n || '@example.com'
              from generate_series(1, 1200) n returning id, name)
            select id from added where name = 'Tenth' order by id
            """,
            companyId());

    beforeAndAfterIndexing(
        () -> {
          List<String> found = new ArrayList<>();
          String cursor = "0";
          while (cursor != null) {
            Answer page = owner.get("/v1/customers?q=ten&limit=45&cursor=" + cursor);
            found.addAll(each("id", page));
            cursor = page.json().getString("nextCursor");
          }
          assertThat(found).isEqualTo(matching);
        });
    assertThat(
            node.database.query(
                "select cardinality(starts) from customer_search_tiers where company_id = %s",
                companyId()))
        .containsExactly("2");
  }

  private void beforeAndAfterIndexing(Runnable searches) {
    node.database.query(
        "insert into customer_search_tiers values (%s) on conflict do nothing", companyId());
    // The indexer takes this for another node at work, and leaves the queue alone.
    try (Connection other = node.database.connect();
        Statement statement = other.createStatement()) {
      statement.execute(
          "begin; select from customer_search_tiers where company_id = %s for update"
              .formatted(companyId()));
      searches.run();
      assertThat(queued()).isPositive();
      statement.execute("commit");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> {
              found(owner, "anyone");
              return queued() == 0;
            });
    searches.run();
  }

  private long queued() {
    return node.database.count("customer_search_queue where company_id = " + companyId());
  }

  private static List<String> found(Client client, String q) {
    return each(
        "name", client.get("/v1/customers?q=" + URLEncoder.encode(q, StandardCharsets.UTF_8)));
  }
}
