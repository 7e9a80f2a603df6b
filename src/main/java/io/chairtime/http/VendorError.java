package io.chairtime.http;

import io.chairtime.model.Problem;
import io.vertx.core.json.JsonObject;

/**
 * A refusal whose answer an API has worded already, because its vendor documents those very words.
 */
public final class VendorError extends Problem {
  private static final long serialVersionUID = 1;

  private final int status;
  private final transient JsonObject body;

  /** The code is what the node counts it as. */
  public VendorError(Code code, int status, JsonObject body) {
    super(code, body.encode());
    this.status = status;
    this.body = body;
  }

  public JsonObject body() {
    return body;
  }

  ApiResponse reply() {
    return ApiResponse.json(status, body);
  }
}
