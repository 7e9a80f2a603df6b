package io.chairtime.messages.sms;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The SQL for texts that have left the outbox, and for the replies to them. A text's {@code
 * company_id} is stored negated, as {@code MessageRows} explains.
 */
public final class SmsRows {
  private static final Duration KEEP_REPLIES = Duration.ofDays(7);
  private static final int MAX_TEXTED_BOOKINGS = 100;

  /** The texts to the number $1 that have been sent, or that are being sent just now. */
  private static final String SENT_TO =
      """
      channel = 'SMS' and recipient = $1
        and (state in ('SENT', 'DELIVERED') or state = 'PENDING' and claimed_by is not null)\
      """;

  /** The number that a text was for, and when it was written. */
  record Text(String phone, Instant createdAt) {}

  /** A booking that a number has been texted about. */
  record Texted(long companyId, Appointment booking) {}

  private SmsRows() {}

  /**
   * Counts the texts that a company has sent to a number since a time, ahead of this message. Those
   * that Twilio took and could not deliver are paid for too, so they count.
   */
  public static Future<Long> countBefore(
      Sql sql, long messageId, long companyId, String phone, Instant since) {
    return sql.number(
        "select count(*) from messages where (("
            + SENT_TO
            + ") or channel = 'SMS' and recipient = $1 and state = 'FAILED' and content is null)"
            + " and company_id = -$2::bigint and created_at > $3 and id < $4",
        phone,
        companyId,
        Sql.timestamp(since),
        messageId);
  }

  /** Twilio has the text, so it must not be sent again. A known outcome stays. */
  static Future<?> markSent(Sql sql, long id) {
    return mark(sql, id, "SENT", "", "PENDING", "OUTDATED");
  }

  /** A failure gives way to this, because a text whose answer was lost can be created twice. */
  static Future<?> markDelivered(Sql sql, long id) {
    return mark(sql, id, "DELIVERED", "", "PENDING", "OUTDATED", "SENT", "FAILED");
  }

  /** Gives nothing if the text's outcome was already known. */
  static Future<Optional<Text>> markFailed(Sql sql, long id, String reason) {
    return mark(sql, id, "FAILED", reason, "PENDING", "SENT");
  }

  /**
   * The bookings yet to start that a number has been texted about. Those with a reminder come
   * first, and then those with the latest text.
   */
  static Future<List<Texted>> textedAbout(Sql sql, String phone, Instant now) {
    return sql.listSkippingBad(
        "appointment",
        """
        select a.*, s.time_zone, s.company_id
        from (select e.appointment_id, max(t.id) filter (where t.topic = 'reminder') as reminder, max(t.id) as latest
              from (select * from messages where %s) t
              join events e on e.company_id = -t.company_id and e.id = any(t.event_ids)
              group by e.appointment_id) m
        join (%s) a on a.id = m.appointment_id
        join shops s on s.id = a.id >> 33
        where a.starts_at > $2 and s.deleted_at is null
        order by reminder desc nulls last, latest desc, a.starts_at limit %d
        """
            .formatted(SENT_TO, AppointmentRows.BOOKED, MAX_TEXTED_BOOKINGS),
        row -> new Texted(row.getLong("company_id"), AppointmentColumns.read(row)),
        phone,
        Sql.timestamp(now));
  }

  static Future<Boolean> hasReply(Sql sql, String sid) {
    return sql.count("select from sms_replies where sid = $1", sid).map(count -> count > 0);
  }

  static Future<Void> addReply(Sql sql, String sid, Instant now) {
    return sql.run(
        "insert into sms_replies values ($1, $2) on conflict do nothing",
        sid,
        Sql.timestamp(now.plus(KEEP_REPLIES)));
  }

  private static Future<Optional<Text>> mark(
      Sql sql, long id, String state, String detail, String... from) {
    return sql.first(
        """
        update messages
        set state = $2, detail = nullif($3, ''), content = null, due_at = null, claimed_by = null
        where id = $1 and channel = 'SMS' and state = any($4)
        returning recipient, created_at
        """,
        row -> new Text(row.getString("recipient"), Sql.instant(row, "created_at")),
        id,
        state,
        detail,
        from);
  }
}
