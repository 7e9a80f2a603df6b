package io.chairtime.webhooks;

import com.google.common.net.InetAddresses;
import io.chairtime.identity.IpRanges;
import io.chairtime.model.Problem;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.util.List;

/**
 * Decides which IP addresses a webhook may reach: the public internet, and the networks that the
 * operator allows.
 */
public record WebhookAddressGuard(IpRanges allowed) {
  /** From IANA's registries of special-purpose addresses. */
  private static final IpRanges SPECIAL =
      IpRanges.of(
          "",
          List.of(
              "0.0.0.0/8",
              "10.0.0.0/8",
              "100.64.0.0/10",
              "127.0.0.0/8",
              "169.254.0.0/16",
              "172.16.0.0/12",
              "192.0.0.0/24",
              "192.0.2.0/24",
              "192.88.99.0/24",
              "192.168.0.0/16",
              "198.18.0.0/15",
              "198.51.100.0/24",
              "203.0.113.0/24",
              "224.0.0.0/3",
              "2001::/23",
              "2001:db8::/32",
              "2002::/16",
              "3fff::/20"));

  /**
   * Requiring this range also excludes every IPv6 form that wraps an IPv4 address, except 6to4 and
   * Teredo, which are listed above.
   */
  private static final IpRanges GLOBAL_IPV6 = IpRanges.of("", List.of("2000::/3"));

  public boolean include(InetAddress address) {
    return allowed.contain(address)
        || (!SPECIAL.contain(address)
            && (address instanceof Inet4Address || GLOBAL_IPV6.contain(address)));
  }

  /**
   * Refuses a URL whose host is a forbidden IP address. A host name is checked at each delivery
   * instead.
   */
  void check(URI url) {
    if (InetAddresses.isUriInetAddress(url.getHost())
        && !include(InetAddresses.forUriString(url.getHost()))) throw refusal();
  }

  static Problem refusal() {
    return Problem.invalid("url", "must not lead to a private or local address.");
  }
}
