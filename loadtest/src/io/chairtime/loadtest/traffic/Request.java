package io.chairtime.loadtest.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request to send.
 *
 * @param kind the name that it is counted under
 * @param key its {@code Idempotency-Key}
 * @param then called with the result, on the driver's thread
 */
public record Request(
    String kind,
    String method,
    String path,
    String body,
    @Nullable UUID key,
    Consumer<Outcome> then) {
  public static Request get(String kind, String path) {
    return new Request(kind, "GET", path, "", null, outcome -> {});
  }

  public static Request post(String kind, String path, String body, Consumer<Outcome> then) {
    return new Request(kind, "POST", path, body, null, then);
  }

  public Request under(UUID idempotencyKey) {
    return new Request(kind, method, path, body, idempotencyKey, then);
  }

  /**
   * Writes the request as HTTP/1.1.
   *
   * @param headers further header lines, each with its line ending
   */
  void writeTo(ByteBuf out, String basePath, String headers) {
    out.writeCharSequence(
        method
            + " "
            + basePath
            + path
            + " HTTP/1.1\r\n"
            + headers
            + (key == null ? "" : "Idempotency-Key: " + key + "\r\n")
            + "Content-Length: "
            + ByteBufUtil.utf8Bytes(body)
            + "\r\n\r\n"
            + body,
        UTF_8);
  }
}
