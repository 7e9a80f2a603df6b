package io.chairtime.payments;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The installation's Stripe keys.
 *
 * @param webhookSecrets the signing secrets of the account's own endpoint, and of the endpoint for
 *     connected accounts
 */
public record StripeKeys(
    String url, String secretKey, @Nullable String publishableKey, List<String> webhookSecrets) {
  @Override
  public String toString() {
    return url;
  }
}
