package io.chairtime.messages.sms;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.outbound.OutboundHttpClient;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates messages through Twilio's Messages API. Thread-safe. */
public final class TwilioClient {
  private static final long MIN_VALIDITY_SECONDS = 10;
  private static final long MAX_VALIDITY_SECONDS = 36_000;

  private final OutboundHttpClient httpClient;
  private final TwilioAccount account;
  private final Supplier<String> publicUrl;

  public TwilioClient(
      OutboundHttpClient httpClient, TwilioAccount account, Supplier<String> publicUrl) {
    this.httpClient = httpClient;
    this.account = account;
    this.publicUrl = publicUrl;
  }

  /**
   * Fails with a {@link TwilioError} if Twilio refuses the text. The status callback's URL names
   * the message, because a callback can arrive before Twilio's answer does, or when that answer was
   * lost.
   *
   * @param validFor how long the text may wait in Twilio's queue; null for Twilio's default
   */
  public Future<Void> send(long messageId, String to, String text, @Nullable Duration validFor) {
    Map<String, String> form = new LinkedHashMap<>();
    form.put("To", to);
    form.put(account.from().startsWith("MG") ? "MessagingServiceSid" : "From", account.from());
    form.put("Body", text);
    form.put(
        "StatusCallback", publicUrl.get() + TwilioWebhookHandler.PATH + "?message=" + messageId);
    if (validFor != null) {
      long seconds = Math.max(MIN_VALIDITY_SECONDS, validFor.toSeconds());
      form.put("ValidityPeriod", Long.toString(Math.min(seconds, MAX_VALIDITY_SECONDS)));
    }
    String body =
        form.entrySet().stream()
            .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    String login =
        Base64.getEncoder()
            .encodeToString((account.sid() + ":" + account.authToken()).getBytes(UTF_8));
    return httpClient
        .post(
            OutboundHttpClient.to(
                    account.url() + "/2010-04-01/Accounts/" + account.sid() + "/Messages.json")
                .putHeader("authorization", "Basic " + login)
                .putHeader("content-type", "application/x-www-form-urlencoded"),
            request -> request.send(body))
        .compose(
            answer ->
                answer.isSuccess()
                    ? Future.succeededFuture()
                    : Future.failedFuture(TwilioError.of(answer)));
  }
}
