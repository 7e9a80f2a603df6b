package io.chairtime.catalog;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlansTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String cut =
      salon.aService(30, salon.aStylist(), salon.aStylist(), salon.aStylist());

  @Test
  void theCapOnCustomersIsExactAndLetsKnownOnesBook() {
    salon.book(cut, ANYONE, "09:00").expect(201);
    setPlan(new SubscriptionPlan(4, null, null));

    List<String> outcomes =
        Concurrently.atOnce(
            18,
            i -> {
              JsonObject newcomer = json("{'name':'N','email':'n%d@example.com'}", i);
              return outcome(
                  i % 3 == 0
                      ? salon.client().post("/v1/customers", newcomer)
                      : salon.bookFor(newcomer, cut, (10 + i / 3) + ":00"));
            });

    assertThat(outcomes).containsOnly("ok", "plan_limit").filteredOn("ok"::equals).hasSize(3);
    assertThat(outcome(salon.book(cut, ANYONE, "16:00"))).isEqualTo("ok");
    assertThat(salon.client().get("/v1/company/plan").json().getJsonObject("customers"))
        .isEqualTo(json("{'used':4,'cap':4}"));
  }

  @Test
  void aPastVisitAndAnUndoneCancellationCountTowardsTheMonthlyCap() {
    setPlan(new SubscriptionPlan(null, 1, null));
    String cancelled = salon.book(cut, ANYONE, "09:00").id();
    salon.step(cancelled, "cancel").expect(200);
    String past =
        salon.claim("appointments", cut, "2026-06-01T10:00", "{'override':['past']}").id();

    assertThat(outcome(salon.step(cancelled, "undo"))).isEqualTo("plan_limit");
    assertThat(
            salon.day(
                salon.read(cancelled).getJsonArray("stylistIds").getString(0), Salon.MONDAY, 30))
        .extracting(Salon::timeOfDay)
        .contains("09:00");
    salon.step(past, "cancel").expect(200);
    assertThat(outcome(salon.step(cancelled, "undo"))).isEqualTo("ok");
  }

  @Test
  void theMonthlyCapBeginsAfterTheTrialAndCountsWhatStands() {
    setPlan(new SubscriptionPlan(null, 2, TestClock.START.plusSeconds(60)));
    List<String> made =
        Stream.of("09:00", "10:00", "11:00")
            .map(time -> salon.book(cut, ANYONE, time).id())
            .toList();
    node.clock.advance(Duration.ofSeconds(60));

    assertThat(outcome(salon.book(cut, ANYONE, "12:00"))).isEqualTo("plan_limit");
    assertThat(outcome(salon.move(made.get(0), "13:00"))).isEqualTo("ok");
    made.subList(0, 2).forEach(id -> salon.step(id, "cancel").expect(200));
    assertThat(outcome(salon.claim("series", cut, "12:00", "{'count':2}"))).isEqualTo("plan_limit");
    assertThat(outcome(salon.book(cut, ANYONE, "12:00"))).isEqualTo("ok");
    node.clock.set("2027-04-01T00:00:00Z");
    assertThat(outcome(salon.book(cut, ANYONE, "2027-04-01T12:00"))).isEqualTo("ok");
  }

  private void setPlan(SubscriptionPlan plan) {
    node.node()
        .backend()
        .catalog()
        .companies()
        .setPlan(Long.parseLong(salon.client().credentials().getString("companyId")), plan)
        .await();
  }
}
