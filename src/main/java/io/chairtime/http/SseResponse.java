package io.chairtime.http;

import io.chairtime.events.SseSink;
import io.netty.channel.ChannelHandlerContext;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.impl.VertxConnection;

/** An HTTP response that stays open to carry server-sent events. */
final class SseResponse implements SseSink {
  private final HttpServerRequest request;
  private final Promise<Void> closed = Promise.promise();

  /** Must be called on the request's own Vert.x context. */
  SseResponse(HttpServerRequest request) {
    this.request = request;
    request
        .response()
        .setChunked(true)
        .closeHandler(gone -> closed.tryComplete())
        .exceptionHandler(broken -> closed.tryComplete());
  }

  @Override
  public Future<Void> write(Buffer bytes) {
    return request.response().write(bytes);
  }

  @Override
  public void end() {
    request.response().end().onComplete(ended -> closed.tryComplete());
  }

  @Override
  public void cut() {
    if (Http2Streams.isHttp2(request)) {
      Http2Streams.reset(request);
      // The reset itself may never leave, if the client reads nothing from the whole connection.
      closed.tryComplete();
      return;
    }
    // Close the Netty channel directly, because Vert.x's own close first waits for the client to
    // read what has been written.
    ChannelHandlerContext channel =
        ((VertxConnection) request.connection()).channelHandlerContext();
    var unused = channel.close();
  }

  @Override
  public void onClosed(Runnable action) {
    closed.future().onComplete(gone -> action.run());
  }
}
