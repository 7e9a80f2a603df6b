package io.chairtime.messages;

import io.chairtime.model.Page;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL for the message log and for in-app notifications. */
public final class MessageLogRows {
  /**
   * An event that people were to be notified of, with its messages.
   *
   * @param missing the channels that were not set up at the time, for which no message is stored
   */
  public record LoggedEvent(
      Event.Numbered event, Set<Message.Channel> missing, List<Message.Logged> stored) {}

  private static final String OWN =
      "channel = 'IN_APP' and recipient = $1 and case when party = 'CUSTOMER' then $2::bigint is"
          + " null else company_id = $2 end";

  private MessageLogRows() {}

  /** The events that have been relayed, from {@code fromId} down, the latest first. */
  public static Future<List<LoggedEvent>> read(
      Sql sql,
      long companyId,
      @Nullable Set<Long> shopIds,
      @Nullable Long appointmentId,
      long fromId,
      long most) {
    String statement =
"""
select told.*, (select channels from missing_channels
                where company_id = $1 and after_id < event_id order by after_id desc limit 1) as missing
from (%s) told order by event_id desc
"""
            .formatted(
                EventRows.withSubjects(
"""
select * from events
where company_id = $1 and id <= least($2, (select last_id from relays where company_id = $1))
  and topic is not null and not quiet
  and ($3::bigint[] is null or shop_id = any($3)) and ($4::bigint is null or appointment_id = $4)
order by id desc limit $5
"""));
    return UnreadableRowFilter.readUpTo(
            "event",
            (from, limit) ->
                sql.rows(statement, companyId, from, Sql.array(shopIds), appointmentId, limit),
            fromId,
            most,
            row -> row.getLong("event_id") - 1,
            row ->
                new LoggedEvent(
                    EventRows.read(row),
                    Stream.of(row.getArrayOfStrings("missing"))
                        .map(Message.Channel::valueOf)
                        .collect(Collectors.toSet()),
                    new ArrayList<>()))
        .compose(events -> addStored(sql, companyId, events).map(events));
  }

  /**
   * An account's notifications as staff of the company, or as a customer if the company is null.
   * The latest first.
   */
  public static Future<Page<Message.Notification>> notifications(
      Sql sql, long accountId, @Nullable Long companyId, boolean unreadOnly, Page.Request page) {
    return sql.pageSkippingBad(
        "notification",
        "select * from messages where "
            + OWN
            + " and not ($3 and seen) and ($4::bigint = 0 or id < $4) order by id desc limit"
            + " $5",
        row ->
            new Message.Notification(
                row.getLong("id"),
                row.getLong("appointment_id"),
                row.getString("topic"),
                StoredJson.fromText(row.getString("content"), Message.Content.class),
                Sql.instant(row, "created_at"),
                row.getBoolean("seen")),
        Sql::id,
        page,
        Long.toString(accountId),
        companyId,
        unreadOnly,
        page.after(0),
        page.rows());
  }

  public static Future<Void> markRead(
      Sql sql, long accountId, @Nullable Long companyId, long lastId) {
    return sql.run(
        "update messages set seen = true where " + OWN + " and id <= $3 and not seen",
        Long.toString(accountId),
        companyId,
        lastId);
  }

  private static Future<?> addStored(Sql sql, long companyId, List<LoggedEvent> events) {
    Object ids = events.stream().map(told -> told.event.id()).toArray(Long[]::new);
    // A message's events have consecutive ids, and there are at most Order.MAX_HOLDS of them. That
    // bounds the search. Texts are stored under the negated company id.
    return sql.list(
        """
        select place::int, party, channel, recipient, state, detail
        from unnest($2::bigint[]) with ordinality as e (id, place)
        join messages m on company_id in ($1::bigint, -$1::bigint)
          and event_ids[1] between e.id - $3::int and e.id and e.id = any(event_ids)
        order by m.id
        """,
        row -> {
          LoggedEvent told = events.get(row.getInteger(0) - 1);
          Message.Recipient to =
              new Message.Recipient(
                  Message.Party.valueOf(row.getString(1)),
                  Message.Channel.valueOf(row.getString(2)),
                  row.getString(3));
          return told.stored.add(
              new Message.Logged(
                  told.event, to, Message.State.valueOf(row.getString(4)), row.getString(5)));
        },
        companyId,
        ids,
        Order.MAX_HOLDS);
  }

  /**
   * Records which channels are not set up as of this range of events, if that has changed. SMS is
   * left out, because release 1 fails on its name.
   */
  public static Future<Void> noteMissing(
      Sql sql, EventRows.EventRange run, Set<Message.Channel> channels) {
    return sql.run(
        """
        insert into missing_channels select $1, $2, $3::text[]
        where $3 is distinct from (
          select channels from missing_channels where company_id = $1 order by after_id desc limit 1)
        """,
        run.companyId(),
        run.afterId(),
        channels.stream()
            .filter(channel -> channel != Message.Channel.SMS)
            .map(Enum::name)
            .sorted()
            .toArray(String[]::new));
  }
}
