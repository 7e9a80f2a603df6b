package io.chairtime.model.catalog;

import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import org.jspecify.annotations.Nullable;

/**
 * A shop's cut-offs and deadlines for existing bookings.
 *
 * @param cancelCutoffMinutes how long before the start a customer can last cancel
 * @param unansweredExpirySeconds how long a request waits to be confirmed; null for no limit
 * @param unpaidExpirySeconds how long a booking waits to be paid; null for no limit
 * @param waitlistOfferSeconds how long freed time is kept for someone on the waitlist
 * @param keepOnlyDeposit whether a late cancellation or a no-show gets back what was paid online
 *     beyond the deposit; true or null
 */
public record BookingDeadlinePolicies(
    int cancelCutoffMinutes,
    int rescheduleCutoffMinutes,
    @Nullable Integer unansweredExpirySeconds,
    @Nullable Integer unpaidExpirySeconds,
    int waitlistOfferSeconds,
    @Nullable Boolean keepOnlyDeposit) {
  public static final BookingDeadlinePolicies DEFAULTS =
      new BookingDeadlinePolicies(0, 0, null, null, 900, null);

  private static final int YEAR_MINUTES = 365 * EpochMinutes.PER_DAY;

  public BookingDeadlinePolicies {
    Require.range("cancelCutoffMinutes", cancelCutoffMinutes, 0, YEAR_MINUTES);
    Require.range("rescheduleCutoffMinutes", rescheduleCutoffMinutes, 0, YEAR_MINUTES);
    if (unansweredExpirySeconds != null)
      Require.range("unansweredExpirySeconds", unansweredExpirySeconds, 1, 60L * YEAR_MINUTES);
    if (unpaidExpirySeconds != null)
      Require.range("unpaidExpirySeconds", unpaidExpirySeconds, 1, 60L * YEAR_MINUTES);
    Require.range("waitlistOfferSeconds", waitlistOfferSeconds, 1, 86_400);
    if (Boolean.FALSE.equals(keepOnlyDeposit)) keepOnlyDeposit = null;
  }

  public boolean keepsOnlyDeposit() {
    return keepOnlyDeposit != null;
  }
}
