package io.chairtime.store.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.store.sql.RecentBookings;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.time.Instant;
import java.util.Set;

/**
 * Enforces the caps of a company's plan. A transaction locks the company's row first, and counts
 * last, when its new rows are included. The count is therefore exact however many nodes write.
 */
public final class SubscriptionPlanRows {
  private static final String OVER_CAP = "CT002";
  private static final String CUSTOMERS = "select from customers where company_id = $1";

  private static final String APPOINTMENTS =
      "select from shops s cross join lateral (%s) made where s.company_id = $1"
          .formatted(
              RecentBookings.madeSince(
                  "select from appointments where shop_id = s.id and status not in ('cancelled',"
                      + " 'rejected')",
                  "$2::timestamptz"));

  private SubscriptionPlanRows() {}

  public static Future<SubscriptionPlan.Usage> usage(Sql sql, Company company, Instant now) {
    return sql.one(
        "select (select count(*) from (%s) c), (select count(*) from (%s) a)"
            .formatted(CUSTOMERS, APPOINTMENTS),
        row -> new SubscriptionPlan.Usage(company.plan(), row.getLong(0), row.getLong(1)),
        company.id(),
        Sql.timestamp(SubscriptionPlan.startOfMonth(now)));
  }

  /**
   * Fails the transaction if the company has too many customers. Call it after adding one, with the
   * company's row locked.
   */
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

  /** Locks the companies in id order, so that two transactions cannot deadlock. */
  public static Future<Void> lock(Sql sql, Set<Long> companyIds) {
    if (companyIds.isEmpty()) return succeededFuture();
    Object ids = companyIds.toArray(Long[]::new);
    return sql.run("select from companies where id = any($1) order by id for no key update", ids);
  }

  /**
   * Turns a failure caused by a cap into a {@code PLAN_LIMIT} problem. Returns any other failure
   * unchanged.
   */
  public static Throwable explain(Throwable failure) {
    return failure instanceof PgException refusal && refusal.getSqlState().equals(OVER_CAP)
        ? new Problem(
            Problem.Code.PLAN_LIMIT, "The company's plan allows " + refusal.getErrorMessage() + ".")
        : failure;
  }
}
