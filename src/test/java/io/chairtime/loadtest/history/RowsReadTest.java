package io.chairtime.loadtest.history;

import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.chairtime.node.Node;
import io.chairtime.store.sql.Database;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.Future;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** With ten times the history, each request gives the right answer and reads about as many rows. */
class RowsReadTest {
  private static final int DAYS = 31;

  /**
   * For the node's background work, and for the answers that grow, such as a stylist's time off.
   */
  private static final int SLACK = 100;

  /** A search by name reads the id of every match, and some 200 more customers are called Anna. */
  private static final int SLACK_FOR_MATCHES = 600;

  @Test
  void aLongerHistoryIsNotRead() throws ReflectiveOperationException, SQLException {
    Map<String, Long> shorter = rowsRead(DAYS);
    Map<String, Long> longer = rowsRead(10 * DAYS);

    assertSoftly(
        softly ->
            shorter.forEach(
                (name, rows) ->
                    softly
                        .assertThat(longer.get(name))
                        .as(name)
                        .isLessThan(
                            rows * 3 / 2
                                + (name.contains("first name") ? SLACK_FOR_MATCHES : SLACK))));
  }

  private static Map<String, Long> rowsRead(int days)
      throws ReflectiveOperationException, SQLException {
    try (TestNode node = new TestNode(TestNode.LIMITS);
        Connection database = node.database.connect()) {
      ChainWithHistory history =
          new ChainWithHistory(
              node.node().url(), node.aCompany().credentials(), database, TestClock.START, days);
      Map<String, Long> read = new LinkedHashMap<>();
      for (CheckedRequest request : PageRequests.of(history)) {
        request.settle();
        long before = rowsReadSoFar(node, history);
        request.send().get().expect(200, 204);
        read.put(request.name(), rowsReadSoFar(node, history) - before);
      }
      return read;
    }
  }

  /** The rows and index entries that Postgres has read from the tables that grow. */
  private static long rowsReadSoFar(TestNode node, ChainWithHistory history)
      throws ReflectiveOperationException {
    // A connection reports its statistics late unless it is told to.
    Field field = Node.class.getDeclaredField("database");
    field.setAccessible(true);
    Database pools = (Database) field.get(node.node());
    String flush = "select pg_stat_force_next_flush(), pg_sleep(0.005)";
    Future.all(Stream.generate(() -> pools.read(sql -> sql.run(flush))).limit(24).toList()).await();
    history.query("select pg_stat_force_next_flush()");
    return Long.parseLong(
        history
            .query(
                """
                select sum(seq_tup_read + (select sum(idx_tup_read) from pg_stat_user_indexes i where i.relid = t.relid))
                from pg_stat_user_tables t
                where relname in ('appointments', 'booked_time', 'revisions', 'customers', 'waitlist', 'blocks',
                                  'events', 'messages', 'appointment_days', 'customer_terms')
                """)
            .get(0));
  }
}
