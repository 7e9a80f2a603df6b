package io.chairtime.model.catalog;

import io.chairtime.model.Require;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * The caps that the operator sets on a company. A null cap means no limit.
 *
 * @param appointmentsPerMonth counts appointments that were made in one UTC calendar month and are
 *     not cancelled or rejected
 * @param trialEndsAt the caps do not apply before this time
 */
public record SubscriptionPlan(
    @Nullable Integer customers,
    @Nullable Integer appointmentsPerMonth,
    @Nullable Instant trialEndsAt) {
  public static final SubscriptionPlan UNLIMITED = new SubscriptionPlan(null, null, null);

  /**
   * Every commit of a capped company counts its rows, so a cap must be small enough to count fast.
   */
  private static final int MAX_CAP = 50_000;

  /** How much of a plan is in use. */
  public record Usage(SubscriptionPlan plan, long customers, long appointmentsThisMonth) {}

  public SubscriptionPlan {
    if (customers != null) Require.range("--customers", customers, 0, MAX_CAP);
    if (appointmentsPerMonth != null)
      Require.range("--appointments-per-month", appointmentsPerMonth, 0, MAX_CAP);
  }

  public boolean capsAt(Instant now) {
    return (customers != null || appointmentsPerMonth != null)
        && (trialEndsAt == null || !now.isBefore(trialEndsAt));
  }

  public static Instant startOfMonth(Instant now) {
    return LocalDate.ofInstant(now, ZoneOffset.UTC)
        .withDayOfMonth(1)
        .atStartOfDay(ZoneOffset.UTC)
        .toInstant();
  }
}
