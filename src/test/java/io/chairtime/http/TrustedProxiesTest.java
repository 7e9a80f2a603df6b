package io.chairtime.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustedProxiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "203.0.113.9 | 198.51.100.1 | 203.0.113.9",
        "10.0.0.1 | 198.51.100.1 | 198.51.100.1",
        "10.0.0.1 | 1.1.1.1, 198.51.100.1, 10.0.0.2 | 198.51.100.1",
        "10.0.0.1 | 198.51.100.1:4711 | 198.51.100.1",
        "10.0.0.1 | example.com | 10.0.0.1",
        "10.0.0.1 | '' | 10.0.0.1",
        "10.0.0.1 | [2001:db8::7]:80 | 20010db800000000",
        "2001:db8::1:2:3:4 | 198.51.100.1 | 20010db800000000"
      })
  void onlyATrustedProxysWordCounts(String peer, String forwardedFor, String sender) {
    assertThat(
            TrustedProxies.of(List.of("10.0.0.0/8")).senderOf(peer, List.of(forwardedFor)).name())
        .isEqualTo(sender);
  }

  @Test
  void byDefaultNoOneIsTrusted() {
    assertThat(TrustedProxies.of(List.of()).senderOf("127.0.0.1", List.of("198.51.100.1")).name())
        .isEqualTo("127.0.0.1");
  }
}
