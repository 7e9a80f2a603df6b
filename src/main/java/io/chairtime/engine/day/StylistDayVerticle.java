package io.chairtime.engine.day;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.model.availability.StylistDay;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.Message;
import io.vertx.core.eventbus.MessageCodec;
import io.vertx.core.eventbus.MessageConsumer;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.tracing.TracingPolicy;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link StylistDay} as a verticle on the event bus. It answers requests one at a time, in
 * the order in which they were sent. Only its shard's event loop may call it, and it runs on that
 * same loop.
 */
public final class StylistDayVerticle extends VerticleBase {
  private static final DeliveryOptions BY_REFERENCE =
      new DeliveryOptions()
          .setLocalOnly(true)
          .setCodecName(ByReference.NAME)
          .setTracingPolicy(TracingPolicy.IGNORE);
  private static final AtomicLong LAST_ADDRESS = new AtomicLong();

  /**
   * A request carries its own promise, because the event bus's request-reply would cost an address
   * and a timer for each message.
   */
  private record Request<R>(Function<StylistDay, R> action, Promise<R> reply) {
    void answerFrom(StylistDay day) {
      try {
        reply.complete(action.apply(day));
      } catch (RuntimeException e) {
        reply.tryFail(e);
      }
    }
  }

  /** Never reused, so a day's new verticle cannot receive messages meant for its previous one. */
  private final String address = "day." + LAST_ADDRESS.incrementAndGet();

  private final StylistDay day;
  private @Nullable MessageConsumer<Request<?>> consumer;
  private final ContextInternal shard;
  private Future<String> deployed = succeededFuture();
  private long sent;
  private long answered;

  private StylistDayVerticle(ContextInternal shard, StylistDay day) {
    this.shard = shard;
    this.day = day;
  }

  /** Starts a verticle for the day. It accepts requests at once, even before it is deployed. */
  static StylistDayVerticle deployBeside(ContextInternal shard, StylistDay day) {
    StylistDayVerticle verticle = new StylistDayVerticle(shard, day);
    verticle.deployed = SameLoopDeployment.deployBeside(shard, verticle);
    return verticle;
  }

  public static void registerCodec(Vertx vertx) {
    vertx.eventBus().registerCodec(new ByReference());
  }

  @Override
  public Future<?> start() {
    consumer = vertx.eventBus().localConsumer(address, this::answer);
    return consumer.completion();
  }

  @Override
  public Future<?> stop() {
    return requireNonNull(consumer).unregister();
  }

  /** Sends an action to the day over the event bus, and gives its result. */
  <R> Future<R> ask(Function<StylistDay, R> action) {
    Promise<R> reply = shard.promise();
    Request<R> request = new Request<>(action, reply);
    sent++;
    if (deployed.succeeded()) send(request);
    else deployed.onComplete(id -> send(request), reply::fail);
    return reply.future();
  }

  /** As {@link #ask}, for an action that only reads. It skips the bus if no request is waiting. */
  <R> Future<R> read(Function<StylistDay, R> action) {
    return hasNoPendingRequests() ? succeededFuture(action.apply(day)) : ask(action);
  }

  /** Whether it has answered every request that was sent to it. */
  private boolean hasNoPendingRequests() {
    return sent == answered;
  }

  long requestsSent() {
    return sent;
  }

  void undeploy() {
    deployed.onSuccess(shard.owner()::undeploy);
  }

  private void send(Request<?> request) {
    vertx.eventBus().send(address, request, BY_REFERENCE);
  }

  private void answer(Message<Request<?>> message) {
    answered++;
    message.body().answerFrom(day);
  }

  private static final class ByReference implements MessageCodec<Object, Object> {
    static final String NAME = "day-request";

    @Override
    public Object transform(Object request) {
      return request;
    }

    @Override
    public void encodeToWire(Buffer buffer, Object request) {
      throw new IllegalStateException("A day's requests never leave its node");
    }

    @Override
    public Object decodeFromWire(int position, Buffer buffer) {
      throw new IllegalStateException("A day's requests never leave its node");
    }

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public byte systemCodecID() {
      return -1;
    }
  }
}
