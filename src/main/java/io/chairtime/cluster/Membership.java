package io.chairtime.cluster;

import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.LifecycleEvent;
import com.hazelcast.partition.MigrationListener;
import com.hazelcast.partition.MigrationState;
import com.hazelcast.partition.Partition;
import com.hazelcast.partition.ReplicaMigrationEvent;
import io.chairtime.store.SetupException;
import io.vertx.core.Completable;
import io.vertx.core.spi.cluster.NodeInfo;
import io.vertx.core.spi.cluster.RegistrationInfo;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's Hazelcast member, and the cluster manager through which the event bus finds other
 * nodes.
 *
 * <p>Vert.x normally keeps addresses and ports in distributed maps. Those stall while a member is
 * dead or frozen, which is just when they are needed. Here a node's only bus address is its id, and
 * its port is a member attribute. So the local member list answers every lookup, and Hazelcast
 * holds no data.
 */
final class Membership extends HazelcastClusterManager {
  private static final Logger log = LoggerFactory.getLogger(Membership.class);
  private static final String ID = "__vertx.nodeId";
  private static final String BUS_PORT = "chairtime.bus.port";

  /** Lets a later release know what an older member understands. */
  private static final String WIRE_VERSION = "chairtime.wire.version";

  /** A move counts as over after this long, because the event that says so may be lost. */
  private static final Duration LONGEST_MOVE = Duration.ofSeconds(3);

  /**
   * The cluster as this member sees it.
   *
   * @param members in order of age; the first is the oldest, and leads
   * @param partitionOwners the owner of each partition; empty while it has none
   */
  record View(List<UUID> members, List<Optional<UUID>> partitionOwners) {}

  private final HazelcastInstance hazelcast;
  private volatile @Nullable NodeInfo own;
  private volatile long movingUntilNanos = System.nanoTime();

  private Membership(HazelcastInstance hazelcast) {
    super(hazelcast);
    this.hazelcast = hazelcast;
  }

  /** Blocks until it has joined the others, or found none. It owns no partition yet. */
  static Membership start(Config config, UUID process, int busPort) {
    config
        .setLiteMember(true)
        .getMemberAttributeConfig()
        .setAttribute(ID, process.toString())
        .setAttribute(BUS_PORT, Integer.toString(busPort))
        .setAttribute(WIRE_VERSION, Integer.toString(BusFrame.VERSION));
    try {
      return new Membership(Hazelcast.newHazelcastInstance(config));
    } catch (RuntimeException e) {
      throw new SetupException("Cannot join the cluster", e);
    }
  }

  /** Whether any member, this one included, has asked for partitions. */
  boolean hasPartitionOwners() {
    return hazelcast.getCluster().getMembers().stream().anyMatch(member -> !member.isLiteMember());
  }

  /**
   * Blocks while the other members take its partitions. It stays a member, and keeps them if no
   * other member can take them.
   */
  void giveUpPartitions() {
    try {
      if (!hazelcast.getCluster().getLocalMember().isLiteMember())
        hazelcast.getCluster().demoteLocalDataMember();
    } catch (RuntimeException noTaker) {
      log.debug("Keeping the partitions: {}", noTaker.toString());
    }
  }

  /** Whether Hazelcast is in the middle of sharing out the partitions again. */
  boolean arePartitionsMoving() {
    return System.nanoTime() - movingUntilNanos < 0;
  }

  /** Calls the listener, on one of Hazelcast's threads, when partitions have moved. */
  void onMigration(Runnable listener) {
    hazelcast
        .getPartitionService()
        .addMigrationListener(
            new MigrationListener() {
              @Override
              public void migrationStarted(MigrationState state) {
                movingUntilNanos = System.nanoTime() + LONGEST_MOVE.toNanos();
              }

              @Override
              public void migrationFinished(MigrationState state) {
                movingUntilNanos = System.nanoTime();
                listener.run();
              }

              @Override
              public void replicaMigrationCompleted(ReplicaMigrationEvent event) {}

              @Override
              public void replicaMigrationFailed(ReplicaMigrationEvent event) {}
            });
  }

  /** Asks for a share of the partitions, if it has not got one. Blocks. */
  void takePartitions() {
    if (hazelcast.getCluster().getLocalMember().isLiteMember())
      hazelcast.getCluster().promoteLocalLiteMember();
  }

  /** May block. */
  View view() {
    List<UUID> members =
        hazelcast.getCluster().getMembers().stream().flatMap(m -> idOf(m).stream()).toList();
    List<Optional<UUID>> owners =
        hazelcast.getPartitionService().getPartitions().stream()
            .sorted(Comparator.comparingInt(Partition::getPartitionId))
            .map(partition -> Optional.ofNullable(partition.getOwner()).flatMap(Membership::idOf))
            .toList();
    return new View(members, owners);
  }

  /** Blocks while the other members take its partitions. */
  void shutDown() {
    hazelcast.shutdown();
  }

  @Override
  public String getNodeId() {
    return hazelcast.getCluster().getLocalMember().getAttribute(ID);
  }

  @Override
  public void getNodeInfo(String nodeId, Completable<NodeInfo> result) {
    for (Member member : hazelcast.getCluster().getMembers()) {
      if (nodeId.equals(member.getAttribute(ID))) {
        int port = Integer.parseInt(member.getAttribute(BUS_PORT));
        result.succeed(new NodeInfo(member.getAddress().getHost(), port, null));
        return;
      }
    }
    result.fail("Not a member of the cluster");
  }

  @Override
  public void getRegistrations(String address, Completable<List<RegistrationInfo>> result) {
    result.succeed(List.of(new RegistrationInfo(address, 0, false)));
  }

  @Override
  public void addRegistration(String address, RegistrationInfo consumer, Completable<Void> done) {
    done.succeed();
  }

  @Override
  public void removeRegistration(
      String address, RegistrationInfo consumer, Completable<Void> done) {
    done.succeed();
  }

  @Override
  public void setNodeInfo(NodeInfo info, Completable<Void> done) {
    own = info;
    done.succeed();
  }

  @Override
  public synchronized @Nullable NodeInfo getNodeInfo() {
    return own;
  }

  /** Does nothing, because there are no distributed maps to clean up. */
  @Override
  public void memberRemoved(MembershipEvent event) {}

  /** Does nothing, because there are no distributed maps to refill after a merge. */
  @Override
  public void stateChanged(LifecycleEvent event) {}

  private static Optional<UUID> idOf(Member member) {
    return Optional.ofNullable(member.getAttribute(ID)).map(UUID::fromString);
  }
}
