package io.chairtime.cli;

import io.chairtime.cluster.ClusterSettings;
import io.chairtime.store.SetupException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make a node part of a cluster. With none of them it runs alone. */
final class ClusterOptions {
  @Option(
      names = "--cluster-members",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "The cluster's nodes, by their cluster ports.")
  List<String> members = List.of();

  @Option(
      names = "--cluster-port",
      paramLabel = "PORT",
      description = "Where the other nodes find this one (default: 5701).")
  @Nullable Integer port;

  @Option(
      names = "--cluster-config",
      paramLabel = "FILE",
      description = "A Hazelcast YAML file, as in cluster-config/.")
  @Nullable Path file;

  @Option(
      names = "--cluster-bind",
      paramLabel = "ADDRESS",
      description = "This node's address in the cluster (default: its entry among the members).")
  @Nullable String bind;

  @Option(
      names = "--cluster-bus-port",
      paramLabel = "PORT",
      description = "Where the other nodes forward requests to (default: any that is free).")
  int busPort;

  @Nullable ClusterSettings settings() {
    if (port != null || file != null || !members.isEmpty())
      return new ClusterSettings(bind, port, busPort, members, file);
    if (bind == null && busPort == 0) return null;
    throw new SetupException(
        "--cluster-bind and --cluster-bus-port need --cluster-members or --cluster-config.");
  }
}
