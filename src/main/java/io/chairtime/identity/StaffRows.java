package io.chairtime.identity;

import io.chairtime.model.Page;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL for staff: which account has which position in which company. */
public final class StaffRows {
  private static final String SELECT =
      "select a.*, job from staff join accounts a on a.id = account_id where company_id = $1 and ";

  private StaffRows() {}

  public static Future<StaffMember> find(Sql sql, long companyId, long accountId) {
    return sql.find("member of staff", SELECT + "a.id = $2", StaffRows::read, companyId, accountId);
  }

  public static Future<Page<StaffMember>> list(Sql sql, long companyId, Page.Request page) {
    return sql.pageSkippingBad(
        "member of staff",
        SELECT + "a.id > $2 order by a.id limit $3",
        StaffRows::read,
        Sql::id,
        page,
        companyId,
        page.after(0),
        page.rows());
  }

  public static Future<List<Account.Employment>> employmentsOf(Sql sql, long accountId) {
    return sql.list(
        """
        select c.id, c.name, job from staff join companies c on c.id = company_id
        where account_id = $1 order by c.id
        """,
        row -> new Account.Employment(row.getLong("id"), row.getString("name"), job(row)),
        accountId);
  }

  public static Future<Long> countOwners(Sql sql, long companyId) {
    return sql.number(
        "select count(*) from staff where company_id = $1 and json_or_null(job) ->> 'role' ="
            + " 'OWNER'",
        companyId);
  }

  public static Future<Void> save(Sql sql, long companyId, long accountId, StaffPosition position) {
    return Sql.all(
        endCalendar(sql, companyId, accountId, position.stylistId()),
        sql.run(
"""
insert into staff (company_id, account_id, job, stylist_id) values ($1, $2, $3, $4)
on conflict (company_id, account_id) do update set job = $3, stylist_id = $4
""",
            companyId,
            accountId,
            toText(position),
            position.stylistId()));
  }

  /** Also deletes the account's sessions in that company. */
  public static Future<Void> delete(Sql sql, long companyId, long accountId) {
    return Sql.all(
        endCalendar(sql, companyId, accountId, null),
        sql.run(
            "delete from staff where company_id = $1 and account_id = $2", companyId, accountId));
  }

  /**
   * Turns off a stylist's calendar feed when an account stops being that stylist, so that the
   * person cannot go on reading it.
   */
  private static Future<Void> endCalendar(
      Sql sql, long companyId, long accountId, @Nullable Long nextStylistId) {
    return sql.run(
"""
update resources set calendar_hash = null
where id = (select stylist_id from staff where company_id = $1 and account_id = $2)
  and id is distinct from $3
""",
        companyId,
        accountId,
        nextStylistId);
  }

  /**
   * A receptionist is stored as a manager whose shop ids are negative. Release 1 cannot read a role
   * that it does not know, and takes this for a manager of no shop.
   */
  public static String toText(StaffPosition position) {
    return StoredJson.toText(
        position.role() == Role.RECEPTIONIST ? negated(position, Role.MANAGER) : position);
  }

  public static StaffPosition job(Row row) {
    StaffPosition stored = StoredJson.fromText(row.getString("job"), StaffPosition.class);
    return stored.role() == Role.MANAGER && stored.shopIds().get(0) < 0
        ? negated(stored, Role.RECEPTIONIST)
        : stored;
  }

  private static StaffPosition negated(StaffPosition position, Role role) {
    return new StaffPosition(role, position.shopIds().stream().map(id -> -id).toList(), null);
  }

  private static StaffMember read(Row row) {
    return new StaffMember(AccountRows.read(row), job(row));
  }
}
