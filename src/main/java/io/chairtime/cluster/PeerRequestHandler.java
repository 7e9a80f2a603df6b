package io.chairtime.cluster;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.Engine;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.node.InvalidationLog;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Handles calls from other nodes. It never forwards them again, so a request makes at most one hop.
 */
final class PeerRequestHandler implements Function<BusFrame, Future<Buffer>> {
  private static final Logger log = LoggerFactory.getLogger(PeerRequestHandler.class);

  private final Engine engine;
  private final InvalidationLog invalidationLog;

  PeerRequestHandler(Engine engine, InvalidationLog invalidationLog) {
    this.engine = engine;
    this.invalidationLog = invalidationLog;
  }

  @Override
  public Future<Buffer> apply(BusFrame frame) {
    if (frame.version() != BusFrame.VERSION) throw WireFormat.notUnderstood();
    return switch (frame.kind()) {
      case BusFrame.COMMAND -> {
        WireFormat.Request request = WireFormat.readRequest(frame.body());
        yield run(request.shopId(), request.origin(), request.command());
      }
      case BusFrame.BEAT -> {
        invalidationLog
            .changeSignal()
            .receive(WireFormat.read(frame.body(), ChangeSignal.Signal.class));
        yield succeededFuture(Buffer.buffer());
      }
      case BusFrame.READ_NOTICES -> invalidationLog.catchUp().map(Buffer.buffer());
      default -> throw WireFormat.notUnderstood();
    };
  }

  private <R> Future<Buffer> run(long shopId, RequestOrigin origin, Command<R> command) {
    Promise<R> answer = Promise.promise();
    engine.post(shopId, origin, command, answer);
    return answer
        .future()
        .map(WireFormat::write)
        .recover(
            failure -> {
              if (!(failure instanceof Problem))
                log.error("request={} failed in shop {}", origin.requestId(), shopId, failure);
              return failedFuture(Problem.of(failure));
            });
  }
}
