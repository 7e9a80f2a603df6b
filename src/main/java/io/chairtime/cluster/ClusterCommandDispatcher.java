package io.chairtime.cluster;

import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.Engine;
import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.Query;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/**
 * Delivers a command to the node that owns its shop, which may be this one. While the shop is
 * moving between nodes, it retries. A forwarded write carries an idempotency key, so repeating an
 * unanswered attempt has no second effect. Thread-safe.
 */
public final class ClusterCommandDispatcher implements CommandDispatcher {
  /** Long enough for a dead node's leases to expire, or for a split cluster to settle. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(8);

  private static final Duration ATTEMPT_TIME = Duration.ofSeconds(3);
  private static final long FIRST_PAUSE_MILLIS = 8;
  private static final long LONGEST_PAUSE_MILLIS = 160;
  private static final int MAX_PAUSED = 4096;

  /** The longest time from a command's arrival to the end of its last attempt. */
  public static final Duration LONGEST_DELIVERY =
      ATTEMPT_TIME.plusNanos(PATIENCE_NANOS).plusMillis(LONGEST_PAUSE_MILLIS);

  private final VertxInternal vertx;
  private final Engine engine;
  private final NodeBus bus;
  private final UUID self;
  private final Supplier<ShardMap> map;
  private final AtomicInteger paused = new AtomicInteger();
  private final LongAdder forwarded = new LongAdder();

  ClusterCommandDispatcher(
      Vertx vertx, Engine engine, NodeBus bus, UUID self, Supplier<ShardMap> map) {
    this.vertx = (VertxInternal) vertx;
    this.engine = engine;
    this.bus = bus;
    this.self = self;
    this.map = map;
  }

  @Override
  public <R> Future<R> send(long shopId, RequestOrigin origin, Command<R> command) {
    Delivery<R> delivery = new Delivery<>(shopId, origin, command);
    delivery.attempt();
    return delivery.result.future();
  }

  long forwarded() {
    return forwarded.sum();
  }

  /** The delivery of one command, with all its attempts. Used only on its caller's context. */
  private final class Delivery<R> {
    private final ContextInternal context = vertx.getOrCreateContext();
    private final Promise<R> result = context.promise();
    private final long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
    private final long shopId;
    private final Command<R> command;
    private RequestOrigin origin;
    private long pauseMillis = FIRST_PAUSE_MILLIS;
    private boolean inDoubt;

    Delivery(long shopId, RequestOrigin origin, Command<R> command) {
      this.shopId = shopId;
      this.origin = origin;
      this.command = command;
    }

    void attempt() {
      UUID owner = map.get().ownerOf(shopId);
      if (owner == null)
        fail(Problem.unavailable("This node is cut off from the cluster or its database."));
      else (owner.equals(self) ? here() : at(owner)).onComplete(result::complete, this::retry);
    }

    private Future<R> here() {
      Promise<R> answer = context.promise();
      engine.post(shopId, origin, command, answer);
      return answer.future();
    }

    private Future<R> at(UUID owner) {
      if (origin.key() == null && !(command instanceof Query)) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        UUID key = new UUID(random.nextLong(), random.nextLong());
        origin = origin.under(new IdempotencyKey(key, 0, true));
      }
      forwarded.increment();
      Promise<Buffer> answer = context.promise();
      Buffer request = WireFormat.write(new WireFormat.Request(shopId, origin, command));
      bus.call(owner, BusFrame.COMMAND, request, ATTEMPT_TIME, answer);
      return answer.future().map(body -> WireFormat.read(body, command.answerType()));
    }

    private void retry(Throwable failure) {
      boolean unanswered = failure instanceof NodeBus.NoAnswer;
      inDoubt |= unanswered;
      if (!(unanswered || WireFormat.isElsewhere(failure))
          || System.nanoTime() - deadlineNanos > 0
          || paused.get() >= MAX_PAUSED) {
        fail(failure);
        return;
      }
      paused.incrementAndGet();
      context.setTimer(
          pauseMillis,
          due -> {
            paused.decrementAndGet();
            attempt();
          });
      // It grows slowly, because a hand-over takes only some tens of milliseconds.
      pauseMillis = Math.min(pauseMillis + pauseMillis / 4, LONGEST_PAUSE_MILLIS);
    }

    /**
     * If an earlier attempt went unanswered, it may have taken effect. The caller must then not be
     * told that nothing was changed.
     */
    private void fail(Throwable failure) {
      boolean unsettled = inDoubt && Problem.is(failure, Problem.Code.UNAVAILABLE);
      result.fail(unsettled ? new NodeBus.NoAnswer() : failure);
    }
  }
}
