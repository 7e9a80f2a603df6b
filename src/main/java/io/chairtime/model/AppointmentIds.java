package io.chairtime.model;

/**
 * Builds and reads the ids of orders and appointments. An id is 20 bits of shop id followed by a
 * 33-bit sequence number within that shop. Ids therefore stay below 2^53, identify their shard
 * without a look-up, and keep a shop's rows together in an index.
 */
public final class AppointmentIds {
  /** The value that a malformed id or a forged code is parsed as. Nothing has this id. */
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
