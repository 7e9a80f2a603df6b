package io.chairtime.engine;

import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stylist's time is the same in every shop, also when they leave one or come back to it. */
class SharedStylistTest {
  private final TestNode node = TestNode.shared();
  private final Salon north = node.aShop("{}");
  private final Salon south = north.client().aShop("{}");
  private final String mike = north.aStylist(Salon.everyDay("09:00", "12:00"));
  private final String cut = north.aService(60, mike);

  @BeforeEach
  void workInBoth() {
    south.schedule(mike, Salon.everyDay("13:00", "17:00")).expect(200);
  }

  @ParameterizedTest
  @CsvSource({"POST, /trash", "DELETE, ''"})
  void timeIsFreedInTheOtherShopAfterTheStylistHasLeft(String method, String action) {
    String id = bookInNorthDuringSouthsShift();
    // Only a visit that is over keeps its time and lets its stylist leave.
    node.clock.set("2027-03-01T16:00:00Z");
    north.step(id, "no-show").expect(200);
    north.client().delete(north.path(mike) + "/schedule").expect(204);
    assertThat(south.claim("holds", cut, "14:00", "{'override':['notice']}").status())
        .isEqualTo(409);

    north.client().send(method, "/v1/appointments/" + id + action, null).expect(200, 204);

    south.claim("holds", cut, "14:00", "{'override':['notice']}").expect(201);
  }

  @Test
  void theOtherShopLearnsOfANoShowAndOfItsUndoing() {
    String id = bookInNorthDuringSouthsShift();
    assertThat(south.starts(cut, MONDAY)).doesNotContain("14:00");

    north.step(id, "no-show").expect(200);
    assertThat(south.starts(cut, MONDAY)).contains("14:00");

    north.step(id, "undo").expect(200);
    assertThat(south.starts(cut, MONDAY)).doesNotContain("14:00");
  }

  @Test
  void aStylistWhoComesStraightBackBringsWhatChangedMeanwhile() {
    String id = bookInNorthDuringSouthsShift();
    assertThat(south.starts(cut, MONDAY)).doesNotContain("14:00");

    south.client().delete(south.path(mike) + "/schedule").expect(204);
    north.step(id, "cancel").expect(200);
    workInBoth();

    assertThat(south.starts(cut, MONDAY)).contains("14:00");
  }

  private String bookInNorthDuringSouthsShift() {
    return north
        .claim("appointments", cut, "14:00", "{'override':['hours'],'status':'confirmed'}")
        .id();
  }
}
