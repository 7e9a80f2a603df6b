package io.chairtime.loadtest.model;

import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.node.Node;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.Vertx;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.RepeatedTest;

/**
 * A retry that finds its change already stored is answered only once every shop knows of it. The
 * tests repeat, because a node also reads its notices twice a second, which can hide the fault.
 */
class LostAnswerTest {
  private static final Vertx VERTX = Node.newVertx(1);
  private static final TestDatabase DATABASE = TestDatabase.create();
  private static final FaultyLink LINK = new FaultyLink(VERTX, DATABASE.url());
  private static final TestNode NODE = new TestNode(DATABASE, LINK.url(), TestNode.LIMITS);

  @AfterAll
  static void stop() {
    NODE.close();
    VERTX.close().await();
  }

  @RepeatedTest(4)
  void aRetriedBlockIsInForce() {
    Salon shop = NODE.aShop("{}");
    String sam = shop.aStylist();
    String cut = shop.aService(30, sam);
    shop.hold(cut, sam, "09:00").expect(201);

    LINK.arm(FaultyLink.Fault.LOST_ANSWER, 0);
    shop.withKey("block").block(sam, "10:00", "11:00").expect(503);
    shop.withKey("block").block(sam, "10:00", "11:00").expect(201);

    assertThat(outcome(shop.hold(cut, sam, "10:00"))).isEqualTo("outside_hours");
  }

  @RepeatedTest(4)
  void aRetriedBookingTakesItsTimeInTheStylistsOtherShop() {
    Client company = NODE.aCompany();
    Salon morning = company.aShop("{}");
    Salon afternoon = company.aShop("{}");
    String sam = morning.aStylist(Salon.everyDay("09:00", "12:00"));
    afternoon.schedule(sam, Salon.everyDay("12:00", "17:00")).expect(200);
    String cut = morning.aService("{'durationMinutes':30,'bufferAfterMinutes':15}", sam);
    afternoon.hold(cut, sam, "15:00").expect(201);

    LINK.arm(FaultyLink.Fault.LOST_ANSWER, 0);
    morning.withKey("book").book(cut, sam, "11:30").expect(503);
    morning.withKey("book").book(cut, sam, "11:30").expect(201);

    assertThat(outcome(afternoon.hold(cut, sam, "12:00"))).isEqualTo("slot_taken");
  }
}
