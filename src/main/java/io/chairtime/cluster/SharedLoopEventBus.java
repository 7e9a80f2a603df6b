package io.chairtime.cluster;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.eventbus.MessageProducer;
import io.vertx.core.eventbus.impl.MessageProducerImpl;
import io.vertx.core.eventbus.impl.clustered.ClusteredEventBus;
import io.vertx.core.eventbus.impl.clustered.DefaultNodeSelector;
import io.vertx.core.eventbus.impl.clustered.NodeSelector;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.internal.VertxWrapper;
import io.vertx.core.internal.eventbus.EventBusInternal;
import java.util.function.Consumer;

/**
 * A clustered event bus beside the node's local one, on the same event loops. It is separate so
 * that the stylist-days' addresses are never registered with the cluster. It shares the loops
 * because a forwarded hold would otherwise change threads four times. Vert.x has no public way to
 * do this, so check this class when you upgrade Vert.x.
 */
final class SharedLoopEventBus {
  private final ClusteredEventBus bus;

  /** A producer finds its bus through a Vert.x instance, and this one leads it to ours. */
  private final Vertx asClustered;

  /** Blocks until it listens. */
  SharedLoopEventBus(VertxInternal vertx, Membership membership, EventBusOptions options) {
    NodeSelector selector = new DefaultNodeSelector();
    selector.init(membership);
    bus =
        new ClusteredEventBus(
            vertx, new VertxOptions().setEventBusOptions(options), membership, selector);
    asClustered =
        new VertxWrapper(vertx) {
          @Override
          public EventBusInternal eventBus() {
            return bus;
          }

          @Override
          public boolean isClustered() {
            return true;
          }
        };
    Future.future(bus::start).await();
  }

  /** The handler runs on the caller's context. */
  Future<Void> listen(String address, Consumer<Buffer> handler) {
    return bus.<Buffer>consumer(address, message -> handler.accept(message.body())).completion();
  }

  MessageProducer<Buffer> sender(String address) {
    return new MessageProducerImpl<>(asClustered, address, true, new DeliveryOptions());
  }

  Future<Void> close() {
    return Future.future(bus::close);
  }
}
