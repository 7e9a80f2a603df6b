package io.chairtime.store.booking;

import static io.vertx.core.Future.succeededFuture;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The SQL behind the limits on online booking. For each contact and client address, it counts the
 * upcoming bookings and waitlist entries made online in one shop.
 */
public final class OnlineBookingCountRows {
  private static final Duration CHECK_EVERY = Duration.ofDays(1);
  private static final int PURGE_BATCH = 20_000;

  /**
   * Counts what order {@code o} still has ahead at time {@code $1}: its pending appointments, or
   * its waitlist entry. An entry's offer is an appointment whose order id is the entry's id.
   */
  private static final String AHEAD =
      """
      ((select count(*) from appointments a
        where (a.order_id = o.order_id and a.order_id <> a.id or a.id = o.order_id and a.order_id = a.id)
          and a.status in ('reserved', 'requested', 'confirmed')
          and a.starts_at + a.minutes * interval '1 minute' > $1)
       + (select count(*) from waitlist w where w.id = o.order_id and %s))
      """
          .formatted(WaitlistRows.WAITING);

  private static final String INSERT =
      """
      insert into online_orders (key, order_id, check_at) select * from %s on conflict do nothing
      """
          .formatted(ColumnArrays.rows("key bigint, order_id bigint, check_at timestamptz"));

  /**
   * A digest by which orders are counted: of a client address, or of a contact's email or phone.
   */
  public record LimitKey(long digest, boolean isAddress) {}

  /** A row that counts one order against one key. */
  record Entry(long key, long orderId, Instant createdAt) {}

  private OnlineBookingCountRows() {}

  /** The keys that a request counts against. There are none for staff, servers and partners. */
  public static List<LimitKey> keysOf(
      RequestOrigin origin, long shopId, @Nullable String country, @Nullable Contact contact) {
    if (!origin.actsOnline()) return List.of();
    List<LimitKey> keys = new ArrayList<>();
    if (origin.reach() instanceof AppointmentAccess.ByToken visitor)
      keys.add(new LimitKey(digest(shopId + " address " + visitor.address()), true));
    if (contact != null) {
      for (String emailOrPhone :
          CustomerLookup.of(origin.companyId(), shopId, country, contact).keys())
        keys.add(new LimitKey(digest(shopId + " contact " + emailOrPhone), false));
    }
    return keys;
  }

  /** Counts the upcoming bookings and waitlist entries of each key, in the order of the keys. */
  public static Future<List<Long>> countAhead(Sql sql, List<LimitKey> keys, Instant now) {
    return sql.list(
        """
        select (select coalesce(sum(%s), 0)::bigint from online_orders o where o.key = asked.key)
        from unnest($2::bigint[]) with ordinality as asked (key, place) order by place
        """
            .formatted(AHEAD),
        row -> row.getLong(0),
        Sql.timestamp(now),
        Sql.array(keys.stream().map(LimitKey::digest).toList()));
  }

  static List<Entry> entriesOf(
      RequestOrigin origin,
      long orderId,
      @Nullable String country,
      @Nullable Contact contact,
      Instant createdAt) {
    return keysOf(origin, AppointmentIds.shopOf(orderId), country, contact).stream()
        .map(key -> new Entry(key.digest, orderId, createdAt))
        .toList();
  }

  static Future<Void> insert(Sql sql, List<Entry> entries) {
    if (entries.isEmpty()) return succeededFuture();
    return new ColumnArrays<>(entries)
        .longs(Entry::key)
        .longs(Entry::orderId)
        .instants(entry -> entry.createdAt.plus(CHECK_EVERY))
        .write(sql, INSERT);
  }

  /**
   * Checks a batch of orders. It deletes those that no longer count, and checks the others again a
   * day later.
   */
  static Future<Void> purge(Sql sql, Instant now) {
    return sql.run(
        """
        with due as (select key, order_id, %s > 0 as counts from online_orders o
                     where check_at <= $1 limit %d for update of o skip locked),
        kept as (update online_orders o set check_at = $2 from due
                 where counts and (o.key, o.order_id) = (due.key, due.order_id))
        delete from online_orders o using due
        where not counts and (o.key, o.order_id) = (due.key, due.order_id)
        """
            .formatted(AHEAD, PURGE_BATCH),
        Sql.timestamp(now),
        Sql.timestamp(now.plus(CHECK_EVERY)));
  }

  /** The digest is a stored format. Changing it would reset every count. */
  private static long digest(String text) {
    return Hashing.sha256().hashString(text, UTF_8).asLong();
  }
}
