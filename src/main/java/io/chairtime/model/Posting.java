package io.chairtime.model;

/** A stylist's place in one shop, with their hours there. */
public record Posting(long shopId, long stylistId, Schedule schedule) {
  public static final int MAX_PER_SHOP = 200;
  public static final int MAX_PER_STYLIST = 20;
}
