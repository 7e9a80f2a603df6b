package io.chairtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.config.Config;
import io.chairtime.store.SetupException;
import io.chairtime.testing.TestCleanup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads configurations only: nothing here starts Hazelcast. */
class HazelcastSetupTest {
  @ParameterizedTest
  @ValueSource(strings = {"one-machine", "static-hosts", "kubernetes"})
  void eachExampleIsValidAndProtectsAgainstASplit(String name) throws IOException {
    String yaml = Files.readString(Path.of("cluster-config", name + ".yaml"));

    HazelcastSetup setup = fromFile(yaml.replace("${CLUSTER_DNS}", "localhost"));

    assertThat(setup.minimumSize()).isEqualTo(2);
    assertThat(setup.config().getProperty("hazelcast.max.no.heartbeat.seconds")).isEqualTo("4");
  }

  @Test
  void aFileCanTuneHeartbeatsButNotReachOut() throws IOException {
    Config config =
        fromFile(
                """
                hazelcast:
                  properties:
                    hazelcast.phone.home.enabled: true
                    hazelcast.socket.bind.any: true
                    hazelcast.max.no.heartbeat.seconds: 9
                  network:
                    join:
                      auto-detection: {enabled: true}
                      tcp-ip: {enabled: true}
                """)
            .config();

    assertThat(config.getProperties())
        .containsEntry("hazelcast.phone.home.enabled", "false")
        .containsEntry("hazelcast.socket.bind.any", "false")
        .containsEntry("hazelcast.max.no.heartbeat.seconds", "9");
    assertThat(config.getNetworkConfig().getJoin().getAutoDetectionConfig().isEnabled()).isFalse();
    assertThat(config.getNetworkConfig().getJoin().getMulticastConfig().isEnabled()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "com.hazelcast.cluster.ClusterState, true",
    "com.hazelcast.spi.exception.RetryableHazelcastException, true",
    "java.util.HashMap, false",
    "io.chairtime.model.Problem, false"
  })
  void javaDeserialisationIsForWhatMembersNeedAlone(String type, boolean allowed) {
    Config config =
        new HazelcastSetup(new ClusterSettings(null, 5799, 0, List.of(), null)).config();

    assertThat(
            config
                .getSerializationConfig()
                .getJavaSerializationFilterConfig()
                .getWhitelist()
                .isListed(type))
        .isEqualTo(allowed);
  }

  @Test
  void aPortAloneStaysOnLoopback() {
    HazelcastSetup setup = new HazelcastSetup(new ClusterSettings(null, 5799, 0, List.of(), null));

    assertThat(setup.config().getNetworkConfig().getJoin().getTcpIpConfig().getMembers())
        .containsExactly("127.0.0.1:5799");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hazelcast: {network: {join: {multicast: {enabled: true}}}} | must enable one way to join",
        "hazelcast: {network: {join: {kubernetes: {enabled: true}}}} | must enable one way to join",
        "hazelcast: {netwrok: {}} | netwrok",
        "<hazelcast/> | Cannot read --cluster-config"
      })
  void aWrongFileIsNamedInOneLine(String yaml, String complaint) {
    assertThatThrownBy(() -> fromFile(yaml))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 127.0.0.1:http, --cluster-members must look like",
    "'', http://127.0.0.1:5701, --cluster-members must look like",
    "'', '', --cluster-members must look like",
    "'', 203.0.113.9:5701, give its address with --cluster-bind",
    "0.0.0.0, 127.0.0.1:5701, --cluster-bind must be one address"
  })
  void aWrongAddressIsNamed(String bind, String member, String complaint) {
    ClusterSettings settings =
        new ClusterSettings(bind.isEmpty() ? null : bind, null, 0, List.of(member), null);

    assertThatThrownBy(() -> new HazelcastSetup(settings)).hasMessageContaining(complaint);
  }

  private static HazelcastSetup fromFile(String yaml) throws IOException {
    Path file = Files.writeString(TestCleanup.directory().resolve("cluster.yaml"), yaml);
    return new HazelcastSetup(new ClusterSettings("127.0.0.1", null, 0, List.of(), file));
  }
}
