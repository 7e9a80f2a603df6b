package io.chairtime.webhooks;

import io.chairtime.model.Page;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.node.NodeRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** SQL for webhook deliveries. The table is both the outbox and the log of results. */
public final class DeliveryRows {
  /** A delivery that this process is to attempt, with the secrets that sign it. */
  public record Claimed(
      long id, Webhook webhook, List<String> secrets, long eventId, int attempts) {}

  private DeliveryRows() {}

  /** Queues each event of the run for each webhook that wants it. Returns the number queued. */
  public static Future<Integer> queue(Sql sql, EventRows.EventRange run) {
    return sql.count(
        """
        insert into deliveries (webhook_id, event_id, type, state, due_at, expires_at)
        select w.id, e.id, e.type, 'PENDING', 'epoch', e.occurred_at + $4::int * interval '1 day'
        from (select * from webhooks where company_id = $1 and (terms -> 'enabled')::boolean for key share) w
        cross join lateral (
          select id, type, occurred_at from events
          where company_id = $1 and id > greatest($2, w.after_id) and id <= $3
            and (terms -> 'types' = '[]' or jsonb_exists(terms -> 'types', type))
            and (terms -> 'shopId' is null or shop_id in (0, (terms -> 'shopId')::bigint))
          order by id) e
        """,
        run.companyId(),
        run.afterId(),
        run.lastId(),
        (int) Event.RETENTION.toDays());
  }

  /**
   * Claims due deliveries for this process: up to {@code each} for one webhook, and {@code most} in
   * all. It skips the webhooks in {@code busy}.
   */
  public static Future<List<Claimed>> claim(
      Sql sql, UUID process, Instant now, Set<Long> busy, int each, int most) {
    return sql.listSkippingBad(
        "webhook",
        """
        update deliveries d set claimed_by = $1, claimed_at = now(), attempts = attempts + 1
        from webhooks w
        where w.id = d.webhook_id and d.id = any(array(
          select due.id from webhooks, lateral (
            select id from deliveries where webhook_id = webhooks.id and due_at <= $2 and %s
            order by due_at, id limit $4::int for update skip locked) due
          where webhooks.id <> all($3) and (terms -> 'enabled')::boolean limit $5::int))
        returning d.id as delivery_id, event_id, attempts, w.*,
          array_remove(array[secret, case when previous_until > $2 then previous_secret end], null) as secrets
        """
            .formatted(NodeRows.UNCLAIMED),
        row ->
            new Claimed(
                row.getLong("delivery_id"),
                WebhookRows.read(row),
                List.of(row.getArrayOfStrings("secrets")),
                row.getLong("event_id"),
                row.getInteger("attempts")),
        process,
        Sql.timestamp(now),
        Sql.array(busy),
        each,
        most);
  }

  /** Records an attempt. One that is still pending needs a time to be tried again. */
  public static Future<Void> settle(
      Sql sql,
      long id,
      Webhook.State state,
      @Nullable Integer status,
      @Nullable String detail,
      Instant now,
      @Nullable Instant retryAt) {
    return sql.run(
        "update deliveries set state = $2, status = $3, detail = $4, attempted_at = $5, due_at ="
            + " $6, claimed_by = null where id = $1",
        id,
        state.name(),
        status,
        detail,
        Sql.timestamp(now),
        retryAt == null ? null : Sql.timestamp(retryAt));
  }

  /** Deletes a delivery whose event has no body in the webhook's format, or is no longer stored. */
  public static Future<Void> drop(Sql sql, long id) {
    return sql.run("delete from deliveries where id = $1", id);
  }

  /** Lists a webhook's deliveries, latest first. */
  public static Future<Page<Webhook.Delivery>> list(
      Sql sql, long webhookId, Webhook.@Nullable State state, Page.Request page) {
    return sql.list(
            "select * from deliveries where webhook_id = $1 and ($2::text is null or state = $2)"
                + " and ($3::bigint = 0 or id < $3) order by id desc limit $4",
            DeliveryRows::read,
            webhookId,
            state == null ? null : state.name(),
            page.after(0),
            page.rows())
        .map(rows -> page.of(rows, Webhook.Delivery::id));
  }

  /** Makes a delivery due now, and resets its count of attempts. */
  public static Future<Webhook.Delivery> replay(Sql sql, long webhookId, long id, Instant now) {
    return sql.find(
        "delivery",
        "update deliveries set state = 'PENDING', attempts = 0, due_at = $3 where webhook_id = $1"
            + " and id = $2 returning *",
        DeliveryRows::read,
        webhookId,
        id,
        Sql.timestamp(now));
  }

  private static Webhook.Delivery read(Row row) {
    Webhook.State state = Webhook.State.valueOf(row.getString("state"));
    return new Webhook.Delivery(
        row.getLong("id"),
        row.getLong("event_id"),
        row.getString("type"),
        state,
        row.getInteger("attempts"),
        row.getInteger("status"),
        row.getString("detail"),
        Sql.optionalInstant(row, "attempted_at"),
        row.getValue("attempted_at") == null ? null : Sql.optionalInstant(row, "due_at"));
  }
}
