package io.chairtime.cluster;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.Engine;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.SetupException;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.node.LiveNodes;
import io.chairtime.store.node.NodeLease;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.internal.VertxInternal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs this node as a member of a cluster. Ten times a second, and whenever partitions have moved,
 * it works out which node owns each shop, from Hazelcast's partitions and the live nodes in
 * Postgres, and tells the engine which shops to keep. It polls because Hazelcast may drop a
 * partition event. Thread-safe.
 */
public final class Cluster implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Cluster.class);
  private static final long POLL_MILLIS = 100;
  private static final Duration BROADCAST_TIMEOUT = Duration.ofMillis(500);

  private final NodeLease nodeLease;
  private final Engine engine;
  private final UUID self;
  private final int minimumSize;
  private final Membership membership;
  private final NodeBus bus;
  private final ClusterCommandDispatcher forwarder;
  private final MajorityStatus majority = new MajorityStatus();
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setNameFormat("cluster-poller").setDaemon(true).build());
  private volatile ShardMap map = ShardMap.NONE;
  private final AtomicBoolean pollIsDue = new AtomicBoolean();
  private List<Optional<UUID>> partitionOwners = List.of();
  private volatile boolean wantsShops;
  private volatile boolean leaving;

  /**
   * Blocks until it has joined the other nodes, or found none. Until {@link #takeShops} it only
   * forwards requests, unless no other node has any shops.
   */
  public Cluster(
      ClusterSettings settings,
      Vertx vertx,
      Database database,
      NodeLease nodeLease,
      InvalidationLog invalidationLog,
      Engine engine) {
    HazelcastSetup setup = new HazelcastSetup(settings);
    BusCertificate certificate = BusCertificate.of(database);
    this.nodeLease = nodeLease;
    this.engine = engine;
    this.self = nodeLease.process();
    this.minimumSize = setup.minimumSize();
    EventBusOptions options = certificate.secure(new EventBusOptions().setHost(setup.host()));
    // Other members learn the bus's port when this node joins, so it is reserved until then.
    try (ServerSocket reserved = setup.listenOn(settings.busPort())) {
      options.setPort(reserved.getLocalPort());
      membership =
          Membership.start(
              setup.config().setClusterName(certificate.clusterName()), self, options.getPort());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      bus =
          NodeBus.open(
              (VertxInternal) vertx,
              membership,
              options,
              self,
              new PeerRequestHandler(engine, invalidationLog));
    } catch (Exception e) {
      membership.shutDown();
      throw new SetupException("Cannot start the event bus on port " + options.getPort(), e);
    }
    forwarder = new ClusterCommandDispatcher(vertx, engine, bus, self, this::usableMap);
    invalidationLog.reachOtherNodesBy(() -> callOthers(BusFrame.READ_NOTICES, Buffer.buffer()));
    invalidationLog
        .changeSignal()
        .onLocalSignal(signal -> callOthers(BusFrame.BEAT, WireFormat.write(signal)));
    var unused = poller.scheduleWithFixedDelay(this::poll, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    membership.onMigration(this::pollSoon);
  }

  /** Asks for this node's share of the shops. */
  public void takeShops() {
    wantsShops = true;
    pollSoon();
  }

  public boolean hasItsShare() {
    return usableMap().hasFairShare(self);
  }

  /** Blocks. Gives the shops to the other nodes, and goes on forwarding requests to them. */
  public void giveUpShops() {
    leaving = true;
    membership.giveUpPartitions();
    pollSoon();
  }

  /** Sends each other node an empty signal, which opens the connections and warms their code. */
  public Future<?> greetOthers() {
    return callOthers(BusFrame.BEAT, WireFormat.write(new ChangeSignal.Signal(Set.of(), Set.of())));
  }

  /** Encodes and decodes each command and answer as forwarding would, to warm that code. */
  public static CommandDispatcher asIfForwarded(CommandDispatcher local) {
    return new CommandDispatcher() {
      @Override
      public <R> Future<R> send(long shopId, RequestOrigin origin, Command<R> command) {
        WireFormat.Request received =
            WireFormat.readRequest(
                WireFormat.write(new WireFormat.Request(shopId, origin, command)));
        return local
            .send(received.shopId(), received.origin(), received.command())
            .map(answer -> WireFormat.read(WireFormat.write(answer), command.answerType()));
      }
    };
  }

  public CommandDispatcher dispatcher() {
    return forwarder;
  }

  /** Whether this node can deliver a request for any shop to the shop's owner. */
  public boolean serves() {
    return usableMap().nodes().contains(self);
  }

  /** The number of nodes that share the shops, as this node sees it. */
  public int size() {
    return usableMap().nodes().size();
  }

  /** Attempts sent to other nodes since the start. */
  public long forwarded() {
    return forwarder.forwarded();
  }

  /** Blocks. Hands over every shop, then leaves. */
  @Override
  public void close() throws TimeoutException {
    leaving = true;
    poller.shutdownNow();
    try {
      engine.stop().await();
      bus.close().await(10, TimeUnit.SECONDS);
    } finally {
      membership.shutDown();
    }
  }

  /**
   * A node whose lease has expired may also have missed a revocation of access, so it gets an empty
   * map and forwards nothing.
   */
  private ShardMap usableMap() {
    return nodeLease.isValid() ? map : ShardMap.NONE;
  }

  private void pollSoon() {
    try {
      if (pollIsDue.compareAndSet(false, true)) poller.execute(this::poll);
    } catch (RejectedExecutionException closed) {
      // The node has left, so the partitions no longer matter.
    }
  }

  private void poll() {
    pollIsDue.set(false);
    try {
      if (!leaving && (wantsShops || !membership.hasPartitionOwners())) membership.takePartitions();
      adopt(place(settled(membership.view())));
    } catch (RuntimeException e) {
      if (!leaving) log.warn("Cannot read the cluster's partitions: {}", e.toString());
    }
    bus.keepCallsTo(map.nodes());
  }

  /**
   * Hazelcast moves the partitions one by one. The shops stay where they are until it has finished,
   * and then all move together, when the nodes agree and have time for them.
   */
  private Membership.View settled(Membership.View view) {
    if (partitionOwners.isEmpty() || !membership.arePartitionsMoving())
      partitionOwners = view.partitionOwners();
    return new Membership.View(view.members(), partitionOwners);
  }

  private ShardMap place(Membership.View view) {
    UUID side = view.members().size() < minimumSize ? null : view.members().get(0);
    nodeLease.takeSide(side);
    LiveNodes liveNodes = nodeLease.liveNodes();
    boolean prevails = side != null && liveNodes.prevailingSide().equals(Optional.of(side));
    return majority.update(prevails, System.nanoTime())
        ? ShardMap.of(view, liveNodes.processes())
        : ShardMap.NONE;
  }

  private void adopt(ShardMap next) {
    if (next.equals(map)) return;
    if (next.nodes().isEmpty())
      log.warn("Standing down: cut off from the larger part of the cluster");
    else if (!next.nodes().equals(map.nodes())) log.info("Nodes serving: {}", next.nodes().size());
    map = next;
    engine.keepOnly(shopId -> self.equals(next.ownerOf(shopId)));
  }

  private Future<?> callOthers(byte kind, Buffer body) {
    List<Future<Buffer>> answers = new ArrayList<>();
    for (UUID peer : map.nodes()) {
      if (peer.equals(self)) continue;
      Promise<Buffer> answer = Promise.promise();
      bus.call(peer, kind, body, BROADCAST_TIMEOUT, answer);
      answers.add(answer.future());
    }
    return Future.join(answers);
  }
}
