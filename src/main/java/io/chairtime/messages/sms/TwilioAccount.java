package io.chairtime.messages.sms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.identity.Secrets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings of a Twilio account.
 *
 * @param from a phone number, a short code or the SID of a Messaging Service
 */
public record TwilioAccount(String url, String sid, String authToken, String from) {
  /**
   * Checks an {@code X-Twilio-Signature}. It is the HMAC-SHA1 of the URL that Twilio called,
   * followed by each parameter's name and value in sorted order.
   */
  boolean signed(String calledUrl, Map<String, List<String>> parameters, String signature) {
    StringBuilder fields = new StringBuilder();
    new TreeMap<>(parameters)
        .forEach(
            (name, values) ->
                values.stream().sorted().forEach(value -> fields.append(name).append(value)));
    // Twilio signs some URLs with their port and some without, and its own libraries accept both.
    String withoutPort = calledUrl.replaceFirst("^(https?://[^/]+):\\d+/", "$1/");
    String withDefaultPort =
        withoutPort.replaceFirst(
            "^(https?://[^/]+)/", calledUrl.startsWith("https") ? "$1:443/" : "$1:80/");
    return List.of(calledUrl, withoutPort, withDefaultPort).stream()
        .anyMatch(called -> Secrets.same(signature, sign(called + fields)));
  }

  private String sign(String text) {
    return Base64.getEncoder()
        .encodeToString(
            Hashing.hmacSha1(authToken.getBytes(UTF_8)).hashString(text, UTF_8).asBytes());
  }

  @Override
  public String toString() {
    return sid;
  }
}
