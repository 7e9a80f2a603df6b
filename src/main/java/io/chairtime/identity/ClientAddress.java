package io.chairtime.identity;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.HexFormat;

/**
 * The address that a request comes from, as rate limits count it. A whole IPv6 /64 network counts
 * as one address.
 */
public record ClientAddress(String name) {
  public static ClientAddress of(InetAddress address) {
    if (address instanceof Inet4Address) return new ClientAddress(address.getHostAddress());
    return new ClientAddress(HexFormat.of().formatHex(address.getAddress(), 0, 8));
  }
}
