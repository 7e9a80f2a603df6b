package io.chairtime.store.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.time.Instant;
import java.util.Set;

/**
 * Holds a company to its plan. The company's row is locked first and its rows are counted last,
 * with the new ones among them, so the count is exact however many nodes write.
 */
public final class SubscriptionPlanRows {
  private static final String OVER_CAP = "CT002";
  private static final String CUSTOMERS = "select from customers where company_id = $1";

  /** An appointment starts at most twelve hours before it is made, which lets the index help. */
  private static final String APPOINTMENTS =
      """
      select from shops s join appointments a on a.shop_id = s.id
      where s.company_id = $1 and a.starts_at > $2::timestamptz - interval '1 day' and a.created_at >= $2
        and a.status not in ('cancelled', 'rejected')\
      """;

  private SubscriptionPlanRows() {}

  public static Future<SubscriptionPlan.Usage> usage(Sql sql, Company company, Instant now) {
    return sql.one(
        "select (select count(*) from (%s) c), (select count(*) from (%s) a)"
            .formatted(CUSTOMERS, APPOINTMENTS),
        row -> new SubscriptionPlan.Usage(company.plan(), row.getLong(0), row.getLong(1)),
        company.id(),
        Sql.timestamp(SubscriptionPlan.startOfMonth(now)));
  }

  /** For after a customer has been added, under the company's lock. */
  public static Future<Void> requireCustomersFit(Sql sql, Company company, Instant now) {
    Integer cap = company.plan().customers();
    if (cap == null || !company.plan().capsAt(now)) return succeededFuture();
    return sql.run(
        "select require_within_cap('customers', count(*), $2) from (%s limit $2::int + 1) c"
            .formatted(CUSTOMERS),
        company.id(),
        cap);
  }

  public static Future<Void> requireAppointmentsFit(Sql sql, Company company, Instant now) {
    Integer cap = company.plan().appointmentsPerMonth();
    if (cap == null) return succeededFuture();
    return sql.run(
        "select require_within_cap('appointments a month', count(*), $3) from (%s limit $3::int + 1) a"
            .formatted(APPOINTMENTS),
        company.id(),
        Sql.timestamp(SubscriptionPlan.startOfMonth(now)),
        cap);
  }

  /** In the order of their ids, so that two transactions cannot wait for each other. */
  public static Future<Void> lock(Sql sql, Set<Long> companyIds) {
    if (companyIds.isEmpty()) return succeededFuture();
    Object ids = companyIds.toArray(Long[]::new);
    return sql.run("select from companies where id = any($1) order by id for no key update", ids);
  }

  /** The refusal that a failed transaction stands for, if a cap ended it. */
  public static Throwable explain(Throwable failure) {
    return failure instanceof PgException refusal && refusal.getSqlState().equals(OVER_CAP)
        ? new Problem(
            Problem.Code.PLAN_LIMIT, "The company's plan allows " + refusal.getErrorMessage() + ".")
        : failure;
  }
}
