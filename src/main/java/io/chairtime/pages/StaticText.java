package io.chairtime.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** A text that never changes, ready to be sent plain or compressed. */
final class StaticText {
  private static final Pattern GZIP =
      Pattern.compile(
          "(?:^|,)\\s*gzip\\s*(?:$|,|;(?!\\s*q=0(?:\\.0*)?\\s*(?:,|$)))", Pattern.CASE_INSENSITIVE);

  private final String text;
  private final String tag;
  private final ApiResponse plain;
  private final ApiResponse compressed;
  private final ApiResponse unchanged;

  /** Blocks while it compresses the text. */
  StaticText(String type, String text, Map<String, String> headers) {
    this.text = text;
    // The tag is weak, because the plain and the compressed form share it.
    this.tag = "W/\"" + Hashing.murmur3_128().hashString(text, UTF_8) + "\"";
    ApiResponse head =
        ApiResponse.NO_CONTENT
            .with("etag", tag)
            .with("vary", "accept-encoding")
            .with("cache-control", "no-cache")
            .with("x-content-type-options", "nosniff");
    for (Map.Entry<String, String> header : headers.entrySet())
      head = head.with(header.getKey(), header.getValue());
    this.unchanged = head.withStatus(304);
    ApiResponse typed = head.with("content-type", type + "; charset=utf-8");
    this.plain = new ApiResponse(200, typed.headers(), Buffer.buffer(text), null);
    this.compressed =
        new ApiResponse(200, typed.with("content-encoding", "gzip").headers(), gzip(text), null);
  }

  String text() {
    return text;
  }

  ApiResponse answer(ApiRequest call) {
    if (tag.equals(call.request().getHeader("if-none-match"))) return unchanged;
    String accepted = call.request().getHeader("accept-encoding");
    return accepted != null && GZIP.matcher(accepted).find() ? compressed : plain;
  }

  private static Buffer gzip(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Buffer.buffer(bytes.toByteArray());
  }
}
