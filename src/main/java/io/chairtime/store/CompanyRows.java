package io.chairtime.store;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Company;
import io.chairtime.model.CustomField;
import io.chairtime.model.Holiday;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;

/** Companies, and the accounts that own them. */
public final class CompanyRows {
  private CompanyRows() {}

  public static Future<Company> find(Sql sql, long id) {
    return sql.find(
        "company",
        "select * from companies where id = $1 and deleted_at is null",
        CompanyRows::read,
        id);
  }

  /** Makes changes to one company's catalogue take turns, until the transaction ends. */
  public static Future<Company> lock(Sql sql, long id) {
    return sql.find(
        "company",
        "select * from companies where id = $1 and deleted_at is null for no key update",
        CompanyRows::read,
        id);
  }

  public static Future<Company> insert(Sql sql, String name) {
    return sql.one("insert into companies (name) values ($1) returning *", CompanyRows::read, name);
  }

  public static Future<Company> update(Sql sql, Company company) {
    return sql.run(
            "update companies set name = $2, holidays = $3, custom_fields = $4 where id = $1",
            company.id(),
            company.name(),
            Snapshots.toText(company.holidays()),
            Snapshots.toText(company.customFields()))
        .map(company);
  }

  /** Closes its shops and revokes its credentials too. */
  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update companies set deleted_at = now() where id = $1", id),
        sql.run(
            "update shops set deleted_at = now() where company_id = $1 and deleted_at is null", id),
        sql.run(
            "update credentials set revoked_at = now() where company_id = $1 and revoked_at is"
                + " null",
            id),
        sql.run(
            "delete from accounts where id in (select account_id from company_roles where"
                + " company_id = $1)",
            id));
  }

  public static Future<Void> addOwner(Sql sql, long companyId, String email, String passwordHash) {
    return sql.run(
            """
            with account as (
              insert into accounts (email, email_key, password_hash) values ($2, $3, $4) returning id
            )
            insert into company_roles (account_id, company_id, role) select id, $1, 'owner' from account
            """,
            companyId,
            email,
            ContactKeys.email(email),
            passwordHash)
        .recover(
            failure ->
                failedFuture(
                    Sql.violates(failure, "accounts_email_key_key")
                        ? new Problem(
                            Problem.Code.ALREADY_EXISTS, "ownerEmail", "already has an account.")
                        : failure));
  }

  private static Company read(Row row) {
    return new Company(
        row.getLong("id"),
        row.getString("name"),
        Snapshots.listOf(row.getString("holidays"), Holiday.class),
        Snapshots.listOf(row.getString("custom_fields"), CustomField.class));
  }
}
