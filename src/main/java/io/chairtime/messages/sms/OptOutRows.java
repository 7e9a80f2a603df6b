package io.chairtime.messages.sms;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Set;

/** The SQL for the phone numbers that have replied STOP. */
public final class OptOutRows {
  private static final Duration KEEP = Duration.ofDays(30);

  private OptOutRows() {}

  /** Those of the numbers that must not be texted. */
  public static Future<Set<String>> among(Sql sql, Collection<String> phones, Instant now) {
    if (phones.isEmpty()) return Future.succeededFuture(Set.of());
    return sql.list(
            """
            select phone from sms_opt_outs
            where phone = any($1) and opted_out and (expires_at is null or expires_at > $2)
            """,
            row -> row.getString(0),
            phones.toArray(String[]::new),
            Sql.timestamp(now))
        .map(Set::copyOf);
  }

  /**
   * Records that Twilio refused a text because of a STOP that never reached us. The START may not
   * reach us either, so this expires, and Twilio is then asked again. It does not undo a reply that
   * has come since {@code askedAt}.
   */
  public static Future<Void> noteRefusal(Sql sql, String phone, Instant askedAt) {
    return sql.run(
        """
        insert into sms_opt_outs as o values ($1, true, $2, $3)
        on conflict (phone) do update set opted_out = true, changed_at = $2, expires_at = $3
        where o.changed_at < $2 and o.expires_at is not null
        """,
        phone,
        Sql.timestamp(askedAt),
        Sql.timestamp(askedAt.plus(KEEP)));
  }

  /** Records a STOP, which lasts until a START, or a START. */
  static Future<Void> noteReply(Sql sql, String phone, boolean optedOut, Instant now) {
    return sql.run(
        """
        insert into sms_opt_outs values ($1, $2, $3, $4)
        on conflict (phone) do update set opted_out = $2, changed_at = $3, expires_at = $4
        """,
        phone,
        optedOut,
        Sql.timestamp(now),
        optedOut ? null : Sql.timestamp(now.plus(KEEP)));
  }
}
