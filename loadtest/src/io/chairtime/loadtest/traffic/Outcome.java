package io.chairtime.loadtest.traffic;

import io.vertx.core.json.JsonObject;
import java.util.function.Supplier;

/**
 * A request's result. The body can be read only during the request's callback.
 *
 * @param status 0 if no response came
 */
public record Outcome(int status, Supplier<String> body) {
  static final Outcome SILENCE = new Outcome(0, () -> "no answer");

  /**
   * How a result is counted. A refusal, such as for a taken slot, is as useful a response as a
   * success.
   */
  public enum Verdict {
    OK,
    REFUSED,
    SHED,
    FAILED;

    public boolean isUseful() {
      return this == OK || this == REFUSED;
    }
  }

  public Verdict verdict() {
    return switch (status) {
      case 200, 201, 204 -> Verdict.OK;
      case 409, 410 -> Verdict.REFUSED;
      case 429, 503 -> Verdict.SHED;
      default -> Verdict.FAILED;
    };
  }

  public boolean isOk() {
    return verdict() == Verdict.OK;
  }

  public JsonObject json() {
    return new JsonObject(body.get());
  }
}
