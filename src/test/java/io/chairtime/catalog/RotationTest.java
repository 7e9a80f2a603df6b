package io.chairtime.catalog;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Weeks of shifts that repeat in turn. The engine's model test has more of them. */
class RotationTest {
  private static final String MORNING = "{'monday':[{'start':'09:00','end':'10:00'}]}";
  private static final String EVENING = "{'monday':[{'start':'18:00','end':'20:00'}]}";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'slotMinutes':60}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist(rotation("2027-03-08", EVENING, "{}", MORNING));
  private final String cut = salon.aService(60, mike);
  private final String schedule = salon.path(mike) + "/schedule";

  @Test
  void theWeeksTakeTurnsAndAnOverrideStillWins() {
    owner
        .put(
            schedule + "/overrides/2027-03-29",
            json("{'shifts':[{'start':'12:00','end':'13:00'}]}"))
        .expect(200);

    assertThat(salon.openings(cut, "2027-03-01", "2027-04-12", ""))
        .extracting(slot -> slot.getString("start").substring(5, 13))
        .containsExactly("03-01T09", "03-08T18", "03-08T19", "03-22T09", "03-29T12", "04-12T09");
    assertThat(outcome(salon.hold(cut, mike, "2027-03-15T09:00"))).isEqualTo("outside_hours");
    assertThat(items(owner.get(salon.path() + "/figures?from=2027-03-01&to=2027-03-15"), "days"))
        .extracting(day -> day.getInteger("workingMinutes"))
        .filteredOn(minutes -> minutes > 0)
        .containsExactly(60, 120);
  }

  @Test
  void aRotationAndWeeklyHoursTakeEachOthersPlace() {
    String booked = salon.book(cut, mike, "2027-03-08T18:00").id();
    JsonObject stored = owner.get(schedule).json();
    assertThat(owner.put(schedule, stored).expect(200).json().getValue("rotation"))
        .isEqualTo(owner.patch(schedule, json("{'breaks':[]}")).json().getValue("rotation"))
        .isEqualTo(json(rotation("2027-03-08", EVENING, "{}", MORNING)).getValue("rotation"));

    JsonObject weekly = owner.patch(schedule, json("{'weekly':%s}".formatted(EVENING))).json();
    assertThat(weekly.getValue("rotation")).isNull();
    assertThat(weekly.getJsonArray("appointmentsOutsideHours")).isEmpty();

    Answer rotating = owner.patch(schedule, json(rotation(Salon.MONDAY, EVENING, MORNING)));
    assertThat(rotating.json().getJsonObject("weekly").isEmpty()).isTrue();
    assertThat(rotating.json().getJsonArray("appointmentsOutsideHours").encode()).contains(booked);

    owner.patch(schedule, json("{'rotation':null}")).expect(200);
    assertThat(salon.starts(cut, Salon.MONDAY)).isEmpty();
  }

  @Test
  void badRotationsAreRefusedByName() {
    String night = "{'sunday':[{'start':'22:00','end':'09:30'}]}";

    assertThat(
            Stream.of(
                    rotation("2027-03-02", MORNING),
                    rotation(Salon.MONDAY),
                    rotation(Salon.MONDAY, Collections.nCopies(9, MORNING).toArray(String[]::new)),
                    rotation(Salon.MONDAY, MORNING, night),
                    rotation(Salon.MONDAY, MORNING)
                        .replaceFirst("\\{", "{'weekly':" + EVENING + ","))
                .map(
                    body ->
                        owner
                            .raw()
                            .send("PUT", schedule, json(body))
                            .expect(400)
                            .json()
                            .getString("field")))
        .containsExactly(
            "rotation.from",
            "rotation.weeks",
            "rotation.weeks",
            "rotation.weeks[1].sunday",
            "weekly");
    salon.schedule(mike, rotation(Salon.MONDAY, MORNING, night, EVENING)).expect(200);
  }

  @Test
  void cyclesOfDifferentLengthsMayNeverMeetInTwoShops() {
    Salon other = owner.aShop("{}");
    salon
        .schedule(mike, rotation(Salon.MONDAY, MORNING, "{}", "{}", "{}", "{}", "{}", "{}", "{}"))
        .expect(200);

    other.schedule(mike, rotation(Salon.MONDAY, "{}", MORNING)).expect(200);
    // Cycles of eight and seven weeks first meet after 48 weeks.
    assertThat(
            other
                .schedule(mike, rotation(Salon.MONDAY, "{}", "{}", "{}", "{}", "{}", "{}", MORNING))
                .expect(409)
                .body())
        .contains("shift_overlap", "2028-01-31");
  }

  @Test
  void filesAndTheCompatibleApisFollowIt() {
    String file = owner.get("/v1/exports/stylists").expect(200).body();
    assertThat(file).contains("rotation from", "18:00-20:00 / off / 09:00-10:00", "2027-03-08");
    Client copy = node.aShop("{}").client();
    copy.post("/v1/imports/stylists", file).expect(200);
    assertThat(copy.get("/v1/exports/stylists").body()).isEqualTo(file);

    String slug = owner.get("/v1/stylists/" + mike).json().getString("slug");
    assertThat(
            items(node.anonymous().raw().get("/api/booking?date=2027-03-06&slug=" + slug), "rules"))
        .containsExactly(json("{'dayOfWeek':1,'startTime':'18:00','endTime':'20:00'}"));

    String site = "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/v1";
    JsonArray rules =
        new JsonArray(
            owner
                .basic(owner.aCredential("{'kind':'woo'}"))
                .get(site + "/availabilities")
                .expect(200)
                .body());
    assertThat(rules.stream().map(JsonObject.class::cast))
        .extracting(rule -> rule.getString("from_date") + " " + rule.getString("from_range"))
        .startsWith("2027-03-01 09:00", "2027-03-08 18:00", "2027-03-22 09:00");
  }

  @Test
  void aDayOnWhichNoOneWorksIsClosedAndAFullOneIsNot() {
    salon.book(cut, mike, "09:00").expect(201);
    salon.block(mike, "2027-03-08T00:00", "2027-03-09T00:00").expect(201);

    JsonObject week =
        owner
            .visitor()
            .get(
                "/v1/public/shops/%s/availability?serviceId=%s&from=2027-03-01&to=2027-03-08"
                    .formatted(salon.id(), cut))
            .json();

    assertThat(week.getJsonArray("slots")).isEmpty();
    assertThat(week.getJsonArray("closedDates"))
        .hasSize(7)
        .contains("2027-03-02", "2027-03-08")
        .doesNotContain(Salon.MONDAY);
  }

  private static String rotation(String from, String... weeks) {
    return "{'rotation':{'from':'%s','weeks':[%s]}}".formatted(from, String.join(",", weeks));
  }
}
