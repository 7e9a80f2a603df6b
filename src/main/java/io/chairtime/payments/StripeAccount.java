package io.chairtime.payments;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The installation's keys at Stripe.
 *
 * @param webhookSecrets of its own endpoint, and of the one for connected accounts
 */
public record StripeAccount(
    String url, String secretKey, @Nullable String publishableKey, List<String> webhookSecrets) {
  @Override
  public String toString() {
    return url;
  }
}
