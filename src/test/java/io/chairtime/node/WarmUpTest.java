package io.chairtime.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.chairtime.node.warmup.WarmUp;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCluster;
import io.chairtime.testing.TestNode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** A starting node loads its shops and exercises its code, and leaves no trace of that. */
class WarmUpTest {
  private static final String SOME_PRACTICE =
      "Warmed up in \\d+ ms, with [1-9]\\d* practice holds.*";

  private final Logger logger = (Logger) LoggerFactory.getLogger(WarmUp.class);
  private final List<String> logged = new CopyOnWriteArrayList<>();
  private final AppenderBase<ILoggingEvent> appender =
      new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
          logged.add(event.getFormattedMessage());
        }
      };

  @BeforeEach
  void listen() {
    appender.start();
    logger.addAppender(appender);
    logger.setLevel(Level.INFO);
  }

  @AfterEach
  void stopListening() {
    logger.detachAppender(appender);
    logger.setLevel(null);
  }

  @Test
  void itLoadsTheShopsThatWereInUseAndStoresNothing() {
    try (TestNode node = new TestNode(TestNode.LIMITS)) {
      Salon used = node.aShop("{}");
      String mike = used.aStylist();
      used.hold(used.aService(60, mike), mike, "10:00").expect(201);
      used.client().aShop("{}");
      node.restart();
      List<Long> rows = rowCounts(node);

      node.restartWithWarmUp(3);
      await().until(() -> node.node().isReady() && !logged.isEmpty());

      assertThat(logged).singleElement().asString().matches(SOME_PRACTICE);
      assertThat(rowCounts(node)).isEqualTo(rows);
      assertThat(node.metric("shops")).isEqualTo(1);
      assertThat(node.metric("holds")).isEqualTo(1);
      assertThat(node.metric("resident_days")).isZero();
      assertThat(
              node.database.count(
                  "pg_stat_activity where datname = current_database() and application_name ="
                      + " 'chairtime'"))
          .as("connections opened ahead of the requests")
          .isBetween(17L, 19L);
    }
  }

  @Test
  void aLoneNodeAnswersWhileItWarmsUpAndCanBeStopped() {
    try (TestNode node = new TestNode(TestNode.LIMITS)) {
      Salon salon = node.aShop("{}");
      String mike = salon.aStylist();
      String cut = salon.aService(60, mike);

      node.restartWithWarmUp(600);

      assertThat(node.anonymous().get("/health/ready").status()).isEqualTo(503);
      salon.book(cut, mike, "10:00").expect(201);
    }
    assertThat(logged).isEmpty();
  }

  @Test
  void aJoiningNodeTakesItsShopsOnlyWhenItIsWarm() {
    try (TestCluster cluster = new TestCluster(2)) {
      TestNode first = cluster.nodes.get(0);
      TestNode second = cluster.nodes.get(1);
      Client company = first.aCompany();
      List<Salon> salons = Stream.generate(() -> company.aShop("{}")).limit(16).toList();
      List<String> services =
          salons.stream().map(salon -> salon.aService(60, salon.aStylist())).toList();

      second.restartWithWarmUp(6);
      for (int i = 0; i < salons.size(); i++)
        salons.get(i).hold(services.get(i), Salon.ANYONE, "10:00").expect(201);
      assertThat(first.leases()).hasSize(salons.size());

      await().atMost(Duration.ofSeconds(30)).until(() -> !logged.isEmpty());
      assertThat(logged).singleElement().asString().matches(SOME_PRACTICE);
      await().until(() -> first.leases().size() < salons.size());
      for (int i = 0; i < salons.size(); i++)
        salons.get(i).hold(services.get(i), Salon.ANYONE, "10:00").expect(409);
      assertThat(second.leases()).isNotEmpty();
    }
  }

  private static List<Long> rowCounts(TestNode node) {
    return Stream.of("holds", "receipts", "events", "rate_counts", "credentials", "shard_leases")
        .map(node.database::count)
        .toList();
  }
}
