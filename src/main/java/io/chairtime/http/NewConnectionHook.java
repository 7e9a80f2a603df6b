package io.chairtime.http;

import io.netty.channel.Channel;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.impl.tcp.TcpHttpServer;
import io.vertx.core.internal.http.HttpServerInternal;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.net.InetAddress;
import java.util.function.Consumer;

/**
 * Shows each new connection to a hook before any of its bytes are read. Vert.x has no public way to
 * do that: with h2c on, it reports a connection only after it has chosen the protocol. This uses
 * internal classes, so check it when you upgrade Vert.x.
 */
final class NewConnectionHook {
  private NewConnectionHook() {}

  /** Makes the server listen. The hook runs on the server's event loop. */
  static Future<?> listen(HttpServer server, int port, String host, Consumer<Channel> hook) {
    // The TCP server exists only after a first listen, and takes a new handler only while closed.
    return server
        .listen(0, InetAddress.getLoopbackAddress().getHostAddress())
        .compose(
            created -> {
              NetServer tcp = ((TcpHttpServer) ((HttpServerInternal) server).unwrap()).tcpServer();
              Handler<NetSocket> speakHttp = tcp.connectHandler();
              Handler<NetSocket> hooked =
                  socket -> {
                    speakHttp.handle(socket);
                    hook.accept(((NetSocketInternal) socket).channelHandlerContext().channel());
                  };
              return tcp.close().compose(closed -> tcp.connectHandler(hooked).listen(port, host));
            });
  }
}
