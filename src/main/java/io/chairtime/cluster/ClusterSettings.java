package io.chairtime.cluster;

import io.chairtime.model.Require;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node finds the other nodes. These settings override the configuration file.
 *
 * @param bind this node's address in the cluster; null to find it in the list of members
 * @param port Hazelcast's port; null for the one in the file, or else 5701
 * @param busPort the event bus's port; 0 for any free port
 * @param file a Hazelcast configuration in YAML
 */
public record ClusterSettings(
    @Nullable String bind,
    @Nullable Integer port,
    int busPort,
    List<String> members,
    @Nullable Path file) {
  private static final int MAX_MEMBERS = 256;

  public ClusterSettings {
    if (port != null) Require.range("--cluster-port", port, 1, 65_535);
    Require.range("--cluster-bus-port", busPort, 0, 65_535);
    Require.atMost("--cluster-members", members.size(), MAX_MEMBERS);
    members = members.stream().map(String::strip).toList();
  }

  /** Throws early if the file, the address or the port would make joining fail. Blocks. */
  public void check() {
    new HazelcastSetup(this).requireFreePort();
  }
}
