package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.MONDAY;
import static io.chairtime.testing.Salon.timeOfDay;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A court that is hired by the hour, for one to three hours. */
class FlexibleLengthsTest {
  private final Salon club =
      TestNode.shared()
          .aShop("{'timeZone':'Europe/Berlin','currency':'EUR','minNoticeMinutes':60}");
  private final String court = club.aResource(1, Salon.everyDay("08:00", "22:00"));
  private final String hire =
      club.aService(
          "{'durationMinutes':60,'maxDurationMinutes':180,'price':'25.00','priceUnit':'hour','preventUnbookableGaps':true,"
              + "'peakPrices':[{'start':'16:00','end':'18:00','price':'35.00'}],'resourcePools':[['"
              + court
              + "']]}");

  @Test
  void aBookingSplitsTheDayIntoTwoRanges() {
    book("14:00", 90).expect(201);

    assertThat(
            items(
                club.client()
                    .get(
                        club.path()
                            + "/free-ranges?serviceId="
                            + hire
                            + "&from="
                            + MONDAY
                            + "&to="
                            + MONDAY),
                "ranges"))
        .extracting(range -> timeOfDay(range) + " " + range.getString("end").substring(11, 16))
        .containsExactly("08:00 14:00", "15:30 22:00");
  }

  @ParameterizedTest
  @CsvSource({"10:00, 90, 37.50", "15:30, 90, 47.50", "16:00, 180, 95.00", "10:00, 61, 25.42"})
  void eachMinuteCostsWhatItsOwnHourDoes(String start, int minutes, String price) {
    assertThat(club.openings(hire, MONDAY, MONDAY, "&durationMinutes=" + minutes))
        .filteredOn(slot -> timeOfDay(slot).equals(start))
        .extracting(slot -> slot.getString("price"))
        .containsExactly(price);
    assertThat(book(start, minutes).json().getString("price")).isEqualTo(price);
  }

  @Test
  void aGapThatNoOneCouldBookIsRefused() {
    book("14:00", 90).expect(201);

    JsonObject refusal = book("12:00", 90).expect(409).json();

    assertThat(refusal.getString("code")).isEqualTo("leaves_gap");
    assertThat(refusal.getString("detail")).contains("30-minute gap", "60 minutes");
    assertThat(outcome(book("08:30", 60))).as("nor after opening").isEqualTo("leaves_gap");
    assertThat(club.starts(hire, MONDAY))
        .startsWith("08:00", "09:00")
        .contains("12:00", "13:00")
        .doesNotContain("12:30", "16:00");
    assertThat(outcome(book("12:00", 120))).isEqualTo("ok");
  }

  @Test
  void twoClaimsAtOnceCannotLeaveAGapBetweenThem() {
    for (int day = 2; day < 22; day++) {
      String date = LocalDate.of(2027, 3, day) + "T";

      assertThat(
              Concurrently.atOnce(2, i -> outcome(book(date + (i == 0 ? "10:00" : "11:30"), 60))))
          .containsExactlyInAnyOrder("ok", "leaves_gap");
    }
  }

  @Test
  void aLengthOutsideTheLimitsIsNamed() {
    assertThat(List.of(book("10:00", 59), book("10:00", 181)))
        .extracting(answer -> answer.expect(400).json().getString("detail"))
        .containsOnly("durationMinutes must be between 60 and 180.");
  }

  @Test
  void aMoveKeepsThePriceAndANewLengthDoesNot() {
    String id = book("10:00", 90).id();
    JsonObject longer = JsonObject.of("start", club.at("16:00"), "durationMinutes", 120);

    assertThat(club.move(id, "16:00").json().getString("price")).isEqualTo("37.50");
    assertThat(
            club.client()
                .post("/v1/appointments/" + id + "/reschedule", longer)
                .json()
                .getString("price"))
        .isEqualTo("70.00");
  }

  @Test
  void startsCanBeRankedByTheDeadTimeThatTheyLeave() {
    String mike = club.aStylist(Salon.everyDay("09:00", "14:00"));
    String cut = club.aService(60, mike);
    club.book(cut, mike, "13:00").expect(201);

    assertThat(club.openings(cut, MONDAY, MONDAY, "&sort=fit"))
        .extracting(slot -> timeOfDay(slot) + " " + slot.getInteger("deadMinutes"))
        .containsExactly(
            "09:00 0", "12:00 0", "10:00 0", "10:30 0", "11:00 0", "09:30 30", "11:30 30");
  }

  private Answer book(String start, int minutes) {
    return club.claim("appointments", hire, start, "{'durationMinutes':%d}", minutes);
  }
}
