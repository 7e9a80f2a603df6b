package io.chairtime.model;

/**
 * The ids of orders and appointments: 20 bits of shop, then 33 bits counted by that shop. They stay
 * below 2^53, lead to their shard with no look-up, and keep a shop's rows together in an index.
 */
public final class AppointmentIds {
  /** What a malformed id or a forged code reads as. It simply names nothing. */
  public static final long UNKNOWN = 0;

  private static final int SEQUENCE_BITS = 33;

  private AppointmentIds() {}

  public static long of(long shopId, long sequence) {
    return (shopId << SEQUENCE_BITS) | sequence;
  }

  public static boolean isShop(long id) {
    return id > 0 && id < 1 << 20;
  }

  public static long shopOf(long id) {
    return id >>> SEQUENCE_BITS;
  }
}
