package io.chairtime.http;

import com.google.common.base.CharMatcher;
import io.chairtime.model.Problem;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpHeaderValidationUtil;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2Error;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Applies to each HTTP/2 stream the rules that HTTP/1.1 gets from its connection: the checks of the
 * URL and headers, the idle time-out, and being cut off. Only the event loop of one {@link
 * HttpServerVerticle} may use an instance.
 */
final class Http2Streams {
  private static final CharMatcher SPACE_OR_CONTROL = CharMatcher.inRange('\0', ' ');

  private static final class Progress {
    long bytes;
    long sinceNanos = System.nanoTime();
  }

  private final Duration idleTime;
  private final Map<HttpServerRequest, Progress> open = new HashMap<>();

  Http2Streams(Duration idleTime) {
    this.idleTime = idleTime;
  }

  static boolean isHttp2(HttpServerRequest request) {
    return request.version() == HttpVersion.HTTP_2;
  }

  /** Returns what is wrong with the URL or the headers, or null if nothing is. */
  static @Nullable Problem checkHead(HttpServerRequest request) {
    String url = request.uri();
    if (url == null || SPACE_OR_CONTROL.matchesAnyOf(url)) return ServerOptions.notHttp();
    if (url.length() > ServerOptions.MAX_URL_BYTES) return ServerOptions.urlTooLong();
    int bytes = 0;
    for (Map.Entry<String, String> header : request.headers()) {
      if (HttpHeaderValidationUtil.validateValidHeaderValue(header.getValue()) != -1)
        return ServerOptions.notHttp();
      bytes += header.getKey().length() + ": ".length() + header.getValue().length();
    }
    return bytes > ServerOptions.MAX_HEADER_BYTES ? ServerOptions.headersTooLarge() : null;
  }

  /**
   * Breaks off one request, and no other. HTTP/1.1 can do that only by closing the connection. Any
   * thread may call this.
   */
  static void resetOrClose(HttpServerRequest request) {
    if (isHttp2(request)) reset(request);
    else request.connection().close();
  }

  /**
   * Resets the stream, and drops what it has not sent. This goes to Netty directly, because Vert.x
   * will not reset a response that has ended, even if the client never reads it.
   */
  static void reset(HttpServerRequest request) {
    ChannelHandlerContext channel = ((ConnectionBase) request.connection()).channelHandlerContext();
    Http2ConnectionHandler http2 = (Http2ConnectionHandler) channel.handler();
    int id = (int) request.streamId();
    channel
        .executor()
        .execute(
            () -> {
              if (http2.connection().stream(id) == null) return;
              var unused =
                  http2.resetStream(channel, id, Http2Error.CANCEL.code(), channel.newPromise());
              http2.flush(channel);
            });
  }

  /** Starts a stream's idle time-out. The connection's is not enough, as any stream renews it. */
  void watch(HttpServerRequest request) {
    open.put(request, new Progress());
    request.response().closeHandler(closed -> open.remove(request));
  }

  /** Resets the streams that have neither received nor sent anything for the idle time. */
  void resetIdle() {
    long nowNanos = System.nanoTime();
    for (HttpServerRequest request : List.copyOf(open.keySet())) {
      Progress progress = open.get(request);
      long bytes = request.bytesRead() + request.response().bytesWritten();
      // A stream of events replaces the close handler, so it is forgotten here.
      if (progress == null || request.response().closed()) {
        open.remove(request);
      } else if (bytes != progress.bytes) {
        progress.bytes = bytes;
        progress.sinceNanos = nowNanos;
      } else if (nowNanos - progress.sinceNanos > idleTime.toNanos()) {
        open.remove(request);
        reset(request);
      }
    }
  }
}
