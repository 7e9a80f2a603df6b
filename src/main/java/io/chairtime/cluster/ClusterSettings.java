package io.chairtime.cluster;

import io.chairtime.model.Require;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node finds the others. What is set here overrides the file.
 *
 * @param bind this node's address among them; none for the one that the members list
 * @param port Hazelcast's; none for the file's, or 5701
 * @param busPort the event bus's; 0 for any that is free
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

  /** Blocks. Throws now what joining would throw later for a wrong file, address or port. */
  public void check() {
    new HazelcastSetup(this).requireFreePort();
  }
}
