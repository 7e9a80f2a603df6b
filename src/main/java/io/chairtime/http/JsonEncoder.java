package io.chairtime.http;

import com.fasterxml.jackson.core.JsonGenerator;
import io.netty.buffer.Unpooled;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.buffer.BufferInternal;
import io.vertx.core.json.Json;
import io.vertx.core.json.jackson.DatabindCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Encodes response bodies. For a {@link StreamedJson}, each thread reuses one generator, because
 * setting one up allocates several times as much as a hold's whole answer. Thread-safe.
 */
final class JsonEncoder {
  /** An encoder whose buffer has grown beyond this is not kept. */
  private static final int MAX_KEPT_BYTES = 256 * 1024;

  private static final ThreadLocal<@Nullable JsonEncoder> IDLE = new ThreadLocal<>();

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
  private final JsonGenerator generator;

  private JsonEncoder() throws IOException {
    generator = DatabindCodec.mapper().createGenerator(bytes).setRootValueSeparator(null);
  }

  static Buffer encode(Object json) {
    if (!(json instanceof StreamedJson streamed)) return Json.encodeToBuffer(json);
    try {
      JsonEncoder idle = IDLE.get();
      JsonEncoder encoder = idle == null ? new JsonEncoder() : idle;
      // It is put back only after a success, since a failure leaves half a value in it.
      IDLE.set(null);
      byte[] encoded = encoder.write(streamed);
      if (encoded.length <= MAX_KEPT_BYTES) IDLE.set(encoder);
      return BufferInternal.buffer(Unpooled.wrappedBuffer(encoded));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] write(StreamedJson json) throws IOException {
    bytes.reset();
    json.writeTo(generator);
    generator.flush();
    return bytes.toByteArray();
  }
}
