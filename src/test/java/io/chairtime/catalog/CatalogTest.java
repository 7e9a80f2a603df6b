package io.chairtime.catalog;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static io.chairtime.testing.Salon.everyDay;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client client = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          /v1/shops     | {'name':'Two','timeZone':'Asia/Tokyo','currency':'JPY'}           | {'slotMinutes':15,'name':'Three'}
          /v1/stylists  | {'name':'Dana','screenName':'@Dana'}                              | {'screenName':null}
          /v1/services  | {'name':'Trim','durationMinutes':10,'price':'9.50','stylistIds':[]} | {'bufferAfterMinutes':5,'price':'10.00'}
          /v1/customers | {'name':'Bo','phone':'+1 212 555 0100'}                           | {'phone':null,'email':'bo@example.com'}
          /blocks       | {'start':'2027-03-02T10:00:00Z','end':'2027-03-02T11:00:00Z'}     | {'reason':'Dentist'}
          """)
  void eachKindCanBeAddedReadListedChangedAndDeleted(
      String collection, String created, String changes) {
    String path = collection.startsWith("/v1") ? collection : salon.path(mike) + collection;
    String item = path + "/" + client.post(path, json(created)).expect(201).id();
    JsonObject stored = client.get(item).json();
    assertThat(stored.getMap()).containsAllEntriesOf(json(created).getMap());
    assertThat(items(client.get(path), "items")).contains(stored);
    client.patch(item, stored).expect(200);
    client.patch(item, json(changes)).expect(200);
    assertThat(client.get(item).json()).isEqualTo(stored.copy().mergeIn(json(changes)));
    client.delete(item).expect(204);
    assertThat(List.of(client.get(item), client.patch(item, json(changes)), client.delete(item)))
        .extracting(Answer::status)
        .containsOnly(404);
    assertThat(items(client.get(path), "items"))
        .noneMatch(other -> other.getString("id").equals(stored.getString("id")));
  }

  @Test
  void aShopHasDefaultsAndASlugOfItsOwn() {
    assertThat(salon.shop())
        .containsAll(
            json(
                "{'slotMinutes':30,'holdSeconds':1800,'minNoticeMinutes':0,'maxAdvanceDays':90,'autoConfirm':false}"));
    assertThat(client.aShop("{'name':'Café René & Co.'}").shop().getString("slug"))
        .isEqualTo("cafe-rene-co");
    assertThat(client.aShop("{'name':'Café René & Co.'}").shop().getString("slug"))
        .startsWith("cafe-rene-co-");
  }

  @Test
  void listsPage() {
    List<String> ids = List.of(mike, salon.aStylist(), salon.aStylist());
    client.post("/v1/stylists", json("{'name':'In no shop'}")).expect(201);
    Answer first = client.get(salon.path() + "/stylists?limit=2");
    Answer second =
        client.get(
            salon.path() + "/stylists?limit=2&cursor=" + first.json().getString("nextCursor"));
    assertThat(
            Stream.of(first, second)
                .flatMap(page -> items(page, "items").stream())
                .map(item -> item.getString("id")))
        .isEqualTo(ids);
    assertThat(second.json().getString("nextCursor")).isNull();
  }

  @Test
  void aScheduleReadsBackAsWrittenAndTakesEffectAtOnce() {
    String schedule =
        """
        {'weekly':{'monday':[{'start':'09:00','end':'12:00'},{'start':'22:00','end':'01:00'}],'friday':[{'start':'18:00','end':'24:00'}]},
         'breaks':[{'start':'10:00','end':'10:30','days':['monday'],'label':'Tea'}],'overrides':{'2027-03-08':[]}}\
        """;
    String path = salon.path(mike) + "/schedule";
    assertThat(salon.starts(cut, MONDAY)).hasSize(15);
    salon.schedule(mike, schedule).expect(200);
    assertThat(client.get(path).json().getMap()).containsAllEntriesOf(json(schedule).getMap());
    assertThat(salon.starts(cut, MONDAY))
        .containsExactly("09:00", "10:30", "11:00", "22:00", "22:30", "23:00", "23:30");
    assertThat(salon.starts(cut, "2027-03-08")).isEmpty();
    client.patch(path, json("{'breaks':[]}")).expect(200);
    client
        .put(path + "/overrides/" + MONDAY, json("{'shifts':[{'start':'10:00','end':'11:00'}]}"))
        .expect(200);
    assertThat(salon.starts(cut, MONDAY)).containsExactly("10:00");
    client.delete(path + "/overrides/2027-03-08").expect(200);
    assertThat(salon.starts(cut, "2027-03-08")).hasSize(9);
    client.delete(path).expect(204);
    assertThat(salon.starts(cut, MONDAY)).isEmpty();
    assertThat(outcome(salon.hold(cut, mike, "10:00"))).isEqualTo("not_found");
  }

  @Test
  void aChangeOfHoursKeepsAppointmentsAndListsThoseOutside() {
    String early = salon.book(cut, mike, "09:00").id();
    String late = salon.book(cut, mike, "15:00").id();
    assertThat(outside(salon.schedule(mike, everyDay("09:30", "17:00")))).containsExactly(early);
    assertThat(outside(salon.block(mike, "15:59", "16:30"))).containsExactly(late);
    assertThat(List.of(salon.statusOf(early), salon.statusOf(late))).containsOnly("requested");
  }

  @Test
  void aChangeOfZoneKeepsWhatIsTaken() {
    String booked = salon.book(cut, mike, "09:00").id();
    salon.hold(cut, mike, "15:00").expect(201);
    assertThat(outside(client.patch(salon.path(), json("{'timeZone':'America/New_York'}"))))
        .containsExactly(booked);
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00", "11:00");
  }

  @Test
  void nothingWithAppointmentsToComeCanBeDeleted() {
    String id = salon.book(cut, mike, "10:00").id();
    List<String> paths =
        List.of(
            salon.path(mike) + "/schedule", "/v1/stylists/" + mike, salon.path(), "/v1/company");
    paths.forEach(path -> assertThat(outcome(client.delete(path))).as(path).isEqualTo("in_use"));
    client.delete("/v1/services/" + cut).expect(204);
    assertThat(outcome(salon.hold(cut, mike, "12:00"))).isEqualTo("not_found");
    salon.move(id, "12:00").expect(200);
    node.clock.set("2027-03-01T13:00:00Z");
    client.delete("/v1/stylists/" + mike).expect(204);
    assertThat(salon.statusOf(id)).isEqualTo("requested");
    client.delete(salon.path()).expect(204);
    assertThat(outcome(salon.hold(cut, ANYONE, "15:00"))).isEqualTo("not_found");
  }

  @Test
  void aHoldOnAStylistWhoLeftCannotBeSubmitted() {
    String order = salon.hold(cut, mike, "10:00").json().getString("orderId");
    client.delete("/v1/stylists/" + mike).expect(204);
    assertThat(salon.submit(order).status()).isEqualTo(410);
  }

  @Test
  void aCompanyCanBeRenamedAndClosed() {
    client.patch("/v1/company", json("{'name':'New Name'}")).expect(200);
    assertThat(client.get("/v1/company").json().getString("name")).isEqualTo("New Name");
    client.delete("/v1/company").expect(204);
    assertThat(client.get("/v1/shops").status()).isEqualTo(401);
  }

  @Test
  void contactsAndScreenNamesAreNotShared() {
    client.post("/v1/customers", json("{'name':'A','phone':'+1 212 555 0100'}")).expect(201);
    assertThat(client.post("/v1/customers", json("{'name':'B','phone':'+12125550100'}")).json())
        .containsAll(json("{'code':'already_exists','field':'phone'}"));
    client.patch("/v1/stylists/" + mike, json("{'screenName':'@Mike'}")).expect(200);
    assertThat(
            outcome(
                client.patch("/v1/stylists/" + salon.aStylist(), json("{'screenName':'@MIKE'}"))))
        .isEqualTo("already_exists");
    String namesake =
        client.post("/v1/stylists", json("{'name':'Mike','screenName':'@mike'}")).id();
    assertThat(outcome(salon.schedule(namesake, "{}"))).isEqualTo("already_exists");
  }

  @Test
  void anAppointmentKeepsItsContactWhenTheCustomerIsDeleted() {
    JsonObject booking = salon.book(cut, mike, "10:00").json();
    String customer = "/v1/customers/" + booking.getJsonObject("customer").getString("id");
    client.delete(customer).expect(204);
    assertThat(
            client
                .get("/v1/appointments/" + booking.getString("id"))
                .json()
                .getJsonObject("customer"))
        .containsAll(Salon.ann().putNull("id"));
  }

  @Test
  void aStylistIsNeverDueInTwoShops() {
    Salon berlin = client.aShop("{'timeZone':'Europe/Berlin'}");
    assertThat(outcome(berlin.schedule(mike, everyDay("17:30", "21:00"))))
        .as("17:30 in Berlin is 16:30 UTC")
        .isEqualTo("shift_overlap");
    salon.book(cut, mike, "16:00").expect(201);
    salon.schedule(mike, everyDay("09:00", "12:00")).expect(200);
    assertThat(berlin.schedule(mike, everyDay("17:30", "21:00")).json().getString("detail"))
        .contains("appointment");
    assertThat(outcome(berlin.schedule(mike, everyDay("18:00", "21:00")))).isEqualTo("ok");
  }

  @Test
  void aBufferPastOneShopsShiftIsTakenInTheOther() {
    Salon evenings = client.aShop("{}");
    String tidy = salon.aService("{'durationMinutes':60,'bufferAfterMinutes':30}", mike);
    assertThat(evenings.starts(cut, MONDAY)).isEmpty();
    String id = salon.book(tidy, mike, "16:00").id();
    evenings.schedule(mike, everyDay("17:00", "19:00")).expect(200);
    assertThat(evenings.starts(cut, MONDAY)).containsExactly("17:30", "18:00");
    salon.move(id, "2027-03-02T16:00").expect(200);
    assertThat(evenings.starts(cut, MONDAY)).startsWith("17:00");
    assertThat(evenings.starts(cut, "2027-03-02")).startsWith("17:30");
  }

  private static List<String> outside(Answer change) {
    return items(change, "appointmentsOutsideHours").stream()
        .map(appointment -> appointment.getString("id"))
        .toList();
  }
}
