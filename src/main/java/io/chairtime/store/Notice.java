package io.chairtime.store;

import io.chairtime.model.Claim;
import java.util.List;

/** A committed change that outdates something that nodes keep in memory. A stored format. */
public sealed interface Notice {
  /** The catalogue of the shops named has changed; with none named, of all the company's. */
  record CatalogChanged(long companyId, List<Long> shopIds) implements Notice {}

  /** Some of a company's credentials or shops have been taken away. */
  record AccessWithdrawn(long companyId) implements Notice {}

  /** An appointment has changed the time of a stylist who also works in the shops named. */
  record BookedElsewhere(long companyId, List<Long> shopIds, Claim before, Claim after)
      implements Notice {}

  /** Stands for notices that were purged unread, or that this release does not know. */
  record Missed() implements Notice {}
}
