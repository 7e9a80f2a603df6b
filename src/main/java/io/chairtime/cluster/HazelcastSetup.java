package io.chairtime.cluster;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.config.SplitBrainProtectionConfig;
import com.hazelcast.config.YamlConfigBuilder;
import io.chairtime.model.Problem;
import io.chairtime.store.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds Hazelcast's configuration from the operator's file, then the flags, then fixed settings
 * that no file can change. By default, Hazelcast would send usage reports, probe for cloud
 * providers and listen on every address.
 */
final class HazelcastSetup {
  /**
   * The name of the split-brain protection with which a file sets the fewest members that may
   * serve.
   */
  private static final String PROTECTION = "chairtime";

  /**
   * Defaults that the file may override. They remove a silent member after about the lease time.
   */
  private static final Map<String, String> TUNING =
      Map.ofEntries(
          Map.entry("hazelcast.heartbeat.interval.seconds", "1"),
          Map.entry("hazelcast.max.no.heartbeat.seconds", "4"),
          // This is also a number of tries, and the first dozen happen within a second. With too
          // few, a dead leader's successor expels every member that has not yet noticed the death.
          Map.entry("hazelcast.mastership.claim.timeout.seconds", "30"),
          // Turned off. When two members cannot reach each other it expels either one, so a node
          // that is slow to start could get a healthy one expelled.
          Map.entry("hazelcast.partial.member.disconnection.resolution.heartbeat.count", "0"),
          Map.entry("hazelcast.member.list.publish.interval.seconds", "2"),
          Map.entry("hazelcast.partition.table.send.interval", "2"),
          Map.entry("hazelcast.partition.migration.timeout", "10"),
          Map.entry("hazelcast.merge.first.run.delay.seconds", "2"),
          Map.entry("hazelcast.merge.next.run.delay.seconds", "2"),
          Map.entry("hazelcast.wait.seconds.before.join", "0"),
          Map.entry("hazelcast.max.join.seconds", "60"),
          Map.entry("hazelcast.graceful.shutdown.max.wait", "10"),
          Map.entry("hazelcast.member.demote.max.wait", "3"),
          Map.entry("hazelcast.operation.call.timeout.millis", "5000"),
          Map.entry("hazelcast.socket.connect.timeout.seconds", "2"),
          // Hazelcast keeps no data here, so it needs few threads.
          Map.entry("hazelcast.io.thread.count", "1"),
          Map.entry("hazelcast.operation.thread.count", "2"),
          Map.entry("hazelcast.operation.generic.thread.count", "2"),
          Map.entry("hazelcast.event.thread.count", "1"),
          Map.entry("hazelcast.health.monitoring.level", "OFF"));

  private static final Map<String, String> FIXED =
      Map.of(
          "hazelcast.phone.home.enabled", "false",
          "hazelcast.socket.bind.any", "false",
          "hazelcast.socket.server.bind.any", "false",
          "hazelcast.socket.client.bind.any", "false",
          "hazelcast.shutdownhook.enabled", "false",
          "hazelcast.logging.type", "slf4j");

  private final Config config;
  private final InetAddress address;

  /** Blocks, to read the file and look up names. */
  HazelcastSetup(ClusterSettings settings) {
    Path file = settings.file();
    config = file == null ? withoutFile() : read(file);
    NetworkConfig network = config.getNetworkConfig();
    JoinConfig join = network.getJoin();
    Integer port = settings.port();
    if (port != null) network.setPort(port).setPortAutoIncrement(false);
    if (!settings.members().isEmpty()) {
      join.getKubernetesConfig().setEnabled(false);
      join.getTcpIpConfig()
          .setEnabled(true)
          .setMembers(settings.members().stream().map(HazelcastSetup::withPort).toList());
    }
    requireKnownDiscovery(join);
    address = ownAddress(settings.bind(), join);
    if (join.getTcpIpConfig().isEnabled() && join.getTcpIpConfig().getMembers().isEmpty())
      join.getTcpIpConfig().addMember(HostAndPort.fromParts(host(), network.getPort()).toString());
    TUNING.forEach(config.getProperties()::putIfAbsent);
    confine();
  }

  Config config() {
    return config;
  }

  InetAddress address() {
    return address;
  }

  String host() {
    return InetAddresses.toAddrString(address);
  }

  int minimumSize() {
    SplitBrainProtectionConfig protection = config.getSplitBrainProtectionConfigs().get(PROTECTION);
    return protection == null || !protection.isEnabled() ? 1 : protection.getMinimumClusterSize();
  }

  void requireFreePort() {
    NetworkConfig network = config.getNetworkConfig();
    try {
      listenOn(network.isPortAutoIncrement() ? 0 : network.getPort()).close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ServerSocket listenOn(int port) {
    try {
      return new ServerSocket(port, 1, address);
    } catch (IOException e) {
      throw new SetupException(
          "Cannot listen for the cluster on port " + port + " of " + host(), e);
    }
  }

  private void confine() {
    FIXED.forEach(config::setProperty);
    config.setProperty("hazelcast.local.localAddress", host());
    config.getNetworkConfig().getJoin().getAutoDetectionConfig().setEnabled(false);
    config.getNetworkConfig().getJoin().getMulticastConfig().setEnabled(false);
    config.getJetConfig().setEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    config.getManagementCenterConfig().setDataAccessEnabled(false);
    config.getSerializationConfig().setJavaSerializationFilterConfig(onlyItsOwnClasses());
    // Hazelcast's factory logs before it has read any configuration.
    System.setProperty("hazelcast.logging.type", "slf4j");
  }

  /** Limits Java deserialisation to the exceptions and enums that members send each other. */
  private static JavaSerializationFilterConfig onlyItsOwnClasses() {
    JavaSerializationFilterConfig filter =
        new JavaSerializationFilterConfig().setDefaultsDisabled(true);
    filter
        .getWhitelist()
        .addPrefixes("com.hazelcast.")
        .addPackages("java.lang")
        .addClasses(
            "[Ljava.lang.StackTraceElement;",
            "java.util.ArrayList",
            "java.util.Collections$EmptyList",
            "java.util.concurrent.ExecutionException",
            "java.util.concurrent.TimeoutException");
    return filter;
  }

  private static Config withoutFile() {
    Config config = new Config();
    NetworkConfig network = config.getNetworkConfig().setPortAutoIncrement(false);
    network.getJoin().getTcpIpConfig().setEnabled(true).setConnectionTimeoutSeconds(2);
    return config;
  }

  /** A <code>${NAME}</code> in the file is taken from the environment. */
  private static Config read(Path file) {
    Properties environment = new Properties();
    System.getenv().forEach(environment::setProperty);
    try (InputStream yaml = Files.newInputStream(file)) {
      return new YamlConfigBuilder(yaml).setProperties(environment).build();
    } catch (IOException | RuntimeException e) {
      throw new SetupException("Cannot read --cluster-config " + file, e);
    }
  }

  private static void requireKnownDiscovery(JoinConfig join) {
    boolean byDns =
        join.getKubernetesConfig().isEnabled()
            && join.getKubernetesConfig().getProperty("service-dns") != null;
    if (join.getTcpIpConfig().isEnabled() == byDns) {
      throw new SetupException(
          "--cluster-config must enable one way to join: tcp-ip, or kubernetes with service-dns.");
    }
  }

  private static String withPort(String member) {
    try {
      HostAndPort parsed = HostAndPort.fromString(member);
      if (parsed.getHost().matches("[\\w.:-]+"))
        return parsed.withDefaultPort(NetworkConfig.DEFAULT_PORT).toString();
    } catch (IllegalArgumentException malformed) {
      // Reported below, like any other text that is no address.
    }
    throw Problem.invalid("--cluster-members", "must look like 10.0.0.1:5701,10.0.0.2:5701.");
  }

  private static InetAddress ownAddress(@Nullable String bind, JoinConfig join) {
    if (bind != null) {
      return lookUp(bind)
          .filter(address -> !address.isAnyLocalAddress())
          .findFirst()
          .orElseThrow(
              () -> Problem.invalid("--cluster-bind", "must be one address of this machine."));
    }
    List<String> members = join.getTcpIpConfig().getMembers();
    if (join.getTcpIpConfig().isEnabled() && members.isEmpty())
      return InetAddress.getLoopbackAddress();
    return members.stream()
        .flatMap(member -> lookUp(HostAndPort.fromString(withPort(member)).getHost()))
        .filter(HazelcastSetup::isOwn)
        .findFirst()
        .orElseThrow(
            () ->
                new SetupException(
                    "No listed cluster member is this machine; give its address with"
                        + " --cluster-bind."));
  }

  /** A member that is not running may have no address yet. */
  private static Stream<InetAddress> lookUp(String host) {
    try {
      return Stream.of(InetAddress.getAllByName(host));
    } catch (UnknownHostException unknown) {
      return Stream.empty();
    }
  }

  private static boolean isOwn(InetAddress address) {
    try {
      return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException e) {
      throw new SetupException("Cannot list this machine's addresses", e);
    }
  }
}
