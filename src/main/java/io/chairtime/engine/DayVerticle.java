package io.chairtime.engine;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.ResourceDay;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.Message;
import io.vertx.core.eventbus.MessageCodec;
import io.vertx.core.eventbus.MessageConsumer;
import io.vertx.core.tracing.TracingPolicy;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One stylist-day on the event bus. It answers its messages one at a time, in the order sent. */
final class DayVerticle extends VerticleBase {
  private static final DeliveryOptions BY_REFERENCE =
      new DeliveryOptions()
          .setLocalOnly(true)
          .setCodecName(ByReference.NAME)
          .setTracingPolicy(TracingPolicy.IGNORE);
  private static final AtomicLong LAST_ADDRESS = new AtomicLong();

  /** Carries its own promise: the bus's request-reply costs an address and a timer each time. */
  private record Letter<R>(DayRequest<R> request, Promise<R> reply) {
    void answerFrom(ResourceDay day) {
      try {
        reply.complete(request.applyTo(day));
      } catch (RuntimeException e) {
        reply.tryFail(e);
      }
    }
  }

  /** Never reused, so a day that wakes again cannot get mail meant for its last verticle. */
  private final String address = "day." + LAST_ADDRESS.incrementAndGet();

  private final ResourceDay day;
  private @Nullable MessageConsumer<Letter<?>> consumer;
  private long lettersAnswered;

  DayVerticle(ResourceDay day) {
    this.day = day;
  }

  static void registerCodec(Vertx vertx) {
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

  /** Only once the verticle has started. */
  <R> void send(DayRequest<R> request, Promise<R> reply) {
    vertx.eventBus().send(address, new Letter<>(request, reply), BY_REFERENCE);
  }

  long lettersAnswered() {
    return lettersAnswered;
  }

  /** Past its mailbox, for a request that only looks. Only on the verticle's own event loop. */
  <R> R glance(DayRequest<R> look) {
    return look.applyTo(day);
  }

  private void answer(Message<Letter<?>> message) {
    lettersAnswered++;
    message.body().answerFrom(day);
  }

  private static final class ByReference implements MessageCodec<Object, Object> {
    static final String NAME = "day-letter";

    @Override
    public Object transform(Object letter) {
      return letter;
    }

    @Override
    public void encodeToWire(Buffer buffer, Object letter) {
      throw new IllegalStateException("A day's letters never leave its node");
    }

    @Override
    public Object decodeFromWire(int position, Buffer buffer) {
      throw new IllegalStateException("A day's letters never leave its node");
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
