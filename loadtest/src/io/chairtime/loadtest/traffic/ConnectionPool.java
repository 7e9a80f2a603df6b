package io.chairtime.loadtest.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * HTTP connections to one server, each with one request at a time. Its state belongs to its event
 * loop.
 */
final class ConnectionPool {
  private static final int MAX_ANSWER_BYTES = 16 << 20;
  private static final long REOPEN_MILLIS = 100;

  private final EventLoop loop;
  private final URI url;
  private final Bootstrap bootstrap;
  private final Set<Link> open = new HashSet<>();

  /** Used in turn, so that none stays idle long enough for the server to close it. */
  private final Deque<Link> idle = new ArrayDeque<>();

  private final Runnable onIdle;

  ConnectionPool(EventLoop loop, URI url, Runnable onIdle) throws SSLException {
    this.loop = loop;
    this.url = url;
    this.onIdle = onIdle;
    SslContext tls =
        url.getScheme().equals("https")
            ? SslContextBuilder.forClient().endpointIdentificationAlgorithm("HTTPS").build()
            : null;
    int port = url.getPort() >= 0 ? url.getPort() : tls == null ? 80 : 443;
    bootstrap =
        new Bootstrap()
            .group(loop)
            .channel(Epoll.isAvailable() ? EpollSocketChannel.class : NioSocketChannel.class)
            .remoteAddress(url.getHost(), port)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 5000)
            .handler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    if (tls != null)
                      channel
                          .pipeline()
                          .addLast(tls.newHandler(channel.alloc(), url.getHost(), port));
                    channel
                        .pipeline()
                        .addLast(
                            new HttpResponseDecoder(),
                            new HttpObjectAggregator(MAX_ANSWER_BYTES),
                            new Link(channel));
                  }
                });
  }

  /** Epoll's timers are exact to well under a millisecond, which the JDK's selector is not. */
  static EventLoop newLoop() {
    return new MultiThreadIoEventLoopGroup(
            1, Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory())
        .next();
  }

  /**
   * Opens a connection, which is replaced whenever it closes or fails to open. Any thread may call
   * this.
   */
  @CanIgnoreReturnValue
  ChannelFuture add() {
    ChannelFuture connected = bootstrap.connect();
    var unused = connected.channel().closeFuture().addListener(closed -> replaceSoon());
    return connected;
  }

  private void replaceSoon() {
    if (loop.isShuttingDown()) return;
    Runnable reopen = this::add;
    var unused = loop.schedule(reopen, REOPEN_MILLIS, TimeUnit.MILLISECONDS);
  }

  boolean hasIdle() {
    return !idle.isEmpty();
  }

  void send(Request request, String headers, Consumer<Outcome> answered) {
    Link link = idle.remove();
    ByteBuf bytes = link.channel.alloc().buffer(1024);
    request.writeTo(bytes, url.getRawPath(), headers);
    link.waiting = answered;
    link.sentNanos = System.nanoTime();
    var unused = link.channel.writeAndFlush(bytes, link.channel.voidPromise());
  }

  void giveUpOnThoseSentBefore(long nanos) {
    for (Link link : List.copyOf(open))
      if (link.waiting != null && link.sentNanos - nanos < 0) link.close();
  }

  private final class Link extends SimpleChannelInboundHandler<FullHttpResponse> {
    final Channel channel;
    @Nullable Consumer<Outcome> waiting;
    long sentNanos;

    Link(Channel channel) {
      this.channel = channel;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
      open.add(this);
      idle.add(this);
      onIdle.run();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
      boolean reusable =
          waiting != null && response.decoderResult().isSuccess() && HttpUtil.isKeepAlive(response);
      tell(new Outcome(response.status().code(), () -> response.content().toString(UTF_8)));
      if (reusable) idle.add(this);
      else close();
      onIdle.run();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      open.remove(this);
      idle.remove(this);
      tell(Outcome.SILENCE);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      tell(new Outcome(0, cause::toString));
      close();
    }

    void close() {
      var unused = channel.close();
    }

    private void tell(Outcome outcome) {
      Consumer<Outcome> told = waiting;
      waiting = null;
      if (told != null) told.accept(outcome);
    }
  }
}
