package io.chairtime.booking;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One menu across shops: variations, taxes, holidays and the first opening anywhere. */
class ChainsTest {
  private final Client company = TestNode.shared().aCompany();
  private final Salon london = company.aShop("{'timeZone':'Europe/London','currency':'GBP'}");
  private final Salon tokyo = company.aShop("{'timeZone':'Asia/Tokyo','currency':'JPY'}");
  private final String mike = london.aStylist();
  private final String priya = london.aStylist();
  private final String ken = tokyo.aStylist();
  private final String cut =
      london.aService("{'durationMinutes':30,'category':'Hair'}", mike, priya, ken);

  @Test
  void theMostSpecificVariationCounts() {
    change(
        "{'variations':[{'shopId':'%1$s','stylistId':'%3$s','price':'60'},{'stylistId':'%3$s','price':'50','durationMinutes':45},{'shopId':'%1$s','price':'40'},{'shopId':'%2$s','price':'4500','durationMinutes':60}]}",
        london.id(), tokyo.id(), priya);

    assertThat(
            List.of(
                london.book(cut, mike, "10:00"),
                london.book(cut, priya, "10:00"),
                tokyo.book(cut, ken, "15:00")))
        .extracting(
            made ->
                made.json().getString("price")
                    + " "
                    + made.json().getString("end").substring(11, 16))
        .containsExactly("40.00 10:30", "60.00 10:45", "4500 16:00");
    JsonObject listed = items(company.get(london.path() + "/services"), "items").get(0);
    assertThat(listed.getString("price")).isEqualTo("40");
    assertThat(listed.getJsonArray("variations").getJsonObject(0).getString("price"))
        .isEqualTo("60");
    assertThat(company.get("/v1/services/" + cut).json().getJsonArray("variations")).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'taxPercent':'20'} | {} | 35.00 5.83 0.00",
        "{'taxPercent':'8.875','taxIncluded':false} | {'depositPercent':'25'} | 38.11 3.11 9.53",
        "{'currency':'JPY','taxPercent':'10'} | {'price':'4500','depositAmount':'1000'} | 4500 409"
            + " 1000",
        "{'currency':'KWD','taxPercent':'5','taxIncluded':false} | {'price':'12.3455'} | 12.963"
            + " 0.617 0.000",
        "{} | {'depositAmount':'50'} | 35.00 0.00 35.00",
        "{} | {'peakPrices':[{'days':['sunday'],'start':'22:00','end':'10:30','price':'45'}]} |"
            + " 45.00 0.00 0.00"
      })
  void pricesAreExactInTheCurrencysOwnDigits(String shop, String service, String expected) {
    company.patch(london.path(), json(shop)).expect(200);
    change(service);

    JsonObject hold = london.hold(cut, mike, "10:00").json();
    london.submit(hold.getString("orderId")).expect(200);

    assertThat(List.of(hold, london.read(hold.getString("id"))))
        .extracting(
            made ->
                made.getString("price")
                    + " "
                    + made.getString("tax")
                    + " "
                    + made.getString("deposit"))
        .containsOnly(expected);
  }

  @Test
  void aHolidayClosesLocalDatesAndDropsNoAppointment() {
    String inTokyo = tokyo.book(cut, ken, "2027-03-03T09:00").id();
    String inLondon = london.book(cut, mike, "2027-03-05T16:30").id();
    london.book(cut, mike, "2027-03-02T16:30").expect(201);

    Answer everywhere =
        company.patch(
            "/v1/company",
            json("{'holidays':[{'from':'2027-03-03','to':'2027-03-04','label':'Training'}]}"));
    Answer here = company.patch(london.path(), json("{'holidays':[{'from':'2027-03-05'}]}"));

    assertThat(items(everywhere, "appointmentsOutsideHours"))
        .extracting(one -> one.getString("id"))
        .containsExactly(inTokyo);
    assertThat(items(here, "appointmentsOutsideHours"))
        .extracting(one -> one.getString("id"))
        .containsExactly(inLondon);
    assertThat(dates(london)).containsExactly("02", "06");
    assertThat(dates(tokyo)).containsExactly("02", "05", "06");
  }

  @Test
  void aServiceCanBeKeptToSomeWeekdays() {
    change("{'weekdays':['wednesday','saturday']}");

    assertThat(dates(london)).containsExactly("03", "06");
    assertThat(outcome(london.hold(cut, mike, "10:00"))).isEqualTo("outside_hours");
  }

  @Test
  void theEarliestOpeningsComeInOneCall() {
    Salon unstaffed = company.aShop("{}");
    String query =
        "/v1/availability/earliest?from=2027-03-01&to=2027-03-31&serviceId="
            + cut
            + "&shopIds="
            + london.id()
            + ","
            + tokyo.id()
            + ",";

    assertThat(items(company.get(query + unstaffed.id()), "slots"))
        .extracting(slot -> slot.getString("shopId") + " " + slot.getString("start"))
        .containsExactly(
            tokyo.id() + " 2027-03-01T14:00:00+09:00", london.id() + " 2027-03-01T09:00:00Z");
    assertThat(items(company.get(query + unstaffed.id() + "&stylistId=" + mike), "slots"))
        .hasSize(1);
    assertThat(company.get(query + TestNode.shared().aShop("{}").id()).status()).isEqualTo(404);
  }

  @Test
  void theMenuCanBeListedByCategory() {
    london.aService("{'durationMinutes':30,'category':'Nails'}", mike);

    assertThat(items(company.get("/v1/services?category=Hair"), "items"))
        .extracting(one -> one.getString("id"))
        .containsExactly(cut);
    assertThat(items(company.get(tokyo.path() + "/services"), "items")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'maxDurationMinutes':20} | maxDurationMinutes",
        "{'allDay':true} | allDay",
        "{'assignment':'none'} | assignment",
        "{'assignment':'ALL'} | assignment",
        "{'weekdays':[]} | weekdays",
        "{'resourcePools':[['1'],['1']]} | resourcePools",
        "{'depositPercent':'101'} | depositPercent",
        "{'depositPercent':'1','depositAmount':'1'} | depositAmount",
        "{'peakPrices':[{'start':'10:00','end':'11:00','price':'-1'}]} | peakPrices[0].price",
        "{'variations':[{'price':'1'}]} | variations[0].shopId",
        "{'variations':[{'shopId':'1','durationMinutes':0}]} | variations[0].durationMinutes",
        "{'variations':[{'shopId':'1'},{'shopId':'1'}]} | variations[1]"
      })
  void unsoundTermsAreRefusedByName(String terms, String field) {
    assertThat(
            company.patch("/v1/services/" + cut, json(terms)).expect(400).json().getString("field"))
        .isEqualTo(field);
  }

  private void change(String terms, Object... inserts) {
    company.patch("/v1/services/" + cut, json(terms, inserts)).expect(200);
  }

  private List<String> dates(Salon shop) {
    return shop.openings(cut, "2027-03-02", "2027-03-06", "").stream()
        .map(slot -> slot.getString("start").substring(8, 10))
        .distinct()
        .toList();
  }
}
