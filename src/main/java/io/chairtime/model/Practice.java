package io.chairtime.model;

import java.time.ZoneId;
import java.util.Currency;

/** Where someone works on their own, who gets a company by registering. A stored format. */
public record Practice(ZoneId timeZone, Currency currency) {
  public static final Plan FREE_PLAN = new Plan(10, 20, null);
}
