package io.chairtime.model.catalog;

/** Places a stylist or resource in one shop, with its schedule there. */
public record ResourceScheduleInShop(long shopId, long resourceId, Schedule schedule) {
  public static final int MAX_PER_SHOP = 200;
  public static final int MAX_PER_RESOURCE = 20;
}
