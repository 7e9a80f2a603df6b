package io.chairtime.messages;

import io.chairtime.model.event.Event;
import io.chairtime.store.node.NodeRows;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for the outbox of messages, and for the outcome of each. A text is stored with its
 * company's id negated. That hides it from the log on a release 1 node, which would fail on the
 * channel's name, while that node still erases, purges and outdates it like any other message.
 */
public final class MessageRows {
  private static final String INSERT =
      """
      insert into messages (company_id, appointment_id, event_ids, party, channel, recipient, topic,
        content, created_at, expires_at, state, due_at)
      select case channel when 'SMS' then -company_id else company_id end,
        appointment_id, event_ids::bigint[], party, channel, recipient, topic,
        content, created_at, expires_at, case channel when 'IN_APP' then 'SENT' else 'PENDING' end,
        case when channel <> 'IN_APP' then timestamptz 'epoch' end
      from %s
      """
          .formatted(
              ColumnArrays.rows(
                  "company_id bigint, appointment_id bigint, event_ids text, party text,"
                      + " channel text, recipient text, topic text, content text,"
                      + " created_at timestamptz, expires_at timestamptz"));

  private static final String OUTDATE_PROMPTS =
      """
      update messages m set state = 'OUTDATED', due_at = null, content = null
      from %s
      where m.appointment_id = t.appointment_id and event_ids[1] < t.event_id and state = 'PENDING'
        and topic in ('reminder', 'offered', 'reserved')
      """
          .formatted(ColumnArrays.rows("appointment_id bigint, event_id bigint"));

  /** A message in the outbox. */
  public record Queued(long id, Message message, int attempts) {}

  /** A message that has not been sent, and why. */
  public record Unsent(Message message, Message.State state, @Nullable String detail) {}

  private MessageRows() {}

  public static Future<Void> insert(Sql sql, List<Message> messages) {
    return new ColumnArrays<>(messages)
        .longs(message -> about(message, Message.About::companyId))
        .longs(message -> about(message, Message.About::appointmentId))
        .texts(
            message ->
                about(
                    message,
                    about -> about.eventIds().toString().replace('[', '{').replace(']', '}')))
        .texts(message -> about(message, about -> about.party().name()))
        .texts(message -> message.channel().name())
        .texts(Message::recipient)
        .texts(Message::topic)
        .texts(message -> StoredJson.toText(message.content()))
        .instants(Message::createdAt)
        .instants(Message::expiresAt)
        .write(sql, INSERT);
  }

  /**
   * Stops the unsent reminders, offers and reservation messages that these later events have made
   * untrue.
   */
  public static Future<Void> outdatePrompts(Sql sql, List<Event.Numbered> events) {
    return new ColumnArrays<>(events)
        .longs(one -> one.event().appointment().id())
        .longs(Event.Numbered::id)
        .write(sql, OUTDATE_PROMPTS);
  }

  /**
   * Claims messages that are due, so that no other node sends them while this process works on
   * them. A message waits while an earlier one about its order is on its way to the same recipient,
   * so that the two arrive in order.
   */
  public static Future<List<Queued>> claim(
      Sql sql, UUID process, Message.Channel channel, Instant now, int limit) {
    return sql.listSkippingBad(
        "message",
        """
        update messages set claimed_by = $1, claimed_at = now(), attempts = attempts + 1
        where id = any(array(
          select id from messages m where channel = $4 and due_at <= $2 and %s
            and not exists (
              select from messages earlier
              where earlier.appointment_id = any(array(
                  select other.id from appointments own join appointments other using (order_id)
                  where own.id = m.appointment_id and other.order_id <> other.id
                  union all select order_id from appointments where id = m.appointment_id))
                and earlier.id < m.id and earlier.channel = m.channel
                and earlier.recipient = m.recipient and earlier.due_at <= $2
                and (earlier.attempts = 0 or earlier.claimed_by is not null
                     and earlier.claimed_at > now() - interval '1 minute')
              offset 0)
          order by due_at, id limit $3::int for update skip locked))
        returning *
        """
            .formatted(NodeRows.UNCLAIMED),
        row -> new Queued(row.getLong("id"), read(row), row.getInteger("attempts")),
        process,
        Sql.timestamp(now),
        limit,
        channel.name());
  }

  /**
   * Records the outcome of an attempt. If the state is still pending, {@code retryAt} must be set.
   */
  public static Future<Void> settle(
      Sql sql, long id, Message.State state, @Nullable String detail, @Nullable Instant retryAt) {
    return sql.run(
        """
        update messages
        set state = $2, detail = $3, due_at = $4, claimed_by = null,
            content = case when $2 not in ('SENT', 'OUTDATED') then content end
        where id = $1 and state = 'PENDING'
        """,
        id,
        state.name(),
        detail,
        retryAt == null ? null : Sql.timestamp(retryAt));
  }

  /** The latest emails that have not been sent, oldest first. */
  public static Future<List<Unsent>> unsentMail(Sql sql, @Nullable String recipient, int limit) {
    return sql.list(
        """
        select * from (
          select * from messages
          where channel = 'EMAIL' and content is not null and ($1::text is null or lower(recipient) = lower($1))
          order by id desc limit $2::int) latest
        order by id
        """,
        row ->
            new Unsent(
                read(row), Message.State.valueOf(row.getString("state")), row.getString("detail")),
        recipient,
        limit);
  }

  private static Message read(Row row) {
    Message.About about =
        row.getValue("party") == null
            ? null
            : new Message.About(
                Math.abs(row.getLong("company_id")),
                row.getLong("appointment_id"),
                List.of(row.getArrayOfLongs("event_ids")),
                Message.Party.valueOf(row.getString("party")));
    return new Message(
        about,
        Message.Channel.valueOf(row.getString("channel")),
        row.getString("recipient"),
        row.getString("topic"),
        StoredJson.fromText(row.getString("content"), Message.Content.class),
        Sql.instant(row, "created_at"),
        Sql.instant(row, "expires_at"));
  }

  private static <V> @Nullable V about(Message message, Function<Message.About, V> part) {
    Message.About about = message.about();
    return about == null ? null : part.apply(about);
  }
}
