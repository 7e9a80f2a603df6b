package io.chairtime.releases;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.Message;
import io.vertx.core.internal.VertxBootstrap;
import io.vertx.core.spi.VertxServiceProvider;
import io.vertx.core.spi.VertxTracerFactory;
import io.vertx.core.spi.tracing.SpanKind;
import io.vertx.core.spi.tracing.TagExtractor;
import io.vertx.core.spi.tracing.VertxTracer;
import io.vertx.core.tracing.TracingPolicy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/**
 * Runs inside a node that is being recorded, as a Vert.x tracer, and appends each frame that the
 * node receives to a file. It uses none of Chairtime's classes, so it works with any release.
 */
public final class FrameTap implements VertxServiceProvider, VertxTracer<Object, Object> {
  static final String FILE_PROPERTY = "frames.file";

  /** Vert.x would skip a tracer's own factory here, because a node sets no tracing options. */
  @Override
  public void init(VertxBootstrap bootstrap) {
    VertxTracerFactory factory = options -> this;
    factory.init(bootstrap);
  }

  @Override
  public <R> Object receiveRequest(
      Context context,
      SpanKind kind,
      TracingPolicy policy,
      R request,
      String operation,
      Iterable<Map.Entry<String, String>> headers,
      TagExtractor<R> tags) {
    if (request instanceof Message<?> message && message.body() instanceof Buffer frame) {
      try {
        Files.writeString(
            Path.of(System.getProperty(FILE_PROPERTY)),
            HexFormat.of().formatHex(frame.getBytes()) + "\n",
            CREATE,
            APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return null;
  }
}
