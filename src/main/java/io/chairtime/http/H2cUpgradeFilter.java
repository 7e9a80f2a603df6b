package io.chairtime.http;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.vertx.core.http.impl.http2.codec.Http1xUpgradeToH2CHandler;
import io.vertx.core.http.impl.tcp.Http1xOrH2CHandler;
import io.vertx.core.net.HostAndPort;
import java.util.regex.Pattern;

/**
 * Drops {@code Upgrade: h2c} from a connection's first request unless the upgrade is safe, so that
 * the request is served as HTTP/1.1. Vert.x itself accepts every offer, or answers 400. The filter
 * leaves the pipeline after that request, as Vert.x's own handlers for h2c do.
 */
final class H2cUpgradeFilter extends ChannelInboundHandlerAdapter {
  private static final Pattern CONNECTION =
      Pattern.compile("(?i)upgrade *, *http2-settings|http2-settings *, *upgrade");

  /** Base64url of any number of settings, of six bytes each. */
  private static final Pattern SETTINGS = Pattern.compile("(?:[\\w-]{8}){0,32}");

  private H2cUpgradeFilter() {}

  /** Takes the pipeline of a new connection. It does nothing to one that has TLS. */
  static void addTo(ChannelPipeline pipeline) {
    ChannelHandlerContext detector = pipeline.context(Http1xOrH2CHandler.class);
    if (detector == null) return;
    // Vert.x adds its upgrade handler only once the first bytes have shown that this is HTTP/1.
    pipeline.addAfter(
        detector.name(),
        null,
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext channel, Object firstBytes) {
            ChannelHandlerContext upgrader = pipeline.context(Http1xUpgradeToH2CHandler.class);
            if (upgrader != null) pipeline.addBefore(upgrader.name(), null, new H2cUpgradeFilter());
            pipeline.remove(this);
            channel.fireChannelRead(firstBytes);
          }
        });
  }

  @Override
  public void channelRead(ChannelHandlerContext channel, Object message) {
    if (message instanceof HttpRequest request
        && request.headers().contains(HttpHeaderNames.UPGRADE)
        && !mayUpgrade(request)) {
      request.headers().remove(HttpHeaderNames.UPGRADE);
    }
    channel.pipeline().remove(this);
    channel.fireChannelRead(message);
  }

  private static boolean mayUpgrade(HttpRequest request) {
    HttpHeaders headers = request.headers();
    // The body of an upgraded request has no flow control, so a paused upload would fill memory.
    boolean hasBody =
        headers.contains(HttpHeaderNames.TRANSFER_ENCODING)
            || !headers.get(HttpHeaderNames.CONTENT_LENGTH, "0").equals("0");
    // After an upgrade a proxy only relays bytes, so its client could forge X-Forwarded-For.
    boolean proxied = headers.contains("x-forwarded-for");
    String host = headers.get(HttpHeaderNames.HOST);
    String settings = headers.get("http2-settings");
    return !hasBody
        && !proxied
        && request.decoderResult().isSuccess()
        && request.protocolVersion().equals(HttpVersion.HTTP_1_1)
        && request.uri().startsWith("/")
        && host != null
        && HostAndPort.parseAuthority(host, -1) != null
        && CONNECTION.matcher(headers.get(HttpHeaderNames.CONNECTION, "")).matches()
        && settings != null
        && SETTINGS.matcher(settings).matches();
  }
}
