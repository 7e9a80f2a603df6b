package io.chairtime.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import io.chairtime.identity.IpRanges;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookAddressGuardTest {
  private final WebhookAddressGuard byDefault = new WebhookAddressGuard(IpRanges.of("", List.of()));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1",
        "127.255.0.9",
        "0.0.0.0",
        "10.1.2.3",
        "172.16.0.1",
        "172.31.255.255",
        "192.168.0.1",
        "169.254.169.254",
        "100.100.100.200",
        "192.0.0.192",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
        "2001::1",
        "fe80::1",
        "fd00:ec2::254",
        "ff02::1"
      })
  void keepsOut(String address) {
    assertThat(byDefault.include(InetAddresses.forString(address))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "93.184.216.34",
        "172.32.0.1",
        "100.128.0.1",
        "223.255.255.1",
        "2606:2800:220:1::1",
        "2001:4860::1"
      })
  void letsIn(String address) {
    assertThat(byDefault.include(InetAddresses.forString(address))).isTrue();
  }

  @Test
  void theOperatorCanAddANetwork() {
    WebhookAddressGuard targets = new WebhookAddressGuard(IpRanges.of("", List.of("10.1.0.0/16")));
    assertThat(
            Stream.of("10.1.2.3", "10.2.0.1").map(InetAddresses::forString).map(targets::include))
        .containsExactly(true, false);
  }
}
