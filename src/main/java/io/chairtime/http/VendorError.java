package io.chairtime.http;

import io.chairtime.model.Problem;
import io.vertx.core.json.JsonObject;

/**
 * An error that carries its own HTTP status and body, for when a compatible API must send exactly
 * what its vendor documents.
 */
public final class VendorError extends Problem {
  private static final long serialVersionUID = 1;

  private final int status;
  private final transient JsonObject body;

  /** The code is not sent. It decides how the node logs and counts the error. */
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
