package io.chairtime.booking;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class IdempotencyTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike, salon.aStylist());

  @Test
  void everyWriteRepeatedAtOnceHasOneEffectAndOneAnswer() {
    JsonObject hold = once(keyed -> keyed.hold(cut, ANYONE, "10:00")).json();
    String spare =
        once(keyed -> keyed.holdIn(hold.getString("orderId"), cut, ANYONE, "11:00")).id();
    once(keyed -> keyed.release(spare));
    once(keyed -> keyed.submit(hold.getString("orderId")));
    String id = once(keyed -> keyed.book(cut, ANYONE, "13:00")).id();
    once(keyed -> keyed.move(id, "14:00"));
    once(keyed -> keyed.step(id, "cancel"));
    once(keyed -> keyed.client().post("/v1/orders", JsonObject.of("shopId", salon.id())));
    once(
        keyed ->
            keyed
                .client()
                .post("/v1/shops", json("{'name':'Two','timeZone':'UTC','currency':'EUR'}")));
    once(keyed -> keyed.client().post("/v1/customers", json("{'name':'Bo','phone':'5550100'}")));
    once(
        keyed ->
            keyed
                .client()
                .post(
                    "/v1/services",
                    json("{'name':'Trim','durationMinutes':10,'price':'9.50','stylistIds':[]}")));
    once(keyed -> keyed.schedule(mike, "{'overrides':{'2027-03-06':[]}}"));
    String block = once(keyed -> keyed.block(mike, "09:00", "17:00")).id();
    once(keyed -> keyed.client().delete(salon.path(mike) + "/blocks/" + block));
    assertThat(
            node.database.query(
                "select type from events where shop_id = %s and type like 'app%%' order by id",
                salon.id()))
        .containsExactly(
            "appointment.created",
            "appointment.created",
            "appointment.rescheduled",
            "appointment.cancelled");
  }

  @Test
  void aRepeatGetsTheFirstAnswerEvenAfterThingsMovedOn() {
    Answer first = salon.withKey("k").hold(cut, mike, "10:00");
    salon.release(first.id()).expect(204);
    await().until(() -> node.node().load().journalDepth() == 0);
    JsonObject reordered = new JsonObject(new TreeMap<>(salon.wish(cut, mike, "10:00").getMap()));
    assertThat(salon.client().withKey("k").post("/v1/holds", reordered.encodePrettily()).body())
        .isEqualTo(first.body());
    assertThat(outcome(salon.hold(cut, mike, "10:00"))).isEqualTo("ok");
  }

  @Test
  void anotherRequestUnderTheSameKeyIsRefused() {
    salon.withKey("k").hold(cut, mike, "10:00").expect(201);
    assertThat(salon.withKey("k").hold(cut, mike, "12:00").status()).isEqualTo(422);
    assertThat(salon.withKey("k").book(cut, mike, "12:00").status()).isEqualTo(422);
    salon.client().withKey("c").post("/v1/stylists", json("{'name':'A'}")).expect(201);
    assertThat(salon.client().withKey("c").post("/v1/stylists", json("{'name':'B'}")).status())
        .isEqualTo(422);
  }

  @Test
  void aKeyBelongsToOneShopAndLastsADay() {
    String first = salon.withKey("k").book(cut, ANYONE, "2027-03-09T10:00").id();
    Salon other = salon.client().aShop("{}");
    other.withKey("k").book(other.aService(30, other.aStylist()), ANYONE, "10:00").expect(201);
    node.clock.advance(Duration.ofHours(24).minusSeconds(1));
    assertThat(salon.withKey("k").book(cut, ANYONE, "2027-03-09T10:00").id()).isEqualTo(first);
    node.clock.advance(Duration.ofSeconds(1));
    String second = salon.withKey("k").book(cut, ANYONE, "2027-03-09T10:00").id();
    assertThat(second)
        .isNotEqualTo(first)
        .isEqualTo(salon.withKey("k").book(cut, ANYONE, "2027-03-09T10:00").id());
  }

  @Test
  void aRefusalDoesNotUseUpTheKey() {
    String inTheWay = salon.hold(cut, mike, "10:00").id();
    assertThat(outcome(salon.withKey("k").book(cut, mike, "10:00"))).isEqualTo("slot_taken");
    salon.release(inTheWay).expect(204);
    assertThat(outcome(salon.withKey("k").book(cut, mike, "10:00"))).isEqualTo("ok");
  }

  private Answer once(Function<Salon, Answer> write) {
    Salon keyed = salon.withKey(UUID.randomUUID().toString());
    List<Answer> answers =
        new ArrayList<>(Concurrently.atOnce(5, i -> write.apply(keyed).expect(200, 201, 204)));
    answers.add(write.apply(keyed));
    assertThat(answers)
        .extracting(answer -> answer.status() + answer.body())
        .containsOnly(answers.get(0).status() + answers.get(0).body());
    return answers.get(0);
  }
}
