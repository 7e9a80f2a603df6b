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
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The catalogue changes between a hold and its submit. */
class SubmitAfterEditTest {
  private static final String HOLIDAY = "{'holidays':[{'from':'2027-03-01','to':'2027-03-01'}]}";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String sara = salon.aStylist();
  private final String room = salon.aResource(1);
  private final String spareRoom = salon.aResource(1);
  private final String facial =
      salon.aService(
          "{'durationMinutes':60,'resourcePools':[['%s','%s']]}".formatted(room, spareRoom),
          mike,
          sara);
  private final JsonObject wish = salon.wish(facial, mike, "10:00").put("resourceId", room);

  @ParameterizedTest
  @CsvSource({
    "block, outside_hours",
    "hours, outside_hours",
    "break, outside_hours",
    "shop holiday, outside_hours",
    "company holiday, outside_hours",
    "weekdays, outside_hours",
    "room hours, outside_hours",
    "service deleted, not_found",
    "stylist off the service, invalid_request",
    "room out of the pool, invalid_request"
  })
  void aSubmitIsRefusedLikeANewClaim(String change, String code) {
    String order = orderOf(owner.post("/v1/holds", wish));
    edit(change).expect(200, 201, 204);

    Answer refused = salon.submit(order);

    assertThat(outcome(refused)).isEqualTo(code);
    Answer newClaim = owner.post("/v1/holds", wish);
    assertThat(refused.status()).isEqualTo(newClaim.status());
    assertThat(refused.json().getString("detail")).isEqualTo(newClaim.json().getString("detail"));
    assertThat(owner.get("/v1/orders/" + order).json().getString("status")).isEqualTo("open");
  }

  @Test
  void aRefusedOrderBooksNothingAndItsOtherHoldsCanStillBeBooked() {
    String order = orderOf(salon.hold(facial, mike, "10:00"));
    String later = salon.holdIn(order, facial, mike, "14:00").id();
    salon.block(mike, "10:30", "11:00").expect(201);

    assertThat(outcome(salon.submit(order))).isEqualTo("outside_hours");
    assertThat(salon.statusOf(later)).isEqualTo("held");
    assertThat(items(salon.submit(order, later), "appointments"))
        .extracting(Salon::timeOfDay)
        .containsExactly("14:00");
  }

  @Test
  void aVisitorIsRefusedToo() {
    Client visitor = owner.visitor();
    String order = orderOf(visitor.post("/v1/public/holds", wish));
    edit("block").expect(201);

    Answer refused =
        visitor.post(
            "/v1/public/orders/" + order + "/submit", JsonObject.of("customer", Salon.ann()));

    assertThat(outcome(refused)).isEqualTo("outside_hours");
  }

  @Test
  void aCompatibleApiIsRefusedToo() {
    String hold = owner.post("/v1/holds", wish).id();
    edit("block").expect(201);

    Answer refused =
        owner
            .raw()
            .send(
                "PUT",
                "/v3/appointment/" + hold + "/book",
                json("{'Customer':{'firstName':'Ann','email':'ann@example.com'}}"));

    assertThat(refused.status()).isBetween(400, 409);
    assertThat(salon.statusOf(hold)).isEqualTo("held");
    owner
        .delete(
            salon.path(mike)
                + "/blocks/"
                + items(owner.get(salon.path(mike) + "/blocks"), "items").get(0).getString("id"))
        .expect(204);
    assertThat(outcome(salon.submit(salon.read(hold).getString("orderId")))).isEqualTo("ok");
  }

  @Test
  void everyStylistOfATeamMustStillBeAtWork() {
    String order = orderOf(owner.post("/v1/holds", wish.copy().put("alongside", List.of(sara))));
    salon.block(sara, "10:00", "11:00").expect(201);

    assertThat(outcome(salon.submit(order))).isEqualTo("outside_hours");
  }

  @Test
  void anAllDayHireIsRefusedByABlockOnItsDate() {
    String hire =
        owner
            .post(
                "/v1/services",
                json("{'name':'Hall','price':'9','allDay':true,'resourcePools':[['%s']]}", room))
            .id();
    String blocked = orderOf(salon.hold(hire, Salon.ANYONE, "2027-03-02T00:00"));
    String untouched = orderOf(salon.hold(hire, Salon.ANYONE, "2027-03-03T00:00"));
    owner
        .post(
            salon.path() + "/resources/" + room + "/blocks",
            json("{'start':'2027-03-02T12:00:00Z','end':'2027-03-02T13:00:00Z'}"))
        .expect(201);

    assertThat(outcome(salon.submit(blocked))).isEqualTo("outside_hours");
    assertThat(outcome(salon.submit(untouched))).isEqualTo("ok");
  }

  @Test
  void aHoldThatLacksWhatTheServiceNowNeedsIsGone() {
    String cut = salon.aService(60, mike, sara);
    String order = orderOf(salon.hold(cut, mike, "10:00"));

    editService(cut, "{'resourcePools':[['%s']]}", room).expect(200);
    assertThat(salon.submit(order).status()).isEqualTo(410);
    editService(cut, "{'resourcePools':[],'assignment':'all'}").expect(200);
    assertThat(salon.submit(order).status()).isEqualTo(410);
  }

  @Test
  void noticeHorizonGridLengthAndPriceStayAsTheyWereAtTheHold() {
    String order = orderOf(salon.hold(facial, mike, "16:00"));
    salon.holdIn(order, facial, mike, "2027-03-20T10:30").expect(201);
    owner
        .patch(salon.path(), json("{'minNoticeMinutes':2880,'maxAdvanceDays':5,'slotMinutes':60}"))
        .expect(200);
    editService(facial, "{'price':'99','durationMinutes':120,'preventUnbookableGaps':true}")
        .expect(200);
    node.clock.advance(Duration.ofMinutes(1));

    List<JsonObject> booked = items(salon.submit(order), "appointments");

    assertThat(booked).extracting(one -> one.getString("price")).containsExactly("35.00", "35.00");
    assertThat(booked.get(0).getString("end")).isEqualTo(salon.at("17:00"));
  }

  @Test
  void theHoursOverrideLastsUntilTheSubmitEvenOverARestart() {
    JsonObject late = salon.wish(facial, mike, "20:00").put("override", List.of("hours"));
    String single = orderOf(owner.post("/v1/holds", late));
    String withdrawn = orderOf(owner.post("/v1/holds", late.put("start", salon.at("21:00"))));
    String visit =
        owner
            .post(
                "/v1/visits",
                json(
                    "{'shopId':'%s','start':'%s','override':['hours'],"
                        + "'steps':[{'serviceId':'%3$s'},{'serviceId':'%3$s'}]}",
                    salon.id(), salon.at("18:00"), facial))
            .id();
    node.restart();

    assertThat(outcome(salon.submit(single))).isEqualTo("ok");
    assertThat(outcome(salon.submit(visit))).isEqualTo("ok");
    edit("stylist off the service").expect(200);
    assertThat(outcome(salon.submit(withdrawn))).isEqualTo("invalid_request");
  }

  private Answer edit(String change) {
    return switch (change) {
      case "block" -> salon.block(mike, "09:00", "17:00");
      case "hours" -> salon.schedule(mike, Salon.everyDay("09:00", "10:30"));
      case "break" ->
          salon.schedule(
              mike,
              "{'weekly':{'monday':[{'start':'09:00','end':'17:00'}]},"
                  + "'breaks':[{'days':['monday'],'start':'10:30','end':'11:00','label':'Tea'}]}");
      case "shop holiday" -> owner.patch(salon.path(), json(HOLIDAY));
      case "company holiday" -> owner.patch("/v1/company", json(HOLIDAY));
      case "weekdays" -> editService(facial, "{'weekdays':['saturday']}");
      case "room hours" ->
          owner.put(
              salon.path() + "/resources/" + room + "/schedule",
              json(Salon.everyDay("12:00", "17:00")));
      case "service deleted" -> owner.delete("/v1/services/" + facial);
      case "stylist off the service" -> editService(facial, "{'stylistIds':['%s']}", sara);
      case "room out of the pool" -> editService(facial, "{'resourcePools':[['%s']]}", spareRoom);
      default -> throw new IllegalArgumentException(change);
    };
  }

  private Answer editService(String service, String fields, Object... inserts) {
    return owner.patch("/v1/services/" + service, json(fields, inserts));
  }

  private static String orderOf(Answer hold) {
    return hold.expect(201).json().getString("orderId");
  }
}
