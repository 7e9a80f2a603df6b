package io.chairtime.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.identity.Secrets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** Makes secrets and signatures as the Standard Webhooks specification defines them. */
final class WebhookSignatures {
  private static final String PREFIX = "whsec_";

  private WebhookSignatures() {}

  static String newSecret() {
    return PREFIX + Base64.getEncoder().encodeToString(Secrets.randomBytes(24));
  }

  /** Returns the signature header's value, with one signature for each secret. */
  static String of(List<String> secrets, String id, long epochSecond, String body) {
    return secrets.stream()
        .map(
            secret ->
                Hashing.hmacSha256(Base64.getDecoder().decode(secret.substring(PREFIX.length())))
                    .hashString(id + "." + epochSecond + "." + body, UTF_8))
        .map(mac -> "v1," + Base64.getEncoder().encodeToString(mac.asBytes()))
        .collect(Collectors.joining(" "));
  }
}
