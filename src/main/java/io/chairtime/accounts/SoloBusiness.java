package io.chairtime.accounts;

import io.chairtime.model.catalog.SubscriptionPlan;
import java.time.ZoneId;
import java.util.Currency;

/** Where someone works on their own, who gets a company by registering. A stored format. */
public record SoloBusiness(ZoneId timeZone, Currency currency) {
  public static final SubscriptionPlan FREE_PLAN = new SubscriptionPlan(10, 20, null);
}
