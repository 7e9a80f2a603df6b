package io.chairtime.store.booking;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for the waitlist. An entry has had its offer if an appointment exists whose order id is
 * the entry's id.
 */
public final class WaitlistRows {
  static final String WAITING =
      "not withdrawn and ends_at > $1 and not exists (select from appointments where order_id ="
          + " w.id and order_id <> id)";

  private static final String SELECT =
      """
      select w.id, request::text, created_at, withdrawn, time_zone
      from waitlist w join shops s on s.id = w.id >> 33 where %s order by w.id\
      """;

  private WaitlistRows() {}

  public static Future<WaitlistEntry> find(Sql sql, long id, Instant now) {
    return where(sql, now, "w.id = $1", id)
        .map(
            entries ->
                entries.stream().findFirst().orElseThrow(() -> Problem.notFound("waitlist entry")));
  }

  public static Future<List<WaitlistEntry>> where(
      Sql sql, Instant now, String condition, @Nullable Object... arguments) {
    return sql.list(SELECT.formatted(condition), WaitlistRows::read, arguments)
        .compose(entries -> withOffers(sql, entries, now));
  }

  /** With {@code onlyCurrent}, an entry whose window has ended is left out. */
  public static Future<Page<WaitlistEntry>> list(
      Sql sql, long shopId, boolean onlyCurrent, Page.Request page, Instant now) {
    return sql.pageSkippingBad(
            "waitlist entry",
            SELECT.formatted("w.id > $1 and w.id < $2 and (ends_at > $4 or not $5)") + " limit $3",
            WaitlistRows::read,
            Sql::id,
            page,
            Math.max(page.after(0), AppointmentIds.of(shopId, 0)),
            AppointmentIds.of(shopId + 1, 0),
            page.rows(),
            Sql.timestamp(now),
            onlyCurrent)
        .compose(
            found ->
                withOffers(sql, found.items(), now)
                    .map(entries -> new Page<>(entries, found.nextCursor())));
  }

  static Future<ListMultimap<Long, WaitlistEntry>> waitingInEach(PerShopQuery shops, Instant now) {
    return shops.list(
        SELECT.formatted(
            WAITING + " and w.id > wanted_shop << 33 and w.id < (wanted_shop + 1) << 33"),
        WaitlistRows::read,
        Sql.timestamp(now));
  }

  /** The shops that have someone on their waitlist. */
  public static Future<List<DueShopOrAppointment>> shopsWithQueues(Sql sql, Instant now) {
    return sql.list(
        "select company_id, id from shops where deleted_at is null and id in (select id >> 33 from"
            + " waitlist w where "
            + WAITING
            + ")",
        row -> new DueShopOrAppointment(row.getLong(0), row.getLong(1)),
        Sql.timestamp(now));
  }

  /** Adds the entry, or records that it has been withdrawn. */
  public static Future<Void> save(
      Sql sql, RequestOrigin origin, WaitlistEntry entry, @Nullable String country) {
    if (entry.state() == WaitlistEntry.State.WITHDRAWN) return upsert(sql, entry, country);
    return Sql.all(
        upsert(sql, entry, country),
        OnlineBookingCountRows.insert(
            sql,
            OnlineBookingCountRows.entriesOf(
                origin, entry.id(), country, entry.request().customer(), entry.createdAt())));
  }

  /** Replaces an entry's contact. The shard reads it again before it makes an offer. */
  public static Future<Void> correct(
      Sql sql, WaitlistEntry entry, Contact contact, @Nullable String country) {
    return sql.run(
        "update waitlist set request = $2::text::json, email_key = $3, phone_key = $4 where id ="
            + " $1",
        entry.id(),
        StoredJson.toText(entry.request().withCustomer(contact)),
        Contact.keyOf(contact.email()),
        PhoneNumberNormalizer.of(contact.phone(), country));
  }

  private static Future<Void> upsert(Sql sql, WaitlistEntry entry, @Nullable String country) {
    return sql.run(
        """
        insert into waitlist (id, request, ends_at, created_at, withdrawn, email_key, phone_key)
        values ($1, $2::text::json, $3, $4, $5, $6, $7)
        on conflict (id) do update set withdrawn = excluded.withdrawn
        """,
        entry.id(),
        StoredJson.toText(entry.request()),
        Sql.timestamp(entry.request().to()),
        Sql.timestamp(entry.createdAt()),
        entry.state() == WaitlistEntry.State.WITHDRAWN,
        Contact.keyOf(entry.request().customer().email()),
        PhoneNumberNormalizer.of(entry.request().customer().phone(), country));
  }

  private static Future<List<WaitlistEntry>> withOffers(
      Sql sql, List<WaitlistEntry> entries, Instant now) {
    return AppointmentRows.inOrders(sql, entries.stream().map(WaitlistEntry::id).toList())
        .map(
            offers ->
                offers.stream().collect(Collectors.toMap(Appointment::orderId, offer -> offer)))
        .map(
            offers ->
                entries.stream()
                    .map(entry -> entry.withOffer(offers.get(entry.id()), now))
                    .toList());
  }

  private static WaitlistEntry read(Row row) {
    return new WaitlistEntry(
        row.getLong("id"),
        ShopRows.zone(row),
        StoredJson.fromText(row.getString("request"), WaitlistEntry.Request.class),
        Sql.instant(row, "created_at"),
        row.getBoolean("withdrawn") ? WaitlistEntry.State.WITHDRAWN : WaitlistEntry.State.WAITING,
        null);
  }
}
