package io.chairtime.messages;

import static java.util.Objects.requireNonNull;

import io.chairtime.outbound.OutboundHttpClient;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.regex.Pattern;

/** Sends templates through WhatsApp's Cloud API. */
public final class WhatsAppProvider implements MessageProvider {
  /** Error codes that come with status 400, but that clear with time or with a new token. */
  private static final Pattern TEMPORARY_ERRORS =
      Pattern.compile("\"code\"\\s*:\\s*(1|2|4|190|80007|130429|131000|131016|131048|131056)\\b");

  /** The business's phone number, and the language of its templates. */
  public record Account(String url, String phoneNumberId, String token, String language) {
    @Override
    public String toString() {
      return phoneNumberId;
    }
  }

  private final OutboundHttpClient httpClient;
  private final Account account;

  public WhatsAppProvider(OutboundHttpClient httpClient, Account account) {
    this.httpClient = httpClient;
    this.account = account;
  }

  static boolean canReach(String phone) {
    return requireNonNull(PhoneNumberNormalizer.of(phone)).startsWith("+");
  }

  @Override
  public Future<?> send(String id, Message message) {
    String number = requireNonNull(PhoneNumberNormalizer.of(message.recipient()));
    if (!canReach(number)) throw new Rejected("The number has no country code.");
    List<JsonObject> parameters =
        requireNonNull(message.content().parameters()).stream()
            .map(text -> JsonObject.of("type", "text", "text", text))
            .toList();
    JsonObject template =
        JsonObject.of(
            "name",
            message.content().subject(),
            "language",
            JsonObject.of("code", account.language),
            "components",
            JsonArray.of(JsonObject.of("type", "body", "parameters", parameters)));
    JsonObject body =
        JsonObject.of(
            "messaging_product",
            "whatsapp",
            "recipient_type",
            "individual",
            "to",
            number,
            "type",
            "template",
            "template",
            template);
    return httpClient
        .postJson(
            OutboundHttpClient.to(account.url + "/" + account.phoneNumberId + "/messages")
                .putHeader("authorization", "Bearer " + account.token),
            body.encode())
        .compose(
            answer ->
                MessageProvider.judge(
                    answer,
                    (answer.status() == 400 || answer.status() == 404)
                        && !TEMPORARY_ERRORS.matcher(answer.body()).find()));
  }
}
