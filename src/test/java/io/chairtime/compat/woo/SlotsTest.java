package io.chairtime.compat.woo;

import static io.chairtime.compat.woo.Site.code;
import static io.chairtime.compat.woo.Site.stamp;
import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.assertShape;
import static io.chairtime.testing.JsonShape.objects;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlotsTest {
  private static final String MONDAY = "&min_date=2027-03-01&max_date=2027-03-02";
  private static final String FIELDS =
      "product_id:int product_name:string date:string timestamp:int duration:int"
          + " duration_unit:string scheduled:int staff_id:int";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'timeZone':'Europe/Berlin','slotMinutes':60}");
  private final String mike = salon.aStylist();
  private final String sara = salon.aStylist();
  private final String cut = salon.aService("{'durationMinutes':60,'category':'Hair'}", mike, sara);
  private final Site keyed = new Site(salon);
  private final Site site = new Site(salon, node.anonymous().raw());

  @Test
  void versionOneIsABareArrayThatNeedsNoKey() {
    salon.book(cut, mike, "09:00").expect(201);
    List<JsonObject> slots =
        objects(site.get("v1/slots?min_date=2027-03-01&max_date=2027-03-31&product_ids=" + cut));

    assertThat(slots).hasSize(30 * 16);
    assertShape(slots.get(0), FIELDS + " available:boolean");
    assertThat(slots.get(0).getMap())
        .containsEntry("date", "2027-03-01")
        .containsEntry("available", false)
        .containsEntry("scheduled", 1)
        .containsEntry("duration", 60);
    assertThat(slots.get(0).getLong("timestamp")).isEqualTo(stamp("09:00"));
    assertThat(objects(site.get("v1/slots?page=2&limit=3&hide_unavailable=1" + MONDAY)))
        .extracting(slot -> slot.getLong("timestamp"))
        .containsExactly(stamp("11:00"), stamp("11:00"), stamp("12:00"));
  }

  @Test
  void versionTwoCountsSeatsForEachOfTheStaffOrAllTogether() {
    salon.book(cut, mike, "10:00").expect(201);
    List<JsonObject> each = records("product_id=%s&staff_ids=%s,%s" + MONDAY, cut, mike, sara);
    assertShape(each.get(0), FIELDS + " available:int");
    assertThat(each).hasSize(16);
    assertThat(each.get(0).getString("date")).isEqualTo("2027-03-01T09:00");

    assertThat(records("product_id=%s&combine_staff=true&min_date=2027-03-01", cut).subList(0, 2))
        .extracting(
            slot ->
                List.of(
                    slot.getValue("staff_id"),
                    slot.getValue("available"),
                    slot.getValue("scheduled")))
        .containsExactly(List.of(0, 2, 0), List.of(0, 1, 1));
    assertThat(records("staff_id=%s&hide_unavailable=true" + MONDAY, mike)).hasSize(7);
  }

  @Test
  void listsComeInThreeSpellings() {
    String shave = salon.aService(60, mike);
    long hair =
        objects(keyed.get("v2/products"))
            .get(0)
            .getJsonArray("categories")
            .getJsonObject(0)
            .getLong("id");

    assertThat(
            Stream.of(
                "product_ids=%s,%s",
                "product_ids%%5B%%5D=%s&product_ids%%5B%%5D=%s",
                "product_ids%%5B0%%5D=%s&product_ids%%5B1%%5D=%s"))
        .allSatisfy(query -> assertThat(records(query + MONDAY, cut, shave)).hasSize(24));
    assertThat(records("category_id=%s" + MONDAY, hair)).hasSize(16);
    assertThat(records("product_id=77" + MONDAY)).isEmpty();
  }

  @Test
  void theCountIsTheTotalUnlessAStreamStopsEarly() {
    String month =
        "v2/slots?product_id=%s&min_timestamp=%d&max_timestamp=%d"
            .formatted(cut, stamp("00:00"), stamp("00:00") + 29 * 86_400);
    JsonObject second = site.get(month + "&page=2&limit=25").json();
    assertThat(second.getInteger("count")).isEqualTo(29 * 16);
    assertThat(second.getJsonArray("records")).hasSize(25);

    JsonObject whole = site.get(month + "&per_page=10&page=1&combine_staff=true").json();
    JsonObject streamed =
        site.get(month + "&per_page=10&page=1&combine_staff=true&paged_stream=true").json();
    assertThat(streamed.getJsonArray("records")).isEqualTo(whole.getJsonArray("records"));
    assertThat(List.of(whole.getInteger("count"), streamed.getInteger("count")))
        .containsExactly(29 * 8, 2 * 8);
  }

  @Test
  void pastTimesAreShownOnlyWhenAskedFor() {
    node.clock.set("2027-03-01T12:30:00+01:00");
    assertThat(records("staff_id=%s" + MONDAY, mike)).hasSize(4);
    assertThat(records("staff_id=%s&get_past_times=true" + MONDAY, mike)).hasSize(8);
  }

  @Test
  void badParametersAndClosedShopsAreRefused() {
    assertThat(
            Stream.of(
                    "per_page=101",
                    "page=0",
                    "min_date=soon",
                    "product_id=x",
                    "min_date=2027-03-01&max_date=2037-03-01")
                .map(query -> code(site.get("v2/slots?" + query))))
        .containsOnly("400 rest_invalid_param");
    assertThat(code(site.http().get("/sites/nowhere/wp-json/wc-appointments/v2/slots")))
        .isEqualTo("404 rest_no_route");

    salon.client().patch(salon.path(), json("{'onlineBooking':false}")).expect(200);
    assertThat(code(site.get("v2/slots"))).isEqualTo("404 rest_no_route");
    keyed.get("v2/slots").expect(200);
  }

  @Test
  void productsStaffRulesAndTheIndexCanBeRead() {
    String booking = salon.book(cut, mike, "10:00").id();
    salon.block(mike, "15:00", "16:00").expect(201);

    assertShape(
        keyed.get("v2/products/" + cut).json(),
        "id:int name:string price:string duration:int duration_unit:string interval:int padding:int"
            + " qty:int requires_confirmation:boolean cal_color:string staff_assignment:string"
            + " staff_ids:array");
    assertShape(
        objects(keyed.get("v1/staff")).get(0),
        "id:int display_name:string full_name:string products:array");
    List<JsonObject> rules = objects(keyed.get("v2/availabilities?staff_id=" + mike));
    assertShape(
        rules.get(0),
        "kind:string kind_id:int range_type:string from_date:string to_date:string"
            + " from_range:string to_range:string appointable:string");
    assertThat(rules)
        .extracting(rule -> rule.getString("from_range") + rule.getString("appointable"))
        .hasSize(8)
        .endsWith("09:00yes", "15:00no");

    List<JsonObject> index =
        objects(
            keyed.get(
                "v2/index?start_ts=%d&end_ts=%d&staff_id=%s"
                    .formatted(stamp("00:00"), stamp("23:59"), mike)));
    assertShape(
        index.get(1),
        "source:string source_id:int product_id:int staff_id:int scope:string appointable:string"
            + " qty:int start_ts:int end_ts:int status:string");
    assertThat(index)
        .extracting(row -> row.getLong("start_ts"))
        .containsExactly(stamp("09:00"), stamp("10:00"), stamp("15:00"));
    assertThat(index.get(1).getLong("source_id")).hasToString(booking);
  }

  private List<JsonObject> records(String query, Object... inserts) {
    return items(site.get(("v2/slots?" + query).formatted(inserts)), "records");
  }
}
