package io.chairtime.store;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Event;
import io.vertx.core.Future;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The record of changes, numbered in commit order within each company. */
public final class EventRows {
  private EventRows() {}

  /** Locks the companies' counters until the commit, so only notices may follow it. */
  public static Future<Void> append(Sql sql, List<Event> events) {
    if (events.isEmpty()) return succeededFuture();
    // In the order of their ids, so that two transactions lock the counters in the same order.
    SortedMap<Long, Integer> counts = new TreeMap<>();
    Object[] columns =
        new Columns<>(events)
            .longs(Event::companyId)
            .ints(event -> counts.merge(event.companyId(), 1, Integer::sum))
            .longs(Event::shopId)
            .texts(event -> event.type().label())
            .texts(Event::actor)
            .instants(Event::at)
            .texts(event -> Snapshots.toText(event.subject()))
            .longs(event -> event.subject() instanceof Appointment about ? about.id() : null)
            .arrays(counts.keySet().toArray(Long[]::new), counts.values().toArray(Integer[]::new));
    return sql.run(
        """
        with counters as (
          insert into event_counters select unnest($9::bigint[]), unnest($10::int[])
          on conflict (company_id) do update set last_id = event_counters.last_id + excluded.last_id
          returning company_id, last_id - ($10::int[])[array_position($9, company_id)] as before
        )
        insert into events (company_id, id, shop_id, type, actor, occurred_at, subject, appointment_id)
        select company_id, rank + (select before from counters c where c.company_id = t.company_id),
          shop_id, type, actor, occurred_at, subject, appointment_id
        from unnest($1::bigint[], $2::int[], $3::bigint[], $4::text[], $5::text[], $6::timestamptz[], $7::text[], $8::bigint[])
          as t (company_id, rank, shop_id, type, actor, occurred_at, subject, appointment_id)
        """,
        columns);
  }
}
