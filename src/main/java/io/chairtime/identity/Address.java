package io.chairtime.identity;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.HexFormat;

/** Where a request comes from, as limits count it. An IPv6 network of 64 bits is one address. */
public record Address(String name) {
  public static Address of(InetAddress address) {
    if (address instanceof Inet4Address) return new Address(address.getHostAddress());
    return new Address(HexFormat.of().formatHex(address.getAddress(), 0, 8));
  }
}
