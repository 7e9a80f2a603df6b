package io.chairtime.model.catalog;

/** A resource's place in one shop, with its hours there. */
public record ShopSchedule(long shopId, long resourceId, Schedule schedule) {
  public static final int MAX_PER_SHOP = 200;
  public static final int MAX_PER_RESOURCE = 20;
}
