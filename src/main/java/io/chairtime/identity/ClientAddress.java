package io.chairtime.identity;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.HexFormat;

/** Where a request comes from, as limits count it. An IPv6 network of 64 bits is one address. */
public record ClientAddress(String name) {
  public static ClientAddress of(InetAddress address) {
    if (address instanceof Inet4Address) return new ClientAddress(address.getHostAddress());
    return new ClientAddress(HexFormat.of().formatHex(address.getAddress(), 0, 8));
  }
}
