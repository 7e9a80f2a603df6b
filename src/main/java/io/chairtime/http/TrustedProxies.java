package io.chairtime.http;

import static java.util.Objects.requireNonNull;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.IpRanges;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a request's client address. {@code X-Forwarded-For} is believed only from the configured
 * proxies, and ignored from anyone else.
 */
public final class TrustedProxies {

  private final IpRanges networks;

  private TrustedProxies(IpRanges networks) {
    this.networks = networks;
  }

  /** Takes addresses, and networks such as 10.0.0.0/8. */
  public static TrustedProxies of(List<String> networks) {
    return new TrustedProxies(IpRanges.of("--trusted-proxies", networks));
  }

  /**
   * Returns the nearest hop that is not a trusted proxy. Earlier hops in the header are ignored,
   * since that one may have forged them.
   */
  ClientAddress senderOf(String peer, List<String> forwardedFor) {
    InetAddress sender = requireNonNull(parse(peer));
    String hops = forwardedFor.size() == 1 ? forwardedFor.get(0) : String.join(",", forwardedFor);
    for (int end = hops.length(); end > 0 && networks.contain(sender); ) {
      int comma = hops.lastIndexOf(',', end - 1);
      InetAddress previous = parse(hops.substring(comma + 1, end).strip());
      if (previous == null) break;
      sender = previous;
      end = comma;
    }
    return ClientAddress.of(sender);
  }

  /** Parses an IP address, which may have a port or a zone. It never looks up a host name. */
  private static @Nullable InetAddress parse(String text) {
    try {
      String host = text.indexOf(':') < 0 ? text : HostAndPort.fromString(text).getHost();
      int zone = host.indexOf('%');
      return InetAddresses.forString(zone < 0 ? host : host.substring(0, zone));
    } catch (IllegalArgumentException noAddress) {
      return null;
    }
  }
}
