package io.chairtime.store.node;

import io.chairtime.model.time.Claim;
import java.util.List;

/**
 * A committed change that makes something that nodes keep in memory out of date. This is a stored
 * format.
 */
public sealed interface Invalidation {
  /** The catalogue of these shops has changed. An empty list means all the company's shops. */
  record CatalogChanged(long companyId, List<Long> shopIds) implements Invalidation {}

  /** Some of a company's credentials, staff positions or shops have been changed or removed. */
  record AccessWithdrawn(long companyId) implements Invalidation {}

  /** An account has changed, or some of its sessions have ended. */
  record AccountChanged(long accountId) implements Invalidation {}

  /** There is a new key to sign tokens with. */
  record KeysRotated() implements Invalidation {}

  /**
   * An appointment has changed the booked time of a stylist who also works in these shops. An empty
   * list means that the stylist may work in any of the company's shops.
   */
  record BookedElsewhere(long companyId, List<Long> shopIds, Claim before, Claim after)
      implements Invalidation {}

  /**
   * Stands in for invalidations that were purged or skipped before this node read them, or whose
   * kind this release does not know.
   */
  record Missed() implements Invalidation {}
}
