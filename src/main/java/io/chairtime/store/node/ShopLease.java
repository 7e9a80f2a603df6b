package io.chairtime.store.node;

/**
 * A node's right to decide one shop.
 *
 * @param epoch rises whenever anyone takes the lease, the same node included
 */
public record ShopLease(long shopId, long epoch) {}
