package io.chairtime.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.testing.TestClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RequestRateLimiterTest {
  @Test
  void beyondItsRateANodeRefusesAllButHealthChecksAndThenAdmitsEvenly() {
    TestClock clock = new TestClock();
    RequestRateLimiter admission = new RequestRateLimiter(20, clock);
    Route hold = Route.post("/v1/holds", Permission.NONE, call -> null);
    admission.require(hold);
    admission.require(hold);
    assertThatThrownBy(() -> admission.require(hold))
        .matches(refusal -> Problem.is(refusal, Problem.Code.UNAVAILABLE));
    admission.require(Route.get("/health/ready", Permission.NONE, call -> null));
    clock.advance(Duration.ofMillis(50));
    admission.require(hold);
    assertThatThrownBy(() -> admission.require(hold)).isInstanceOf(Problem.class);
  }
}
