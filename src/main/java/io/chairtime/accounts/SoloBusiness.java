package io.chairtime.accounts;

import io.chairtime.model.catalog.SubscriptionPlan;
import java.time.ZoneId;
import java.util.Currency;

/**
 * The settings of the company that a self-employed person gets by registering. This is a stored
 * format.
 */
public record SoloBusiness(ZoneId timeZone, Currency currency) {
  public static final SubscriptionPlan FREE_PLAN = new SubscriptionPlan(10, 20, null);
}
