package io.chairtime.store.catalog;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.CustomField;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;

/** The SQL for companies. */
public final class CompanyRows {
  private CompanyRows() {}

  public static Future<Company> find(Sql sql, long id) {
    return sql.find(
        "company",
        "select * from companies where id = $1 and deleted_at is null",
        CompanyRows::read,
        id);
  }

  /**
   * Locks the company's row until the transaction ends, so that edits to its catalogue run one at a
   * time.
   */
  public static Future<Company> lock(Sql sql, long id) {
    return sql.find(
        "company",
        "select * from companies where id = $1 and deleted_at is null for no key update",
        CompanyRows::read,
        id);
  }

  static Future<ListMultimap<Long, Company>> ofEach(PerShopQuery shops) {
    return shops.list(
        "select * from companies where id = (select company_id from shops where id = wanted_shop)"
            + " and deleted_at is null",
        CompanyRows::read);
  }

  public static Future<List<Long>> firstTwoIds(Sql sql) {
    return sql.list(
        "select id from companies where deleted_at is null order by id limit 2",
        row -> row.getLong(0));
  }

  public static Future<Company> insert(Sql sql, String name) {
    return sql.one(
"""
with company as (insert into companies (name) values ($1) returning *),
  relay as (insert into relays select id, 0 from company)
select * from company
""",
        CompanyRows::read,
        name);
  }

  public static Future<Company> update(Sql sql, Company company) {
    return sql.run(
            "update companies set name = $2, holidays = $3, custom_fields = $4 where id = $1",
            company.id(),
            company.name(),
            StoredJson.toText(company.holidays()),
            StoredJson.toText(company.customFields()))
        .map(company);
  }

  public static Future<Void> setPlan(Sql sql, long id, SubscriptionPlan plan) {
    return sql.run("update companies set plan = $2 where id = $1", id, StoredJson.toText(plan));
  }

  /**
   * Marks the company and its shops as deleted, and removes its credentials, mail links, webhooks
   * and staff. Staff accounts that were never verified, such as one made only to own the company,
   * are deleted too.
   */
  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update companies set deleted_at = now() where id = $1", id),
        sql.run(
            "update shops set deleted_at = now() where company_id = $1 and deleted_at is null", id),
        sql.run("delete from credentials where company_id = $1", id),
        sql.run("delete from tickets where company_id = $1", id),
        sql.run("delete from webhooks where company_id = $1", id),
        sql.run(
            "delete from accounts where not verified and id in (select account_id from staff where"
                + " company_id = $1)",
            id),
        sql.run("delete from staff where company_id = $1", id));
  }

  private static Company read(Row row) {
    return new Company(
        row.getLong("id"),
        row.getString("name"),
        StoredJson.listOf(row.getString("holidays"), Holiday.class),
        StoredJson.listOf(row.getString("custom_fields"), CustomField.class),
        StoredJson.fromText(row.getString("plan"), SubscriptionPlan.class));
  }
}
