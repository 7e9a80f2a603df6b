package io.chairtime.http;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class RequestLogTest {
  private final TestNode node = TestNode.shared();

  @Test
  void everyAnswerHasAnIdOfItsOwnOrTheSendersIfThatIsFitForALog() {
    ApiClient client = new ApiClient(node.node().url());

    assertThat(idOf(client.get("/health/live"))).isNotEqualTo(idOf(client.get("/nowhere")));
    assertThat(idOf(client.with("X-Request-Id", "from-proxy.1").get("/v1/shops")))
        .isEqualTo("from-proxy.1");
    assertThat(idOf(client.with("X-Request-Id", "a ERROR b").get("/v1/shops")))
        .doesNotContain("ERROR");
  }

  @Test
  void aFailureIsLoggedUnderThatIdWithItsRouteAndNotItsUrl() {
    Salon salon = node.aShop("{}");
    String mike = salon.aStylist();
    String cut = salon.aService(60, mike);
    String booking = salon.book(cut, mike, "10:00").id();
    node.database.query("update shard_leases set epoch = epoch + 1 where shop_id = %s", salon.id());
    ListAppender<ILoggingEvent> lines = new ListAppender<>();
    var logger = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(RequestLog.class);
    lines.start();
    logger.addAppender(lines);

    String id = idOf(salon.step(booking, "cancel").expect(503));

    logger.detachAppender(lines);
    assertThat(lines.list)
        .singleElement()
        .extracting(ILoggingEvent::getFormattedMessage)
        .asString()
        .startsWith("request=" + id + " POST /v1/appointments/{id}/cancel 503");
  }

  private static String idOf(ApiClient.Answer answer) {
    return answer.headers().firstValue("x-request-id").orElseThrow();
  }
}
