package io.chairtime.loadtest.cluster;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.Workspace;
import java.io.IOException;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each node its own network namespace. They are routed through the run's namespace, where
 * nftables can cut any link. Nothing here touches the machine's network, since {@code loadtest/run}
 * has already left it.
 */
final class Network implements AutoCloseable {
  static final int CLUSTER_PORT = 5701;
  static final int BUS_PORT = 5801;
  static final String DATABASE_HOST = "10.77.9.1";

  private final List<ChildProcess> namespaces = new ArrayList<>();

  /** True in a namespace made for this run, which has no device but loopback. */
  static boolean isPossible() throws SocketException {
    return System.getenv("LOADTEST_OWN_NETWORK") != null
        && NetworkInterface.networkInterfaces().allMatch(device -> device.getName().equals("lo"));
  }

  Network(Workspace workspace, int nodes) throws IOException {
    Files.writeString(Path.of("/proc/sys/net/ipv4/ip_forward"), "1");
    ip(List.of(), "addr add " + DATABASE_HOST + "/32 dev lo");
    for (int node = 0; node < nodes; node++) {
      ChildProcess holder =
          ChildProcess.start(
              workspace.resolve("namespace" + node + ".log"),
              List.of("unshare", "--net", "sh", "-c", "echo inside; exec sleep infinity"));
      namespaces.add(holder.until(() -> holder.output().contains("inside")));
      ip(
          List.of(),
          """
          link add node%1$d type veth peer name eth0 netns %2$d
          addr add 10.77.%1$d.1/24 dev node%1$d
          link set node%1$d up
          """
              .formatted(node, holder.pid()));
      ip(
          enter(node),
          """
          link set lo up
          addr add %s/24 dev eth0
          link set eth0 up
          route add default via 10.77.%d.1
          """
              .formatted(host(node), node));
    }
  }

  static String host(int node) {
    return "10.77." + node + ".2";
  }

  /** What goes before a command to run it in the node's namespace, under the same process id. */
  List<String> enter(int node) {
    return List.of("nsenter", "--net", "--target", Long.toString(namespaces.get(node).pid()));
  }

  /** From now on, counts each connection or datagram that is not for a peer or the database. */
  void watchForStrays(int databasePort) {
    Stream<String> peers =
        IntStream.range(0, namespaces.size())
            .boxed()
            .flatMap(n -> Stream.of(host(n) + " . " + CLUSTER_PORT, host(n) + " . " + BUS_PORT));
    String rules =
        """
        add table inet watch
        flush table inet watch
        table inet watch {
          counter strays {}
          chain leaving {
            type filter hook output priority 0
            ip daddr . tcp dport { %s . %d, %s } accept
            ip daddr 127.0.0.1 tcp dport >= 32768 accept comment "its own warm-up"
            tcp flags & (syn | ack) == syn counter name strays
            meta l4proto udp counter name strays
          }
        }
        """
            .formatted(DATABASE_HOST, databasePort, peers.collect(Collectors.joining(", ")));
    for (int node = 0; node < namespaces.size(); node++) nft(enter(node), rules);
  }

  long strayPackets() {
    long packets = 0;
    for (int node = 0; node < namespaces.size(); node++) {
      String counter = nft(enter(node), "list counter inet watch strays");
      packets += Long.parseLong(counter.replaceAll("(?s).*packets (\\d+).*", "$1"));
    }
    return packets;
  }

  /**
   * Silently drops all packets between a node and those hosts, both ways. Clients still reach it.
   */
  void cut(int node, List<String> from) {
    nft(
        List.of(),
        """
        table inet cut {
          chain arriving {
            type filter hook prerouting priority 0
            ip saddr %1$s ip daddr { %2$s } drop
            ip daddr %1$s ip saddr { %2$s } drop
          }
          chain leaving {
            type filter hook output priority 0
            ip daddr %1$s ip saddr { %2$s } drop
          }
        }
        """
            .formatted(host(node), String.join(", ", from)));
  }

  /** New connections to one port of the database's host go to another. Open ones are left alone. */
  void redirectDatabase(int port, int toPort) {
    nft(
        List.of(),
        """
        add table ip database
        flush table ip database
        table ip database {
          chain arriving {
            type nat hook prerouting priority -100
            ip daddr %1$s tcp dport %2$d dnat to %1$s:%3$d
          }
        }
        """
            .formatted(DATABASE_HOST, port, toPort));
  }

  void heal() {
    nft(List.of(), "delete table inet cut");
  }

  @Override
  public void close() {
    namespaces.forEach(ChildProcess::kill);
  }

  private static void ip(List<String> where, String script) {
    ChildProcess.run(
        Stream.concat(where.stream(), Stream.of("ip", "-batch", "-")).toList(), script);
  }

  @CanIgnoreReturnValue
  private static String nft(List<String> where, String script) {
    return ChildProcess.run(
        Stream.concat(where.stream(), Stream.of("nft", "-f", "-")).toList(), script);
  }
}
