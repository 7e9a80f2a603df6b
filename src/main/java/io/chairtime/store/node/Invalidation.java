package io.chairtime.store.node;

import io.chairtime.model.time.Claim;
import java.util.List;

/** A committed change that outdates something that nodes keep in memory. A stored format. */
public sealed interface Invalidation {
  /** The catalogue of the shops named has changed; with none named, of all the company's. */
  record CatalogChanged(long companyId, List<Long> shopIds) implements Invalidation {}

  /** Some of a company's credentials, jobs or shops have been changed or taken away. */
  record AccessWithdrawn(long companyId) implements Invalidation {}

  /** An account has changed, or some of its sessions have ended. */
  record AccountChanged(long accountId) implements Invalidation {}

  /** There is a new key to sign tokens with. */
  record KeysRotated() implements Invalidation {}

  /**
   * An appointment has changed the time of a stylist who also works in the shops named. With none
   * named, they may work in any of the company's.
   */
  record BookedElsewhere(long companyId, List<Long> shopIds, Claim before, Claim after)
      implements Invalidation {}

  /** Stands for notices that were purged unread, or that this release does not know. */
  record Missed() implements Invalidation {}
}
