package io.chairtime.site;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FinderTest {
  private final TestNode node = TestNode.shared();
  private final Client owner = node.aCompany();
  private final Client visitor = owner.visitor();

  @Test
  void shopsAreFoundByWordsOrNearestFirstAndFollowEveryEdit() {
    Salon west =
        owner.aShop("{'name':'West','latitude':0,'longitude':179.0,'address':'3 Rue Hélène'}");
    Salon east =
        owner.aShop("{'name':'East','latitude':0,'longitude':-179.9,'phone':'+1 212 555 0123'}");
    owner.aShop("{'name':'Nowhere','address':'Helene Road'}");
    owner.aShop("{'name':'Closed','latitude':0,'longitude':179.9,'onlineBooking':false}");
    node.aShop("{'name':'Rival Helene','latitude':0,'longitude':179.9}");

    List<JsonObject> near = find("near=0,179.9");
    assertThat(near)
        .extracting(shop -> shop.getString("name"))
        .containsExactly("East", "West", "Nowhere");
    assertThat(near)
        .extracting(shop -> shop.getLong("distanceMeters"))
        .containsExactly(22_239L, 100_076L, null);
    assertThat(near.get(0).getString("phone")).isEqualTo("+1 212 555 0123");
    String cursor =
        visitor.get("/v1/public/shops?near=0,179.9&limit=1").json().getString("nextCursor");
    assertThat(names("near=0,179.9&limit=1&cursor=" + cursor)).containsExactly("West");
    assertThat(names("q=HELENE")).containsExactly("West", "Nowhere");
    assertThat(names("q=")).containsExactly("West", "East", "Nowhere");

    JsonObject key = owner.aCredential("{'kind':'public_key','shopId':'%s'}", west.id());
    Client confined =
        visitor
            .with("x-client-id", key.getString("key"))
            .with("x-api-key", key.getString("secret"));
    assertThat(items(confined.get("/v1/public/shops?near=0,179.9"), "items"))
        .extracting(shop -> shop.getString("name"))
        .containsExactly("West");

    owner.patch(east.path(), json("{'latitude':50}")).expect(200);
    assertThat(names("near=0,179.9")).containsExactly("West", "East", "Nowhere");
    owner.delete(west.path()).expect(204);
    owner.aShop("{'name':'New','latitude':1,'longitude':179}");
    assertThat(names("near=0,179.9&limit=2")).containsExactly("New", "East");
    // A node of release 1 tells no other of such a change.
    node.database.query("update shops set name = 'Helenes' where id = %s", east.id());
    assertThat(names("q=helene")).containsExactly("Helenes", "Nowhere");
  }

  @Test
  void aShopThatNeverClosesIsOpenFromMidnightToMidnight() {
    Salon always = owner.aShop("{'latitude':10,'longitude':10}");
    always.aStylist(Salon.everyDay("06:00", "22:00"));
    always.aStylist(Salon.everyDay("22:00", "07:00"));

    assertThat(find("near=10,10&limit=1&details=true").get(0).getJsonArray("hours"))
        .extracting(day -> ((JsonObject) day).getJsonArray("open").encode())
        .hasSize(7)
        .containsOnly("[{\"start\":\"00:00\",\"end\":\"24:00\"}]");
  }

  @Test
  void detailsGiveHoursAndTheNextOpeningAndWakeOnlyTheShopsShown() {
    Salon shown = owner.aShop("{'latitude':10,'longitude':10,'holidays':[{'from':'2027-03-02'}]}");
    Salon next = owner.aShop("{'latitude':11,'longitude':10}");
    String early = shown.aStylist(Salon.everyDay("09:00", "13:00"));
    shown.aStylist(Salon.everyDay("12:00", "15:00"));
    shown.aStylist(Salon.everyDay("20:00", "02:00"));
    String hidden = shown.aStylist(Salon.everyDay("05:00", "09:00"));
    owner.patch("/v1/stylists/" + hidden, json("{'bookableOnline':false}")).expect(200);
    shown.aResource(1, Salon.everyDay("00:00", "24:00"));
    String cut = shown.aService(30, early, hidden, next.aStylist());

    assertThat(find("near=10,10")).hasSize(2);
    assertThat(node.leases()).doesNotContain(shown.id(), next.id());
    JsonObject found = find("near=10,10&limit=1&details=true").get(0);
    assertThat(node.leases()).contains(shown.id()).doesNotContain(next.id());

    Map<String, String> hours = new LinkedHashMap<>();
    for (Object day : found.getJsonArray("hours"))
      hours.put(
          ((JsonObject) day).getString("date"),
          ((JsonObject) day).getJsonArray("open").encode().replaceAll("[^0-9,]", ""));
    String today = LocalDate.ofInstant(node.clock.instant(), ZoneOffset.UTC).toString();
    assertThat(hours.keySet()).hasSize(7).first().isEqualTo(today);
    assertThat(hours)
        .containsEntry("2027-03-02", "")
        .containsEntry("2027-03-04", "0900,1500,2000,0200");
    JsonObject first = shown.openings(cut, today, "2027-03-03", "&stylistId=" + early).get(0);
    assertThat(found.getString("nextOpening")).isEqualTo(first.getString("start"));
    owner.post("/v1/holds", shown.wish(cut, early, first.getString("start"))).expect(201);
    assertThat(find("near=10,10&details=true").get(0).getString("nextOpening"))
        .isEqualTo(first.getString("end"));
  }

  @Test
  void badInputNamesItsField() {
    for (String query :
        List.of(
            "near=91,0",
            "near=0,181",
            "near=NaN,0",
            "near=5",
            "limit=11&details=true",
            "q=" + "x".repeat(201),
            "cursor=5&q=x"))
      assertThat(visitor.get("/v1/public/shops?" + query).expect(400).json().getString("detail"))
          .startsWith(query.substring(0, query.indexOf('=')) + " ");
    Salon salon = owner.aShop("{}");
    Map.of(
            "{'latitude':5}", "longitude",
            "{'latitude':1e30,'longitude':0}", "latitude",
            "{'latitude':0,'longitude':'7'}", "longitude",
            "{'phone':'call us'}", "phone")
        .forEach(
            (body, field) ->
                assertThat(
                        owner
                            .patch(salon.path(), json(body))
                            .expect(400)
                            .json()
                            .getString("detail"))
                    .startsWith(field));
  }

  private List<JsonObject> find(String query) {
    return items(visitor.get("/v1/public/shops?" + query), "items");
  }

  private List<String> names(String query) {
    return find(query).stream().map(shop -> shop.getString("name")).toList();
  }
}
