package io.chairtime.messages;

import io.chairtime.model.event.Event;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;

/** The SQL for the events whose mail was not stored, because email had no provider. */
final class UnsentMailRows {
  private static final String LATEST =
      EventRows.withSubjects(
"""
select e.* from relays r, lateral (
  select * from events e
  where company_id = r.company_id and id <= r.last_id and topic is not null and not quiet
    and (select 'EMAIL' = any(channels) from missing_channels
         where company_id = e.company_id and after_id < e.id order by after_id desc limit 1)
  order by id desc limit $1::int) e
where r.company_id in (select company_id from missing_channels where 'EMAIL' = any(channels))
order by occurred_at desc, id desc limit $1::int
""");

  private UnsentMailRows() {}

  /** Records the start of the links in a company's mail, which only a running node knows. */
  static Future<Void> notePublicUrl(Sql sql, long companyId, String url) {
    return sql.run(
        "update missing_channels set public_url = $2 where company_id = $1 and public_url is"
            + " distinct from $2",
        companyId,
        url);
  }

  /** Empty if only an earlier release has relayed the company's events. */
  static Future<String> publicUrlOf(Sql sql, long companyId) {
    return sql.one(
        "select coalesce(max(public_url), '') from missing_channels where company_id = $1",
        row -> row.getString(0),
        companyId);
  }

  /** The latest such events of all companies, each company's in order. */
  static Future<List<Event.Numbered>> latestEvents(Sql sql, int limit) {
    return sql.listSkippingBad("event", LATEST + "order by event_id", EventRows::read, limit);
  }
}
