package io.chairtime.loadtest.traffic;

import io.vertx.core.json.JsonObject;
import java.util.function.Supplier;

/**
 * What came of a request. The body can be read only while the request is being told.
 *
 * @param status 0 if no answer came
 */
public record Outcome(int status, Supplier<String> body) {
  static final Outcome SILENCE = new Outcome(0, () -> "no answer");

  /** A refusal, such as of a slot that is taken, is as useful an answer as a success. */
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
