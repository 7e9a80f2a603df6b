package io.chairtime.store;

import io.chairtime.model.Event;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The record of changes, numbered in commit order within each company. */
public final class EventRows {
  private EventRows() {}

  /** Locks the companies' counters until the commit, so make it a transaction's last statement. */
  public static Future<Void> append(Sql sql, List<Event> events) {
    Map<Long, Integer> counts = new HashMap<>();
    return new Columns<>(events)
        .longs(Event::companyId)
        .ints(event -> counts.merge(event.companyId(), 1, Integer::sum))
        .longs(Event::shopId)
        .texts(event -> event.type().label())
        .texts(Event::actor)
        .instants(Event::at)
        .texts(event -> Snapshots.toText(event.subject()))
        .write(
            sql,
            """
            with added as (
              select company_id, count(*) as count from unnest($1::bigint[]) as company_id group by company_id
            ), counters as (
              insert into event_counters select company_id, count from added order by company_id
              on conflict (company_id) do update set last_id = event_counters.last_id + excluded.last_id
              returning company_id, last_id
            )
            insert into events (company_id, id, shop_id, type, actor, occurred_at, subject)
            select company_id, last_id - count + rank, shop_id, type, actor, occurred_at, subject::json
            from unnest($1::bigint[], $2::int[], $3::bigint[], $4::text[], $5::text[], $6::timestamptz[], $7::text[])
              as t (company_id, rank, shop_id, type, actor, occurred_at, subject)
            join added using (company_id) join counters using (company_id)
            """);
  }
}
