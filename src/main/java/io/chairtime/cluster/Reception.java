package io.chairtime.cluster;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.Command;
import io.chairtime.engine.Engine;
import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.store.Noticeboard;
import io.chairtime.store.Pulse;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does what other nodes ask of this one. It forwards nothing, so a request takes one hop. */
final class Reception implements Function<Frame, Future<Buffer>> {
  private static final Logger log = LoggerFactory.getLogger(Reception.class);

  private final Engine engine;
  private final Noticeboard noticeboard;

  Reception(Engine engine, Noticeboard noticeboard) {
    this.engine = engine;
    this.noticeboard = noticeboard;
  }

  @Override
  public Future<Buffer> apply(Frame frame) {
    if (frame.version() != Frame.VERSION) throw Wire.notUnderstood();
    return switch (frame.kind()) {
      case Frame.COMMAND -> {
        Wire.Request request = Wire.readRequest(frame.body());
        yield run(request.shopId(), request.origin(), request.command());
      }
      case Frame.BEAT -> {
        noticeboard.pulse().heard(Wire.read(frame.body(), Pulse.Beat.class));
        yield succeededFuture(Buffer.buffer());
      }
      case Frame.READ_NOTICES -> noticeboard.catchUp().map(Buffer.buffer());
      default -> throw Wire.notUnderstood();
    };
  }

  private <R> Future<Buffer> run(long shopId, Origin origin, Command<R> command) {
    Promise<R> answer = Promise.promise();
    engine.post(shopId, origin, command, answer);
    return answer
        .future()
        .map(Wire::write)
        .recover(
            failure -> {
              if (!(failure instanceof Problem))
                log.error("request={} failed in shop {}", origin.requestId(), shopId, failure);
              return failedFuture(Problem.of(failure));
            });
  }
}
