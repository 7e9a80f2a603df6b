package io.chairtime.http;

import io.chairtime.model.Problem;
import io.vertx.core.http.Http2Settings;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.KeyCertOptions;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The protocols that the server speaks, and their limits. */
final class ServerOptions {
  static final int MAX_URL_BYTES = 4096;
  static final int MAX_HEADER_BYTES = 16_384;
  static final Duration IDLE_TIME = Duration.ofMinutes(2);

  /** Generous, because some clients fail at this limit instead of opening another connection. */
  private static final int MAX_STREAMS = 1000;

  private static final int MAX_RESETS = 1000;
  private static final int RESET_WINDOW_SECONDS = 30;

  /**
   * Netty's own limit on HTTP/2 headers. It is well above ours, because Netty refuses with no
   * explanation, and may close the whole connection.
   */
  private static final int MAX_HEADER_LIST_BYTES = 64 * 1024;

  /** How much of a paused upload a client may send ahead. */
  private static final int STREAM_WINDOW_BYTES = 256 * 1024;

  /** Room for several streams, so that a paused upload does not hold up the others. */
  private static final int CONNECTION_WINDOW_BYTES = 8 * STREAM_WINDOW_BYTES;

  private ServerOptions() {}

  /** With a certificate, the server speaks only TLS. */
  static HttpServerOptions of(@Nullable KeyCertOptions certificate) {
    HttpServerOptions options =
        new HttpServerOptions()
            .setMaxInitialLineLength(MAX_URL_BYTES)
            .setMaxHeaderSize(MAX_HEADER_BYTES)
            .setIdleTimeout((int) IDLE_TIME.toSeconds())
            .setAcceptBacklog(4096)
            .setHandle100ContinueAutomatically(true)
            .setPerFrameWebSocketCompressionSupported(false)
            .setPerMessageWebSocketCompressionSupported(false)
            .setHttp2ClearTextEnabled(true)
            .setInitialSettings(
                new Http2Settings()
                    .setMaxConcurrentStreams(MAX_STREAMS)
                    .setMaxHeaderListSize(MAX_HEADER_LIST_BYTES)
                    .setInitialWindowSize(STREAM_WINDOW_BYTES))
            .setHttp2ConnectionWindowSize(CONNECTION_WINDOW_BYTES)
            .setHttp2RstFloodMaxRstFramePerWindow(MAX_RESETS)
            .setHttp2RstFloodWindowDuration(RESET_WINDOW_SECONDS);
    if (certificate == null) return options;
    return options
        .setSsl(true)
        .setKeyCertOptions(certificate)
        .setUseAlpn(true)
        .setAlpnVersions(List.of(HttpVersion.HTTP_2, HttpVersion.HTTP_1_1, HttpVersion.HTTP_1_0));
  }

  static Problem urlTooLong() {
    return new Problem(
        Problem.Code.TOO_LARGE, "The URL may have at most " + MAX_URL_BYTES + " bytes.");
  }

  static Problem headersTooLarge() {
    return new Problem(
        Problem.Code.TOO_LARGE, "The headers may have at most " + MAX_HEADER_BYTES + " bytes.");
  }

  static Problem notHttp() {
    return new Problem(Problem.Code.INVALID_REQUEST, "The request is not valid HTTP.");
  }
}
