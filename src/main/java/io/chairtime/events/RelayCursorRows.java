package io.chairtime.events;

import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** SQL for the cursors that record how far each company's events have been relayed. */
public final class RelayCursorRows {
  private RelayCursorRows() {}

  /** The companies that have events to be relayed. */
  public static Future<List<Long>> behind(Sql sql) {
    return sql.list(
        "select company_id from event_counters c join relays r using (company_id) where r.last_id <"
            + " c.last_id",
        row -> row.getLong(0));
  }

  /**
   * Moves a company's cursor over its next events, and returns their range. Empty if there are no
   * new events, or another node is relaying them.
   */
  public static Future<Optional<EventRows.EventRange>> advance(Sql sql, long companyId, int most) {
    return sql.first(
        """
        with mine as (select last_id from relays where company_id = $1 for update skip locked)
        update relays r set last_id = least(c.last_id, mine.last_id + $2::int)
        from mine, event_counters c
        where r.company_id = $1 and c.company_id = $1 and c.last_id > mine.last_id
        returning mine.last_id, r.last_id, c.last_id > r.last_id
        """,
        row ->
            new EventRows.EventRange(companyId, row.getLong(0), row.getLong(1), row.getBoolean(2)),
        companyId,
        most);
  }
}
