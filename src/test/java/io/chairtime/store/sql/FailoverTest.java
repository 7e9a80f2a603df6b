package io.chairtime.store.sql;

import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.FlakyLink;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The database's name leads for a while to a server that takes no writes. */
class FailoverTest {
  @Test
  void theNodeIsNotReadyMeanwhileAndThenBooksAgain() {
    TestDatabase database = TestDatabase.create();
    try (FlakyLink link = new FlakyLink(database.url());
        TestNode node = new TestNode(database, link.url(), TestNode.LIMITS)) {
      Salon salon = node.aShop("{}");
      String cut = salon.aService(60, salon.aStylist());
      salon.book(cut, ANYONE, "09:00").expect(201);

      // As on a standby, each session that begins now stays read-only for as long as it lasts.
      setForNewSessions(database, "on");
      link.set(FlakyLink.State.DOWN);
      link.set(FlakyLink.State.UP);
      await()
          .during(Duration.ofSeconds(1))
          .until(() -> salon.book(cut, ANYONE, "10:00").status() == 503 && !node.node().isReady());
      setForNewSessions(database, "off");

      await().until(() -> salon.client().raw().isReady());
      salon.book(cut, ANYONE, "10:00").expect(201);
      assertThat(salon.starts(cut, MONDAY)).startsWith("11:00");
    }
  }

  private static void setForNewSessions(TestDatabase database, String readOnly) {
    new TestDatabase(database.url().withDatabase("postgres"))
        .query(
            "alter database %s set default_transaction_read_only = %s",
            database.url().database(), readOnly);
  }
}
