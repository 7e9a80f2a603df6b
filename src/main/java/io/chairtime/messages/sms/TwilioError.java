package io.chairtime.messages.sms;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.chairtime.outbound.OutboundHttpClient;
import io.vertx.core.json.jackson.DatabindCodec;
import java.util.Set;

/** Twilio's refusal to create a message. */
public final class TwilioError extends RuntimeException {
  /** The code for a recipient who has replied STOP. */
  static final int OPTED_OUT = 21610;

  private static final long serialVersionUID = 1;

  /** Too many requests, and a sender's full queue. These pass, whatever status they come with. */
  private static final Set<Integer> BUSY = Set.of(20429, 21611, 30001);

  private final int code;
  private final boolean permanent;

  private TwilioError(String reason, int code, boolean permanent) {
    super(reason, null, false, false);
    this.code = code;
    this.permanent = permanent;
  }

  /**
   * Only a 400 blames the message itself. A refused login, like an outage, can be mended while the
   * message waits. Its words are left out, because they can quote the account's credentials.
   */
  static TwilioError of(OutboundHttpClient.Answer answer) {
    JsonNode body = parse(answer.body());
    int code = body.path("code").asInt();
    boolean permanent = answer.status() == 400 && !BUSY.contains(code);
    String reason =
        code == OPTED_OUT
            ? SmsRules.OPTED_OUT + " (Twilio's error " + code + ")"
            : "Twilio answered "
                + answer.status()
                + (code == 0 ? "" : " with error " + code)
                + (permanent && body.has("message") ? ": " + body.path("message").asText() : ".");
    return new TwilioError(reason, code, permanent);
  }

  /** Whether another attempt would only repeat it. */
  public boolean isPermanent() {
    return permanent;
  }

  public boolean isOptOut() {
    return code == OPTED_OUT;
  }

  private static JsonNode parse(String body) {
    try {
      return DatabindCodec.mapper().readTree(body);
    } catch (JsonProcessingException fromAProxy) {
      return MissingNode.getInstance();
    }
  }
}
