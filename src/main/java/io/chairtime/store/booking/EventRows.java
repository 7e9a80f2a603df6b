package io.chairtime.store.booking;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableMap;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The SQL for events. Each company's events are numbered in commit order. */
public final class EventRows {
  /**
   * The stored name of each kind of subject other than an appointment. These names never change,
   * even if a class is renamed.
   */
  public static final ImmutableBiMap<String, Class<?>> KINDS =
      ImmutableBiMap.of(
          "Posting",
          ResourceScheduleInShop.class,
          "Block",
          Block.class,
          "Settings",
          Shop.Settings.class,
          "Company",
          Company.class);

  /**
   * Joins events to their subjects. An event refers to one version of its appointment, which is in
   * the appointments table until a later change moves it to the revisions table.
   */
  private static final String WITH_SUBJECTS =
"""
select e.company_id, e.id as event_id, shop_id, type, actor, occurred_at, kind, topic, quiet,
  former_stylists, a.*, (select time_zone from shops where id = shop_id),
  coalesce(subject, case when e.version < a.version then (
    select before::text from revisions r where r.appointment_id = a.id and r.version >= e.version
    order by r.version limit 1) end) as subject
from (%%s) e left join lateral (%s where id = e.appointment_id limit 1) a on true
"""
          .formatted(AppointmentRows.BOOKED);

  private static final String APPEND =
"""
with counters as (
  insert into event_counters select unnest($14::bigint[]), unnest($15::int[])
  on conflict (company_id) do update set last_id = event_counters.last_id + excluded.last_id
  returning company_id, last_id - ($15::int[])[array_position($14, company_id)] as before
)
insert into events (company_id, id, shop_id, type, actor, occurred_at, subject, appointment_id,
  version, kind, topic, quiet, former_stylists)
select company_id, rank + (select before from counters c where c.company_id = t.company_id),
  shop_id, type, actor, occurred_at, subject, appointment_id, version, kind, topic, quiet, former
from %s
"""
          .formatted(
              ColumnArrays.rows(
                  "company_id bigint, rank int, shop_id bigint, type text, actor text, occurred_at"
                      + " timestamptz, subject text, appointment_id bigint, version int, kind text,"
                      + " topic text, quiet boolean, former text"));

  private static final int PURGE_BATCH = 20_000;

  /**
   * A range of one company's events: those after {@code afterId}, up to and including {@code
   * lastId}.
   */
  public record EventRange(long companyId, long afterId, long lastId, boolean more) {}

  private EventRows() {}

  /** The id of each company's latest event. A company with no event counter is left out. */
  public static Future<Map<Long, Long>> lastIds(Sql sql, Collection<Long> companyIds) {
    return sql.list(
            "select company_id, last_id from event_counters where company_id = any($1)",
            row -> Map.entry(row.getLong(0), row.getLong(1)),
            Sql.array(companyIds))
        .map(ImmutableMap::copyOf);
  }

  /** Whether every event after this one is still kept. */
  public static Future<Boolean> keepsAllAfter(Sql sql, long companyId, long id) {
    return sql.count("select from events where company_id = $1 and id = $2", companyId, id + 1)
        .map(count -> count == 1);
  }

  /**
   * Events in id order, for the given shops, or for all if {@code shopIds} is null. Skips events
   * that cannot be read.
   */
  public static Future<List<Event.Numbered>> between(
      Sql sql, long companyId, @Nullable Set<Long> shopIds, long afterId, long lastId, int most) {
    String statement =
        withSubjects(
"""
select * from events
where company_id = $1 and id > $2 and id <= $3
  and ($4::bigint[] is null or shop_id = 0 or shop_id = any($4))
order by id limit $5::int
""")
            + "order by event_id";
    return UnreadableRowFilter.readUpTo(
        "event",
        (after, limit) ->
            sql.rows(statement, companyId, after, lastId, Sql.array(shopIds), (int) limit),
        afterId,
        most,
        row -> row.getLong("event_id"),
        EventRows::read);
  }

  /**
   * The events of a range that people are notified of. With {@code inAppOnly}, it leaves out some
   * of those that concern nobody with an account.
   */
  public static Future<List<Event.Numbered>> toNotify(Sql sql, EventRange run, boolean inAppOnly) {
    return sql.listSkippingBad(
        "event",
        withSubjects(
"""
select * from events e
where company_id = $1 and id > $2 and id <= $3 and topic is not null
  and (not $4 or exists (select from staff where company_id = $1 and stylist_id is not null)
    or (select true from accounts where email_key = (
          select email_key from appointments where id = e.appointment_id)))
""")
            + "order by event_id",
        EventRows::read,
        run.companyId(),
        run.afterId(),
        run.lastId(),
        inAppOnly);
  }

  /**
   * Deletes a batch of each company's oldest events, if they have been relayed. The ids that remain
   * have no gap.
   */
  static Future<Integer> purge(Sql sql, Instant before) {
    return sql.count(
"""
delete from events e using (
  select company_id, (
    select max(id) from (
      select id, occurred_at from events where company_id = r.company_id and id <= r.last_id
      order by id limit $2::int) oldest
    where occurred_at < $1) as last_id
  from relays r
  where (select occurred_at from events where company_id = r.company_id order by id limit 1) < $1) old
where e.company_id = old.company_id and e.id <= old.last_id
""",
        Sql.timestamp(before),
        PURGE_BATCH);
  }

  /** Turns a query for events into one that {@link #read} can take. */
  public static String withSubjects(String events) {
    return WITH_SUBJECTS.formatted(events);
  }

  public static Event.Numbered read(Row row) {
    String topic = row.getString("topic");
    String kind = row.getString("kind");
    String json = row.getString("subject");
    Class<?> type = kind == null ? Appointment.class : requireNonNull(KINDS.get(kind));
    Object subject = json == null ? AppointmentColumns.read(row) : StoredJson.fromText(json, type);
    return new Event.Numbered(
        row.getLong("event_id"),
        new Event(
            row.getLong("company_id"),
            row.getLong("shop_id"),
            Event.Type.labelled(row.getString("type")).orElseThrow(),
            row.getString("actor"),
            Sql.instant(row, "occurred_at"),
            subject,
            topic == null ? null : NotificationTopic.valueOf(topic),
            row.getBoolean("quiet"),
            StoredJson.listOf(row.getString("former_stylists"), Long.class)));
  }

  /**
   * Locks the companies' event counters until the commit, so call it at the end of a transaction.
   * Only the checks of the catalogue and the customers, and invalidations, may follow it.
   */
  public static Future<Void> append(Sql sql, List<Event> events) {
    if (events.isEmpty()) return succeededFuture();
    // Sorted by company id, so that all transactions lock the counters in the same order.
    SortedMap<Long, Integer> counts = new TreeMap<>();
    Object[] columns =
        new ColumnArrays<>(events)
            .longs(Event::companyId)
            .ints(event -> counts.merge(event.companyId(), 1, Integer::sum))
            .longs(Event::shopId)
            .texts(event -> event.type().label())
            .texts(Event::actor)
            .instants(Event::at)
            .texts(
                event ->
                    event.subject() instanceof Appointment
                        ? null
                        : StoredJson.toText(event.subject()))
            .longs(event -> event.subject() instanceof Appointment about ? about.id() : null)
            .ints(event -> event.subject() instanceof Appointment about ? about.version() : null)
            .texts(
                event ->
                    event.subject() instanceof Appointment
                        ? null
                        : requireNonNull(KINDS.inverse().get(event.subject().getClass())))
            .texts(event -> event.topic() == null ? null : event.topic().name())
            .booleans(Event::quiet)
            .texts(
                event ->
                    event.formerStylistIds().isEmpty() ? null : event.formerStylistIds().toString())
            .arrays(counts.keySet().toArray(Long[]::new), counts.values().toArray(Integer[]::new));
    return sql.run(APPEND, columns);
  }
}
