package io.chairtime.webhooks;

import io.chairtime.model.Page;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;

/** SQL for webhooks and their secrets. */
public final class WebhookRows {
  private WebhookRows() {}

  public static Future<Webhook> find(Sql sql, long companyId, long id) {
    return sql.find(
        "webhook",
        "select * from webhooks where company_id = $1 and id = $2",
        WebhookRows::read,
        companyId,
        id);
  }

  public static Future<Page<Webhook>> list(Sql sql, long companyId, Page.Request page) {
    return sql.pageSkippingBad(
        "webhook",
        "select * from webhooks where company_id = $1 and id > $2 order by id limit $3",
        WebhookRows::read,
        Sql::id,
        page,
        companyId,
        page.after(0),
        page.rows());
  }

  public static Future<Long> count(Sql sql, long companyId) {
    return sql.number("select count(*) from webhooks where company_id = $1", companyId);
  }

  /** Adds a webhook. It gets only later events, and none that are still waiting to be relayed. */
  public static Future<Webhook> insert(
      Sql sql, long companyId, Webhook.Terms terms, String secret) {
    return sql.one(
        """
        insert into webhooks (company_id, terms, secret, after_id)
        values ($1, $2::text::jsonb, $3, coalesce((select last_id from event_counters where company_id = $1), 0))
        returning *
        """,
        WebhookRows::read,
        companyId,
        StoredJson.toText(terms),
        secret);
  }

  public static Future<Webhook> update(Sql sql, long id, Webhook.Terms terms) {
    return sql.one(
        "update webhooks set terms = $2::text::jsonb where id = $1 returning *",
        WebhookRows::read,
        id,
        StoredJson.toText(terms));
  }

  public static Future<Void> rotate(Sql sql, long id, String secret, Instant previousUntil) {
    return sql.run(
        "update webhooks set previous_secret = secret, secret = $2, previous_until = $3 where id ="
            + " $1",
        id,
        secret,
        Sql.timestamp(previousUntil));
  }

  /** Deletes a webhook and its deliveries. */
  public static Future<Void> delete(Sql sql, long id) {
    return sql.run("delete from webhooks where id = $1", id);
  }

  static Webhook read(Row row) {
    return new Webhook(
        row.getLong("id"),
        row.getLong("company_id"),
        StoredJson.fromText(row.getJsonObject("terms").encode(), Webhook.Terms.class));
  }
}
