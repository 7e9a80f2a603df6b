package io.chairtime.cluster;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.eventbus.MessageProducer;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes calls between nodes, over one clustered event-bus address for each node. It matches answers
 * to calls itself, which is cheaper than the bus's request-reply and lets a call fail as soon as
 * its peer is gone. Thread-safe; its state is used on one context only.
 */
final class NodeBus {
  private static final Logger log = LoggerFactory.getLogger(NodeBus.class);
  private static final int MAX_CALLS = 8192;

  /** The call may or may not have arrived. */
  static final class NoAnswer extends Problem {
    private static final long serialVersionUID = 1;

    NoAnswer() {
      super(
          Code.UNAVAILABLE,
          "The shop's node did not confirm the request; repeat it with the same Idempotency-Key.");
    }
  }

  private record Call(UUID peer, long deadlineNanos, Promise<Buffer> answer) {}

  private final SharedLoopEventBus bus;
  private final ContextInternal context;
  private final UUID self;
  private final Function<BusFrame, Future<Buffer>> server;
  private final Map<Long, Call> calls = new HashMap<>();
  private final Map<UUID, MessageProducer<Buffer>> producers = new HashMap<>();
  private long lastCall;

  private NodeBus(
      SharedLoopEventBus bus,
      ContextInternal context,
      UUID self,
      Function<BusFrame, Future<Buffer>> server) {
    this.bus = bus;
    this.context = context;
    this.self = self;
    this.server = server;
  }

  /**
   * Blocks.
   *
   * @param server answers another node's call, and may do so on any thread
   */
  static NodeBus open(
      VertxInternal vertx,
      Membership membership,
      EventBusOptions options,
      UUID self,
      Function<BusFrame, Future<Buffer>> server) {
    options
        .setConnectTimeout(1000)
        .setSslHandshakeTimeout(5)
        .setClusterPingInterval(1000)
        .setClusterPingReplyInterval(3000)
        // A call that has been given up must not be delivered when the network heals.
        .setSoLinger(0);

    SharedLoopEventBus bus = new SharedLoopEventBus(vertx, membership, options);
    NodeBus node = new NodeBus(bus, vertx.createEventLoopContext(), self, server);
    Promise<Void> listening = Promise.promise();
    node.context.runOnContext(
        now ->
            bus.listen(self.toString(), frame -> node.receive(BusFrame.read(frame)))
                .onComplete(listening));
    listening.future().await();
    return node;
  }

  /** Fails with the peer's refusal, or {@link NoAnswer}. */
  void call(UUID peer, byte kind, Buffer body, Duration timeout, Promise<Buffer> answer) {
    long deadlineNanos = System.nanoTime() + timeout.toNanos();
    context.emit(
        now -> {
          if (calls.size() >= MAX_CALLS) {
            answer.fail(Problem.unavailable("Too many requests are on their way to other nodes."));
            return;
          }
          long call = ++lastCall;
          calls.put(call, new Call(peer, deadlineNanos, answer));
          send(peer, kind, call, body).onFailure(unsent -> giveUp(call));
        });
  }

  /** Ends the calls that are overdue, or whose peer is not among these. */
  void keepCallsTo(List<UUID> peers) {
    context.runOnContext(
        now -> {
          long nowNanos = System.nanoTime();
          producers.keySet().retainAll(peers);

          for (long id : List.copyOf(calls.keySet())) {
            Call call = calls.get(id);
            if (call != null && (nowNanos - call.deadlineNanos > 0 || !peers.contains(call.peer)))
              giveUp(id);
          }
        });
  }

  Future<Void> close() {
    keepCallsTo(List.of());
    return bus.close();
  }

  private void receive(BusFrame frame) {
    if (!frame.endsCall()) {
      serve(frame);
      return;
    }
    Call call = calls.remove(frame.call());
    if (call == null) return;
    if (frame.kind() == BusFrame.ANSWER) call.answer.complete(frame.body());
    else call.answer.fail(WireFormat.readRefusal(frame.body()));
  }

  private void serve(BusFrame frame) {
    succeededFuture(frame)
        .compose(server)
        .onComplete(
            body -> answer(frame, BusFrame.ANSWER, body),
            failure -> {
              if (!(failure instanceof Problem)) log.error("A node's call failed", failure);
              answer(frame, BusFrame.REFUSAL, WireFormat.writeRefusal(Problem.of(failure)));
            });
  }

  private void answer(BusFrame frame, byte kind, Buffer body) {
    context.emit(now -> send(frame.sender(), kind, frame.call(), body));
  }

  private Future<Void> send(UUID peer, byte kind, long call, Buffer body) {
    return producers
        .computeIfAbsent(peer, first -> bus.sender(peer.toString()))
        .write(new BusFrame(BusFrame.VERSION, kind, call, self, body).write());
  }

  private void giveUp(long id) {
    Call call = calls.remove(id);
    if (call != null) call.answer.fail(new NoAnswer());
  }
}
