package io.chairtime.identity;

import com.google.common.net.InetAddresses;
import io.chairtime.model.Problem;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** A list of IP address ranges. */
public final class IpRanges {
  private final List<IpSubnetFilterRule> rules;

  private IpRanges(List<IpSubnetFilterRule> rules) {
    this.rules = rules;
  }

  /**
   * Parses addresses, and networks such as 10.0.0.0/8. The error for anything else names {@code
   * field}.
   */
  public static IpRanges of(String field, List<String> networks) {
    return new IpRanges(networks.stream().map(text -> rule(field, text)).toList());
  }

  public boolean contain(InetAddress address) {
    for (IpSubnetFilterRule rule : rules) {
      if (rule.matches(new InetSocketAddress(address, 0))) return true;
    }
    return false;
  }

  private static IpSubnetFilterRule rule(String field, String text) {
    String[] parts = text.strip().split("/", 2);
    try {
      InetAddress address = InetAddresses.forString(parts[0]);
      int bits = parts.length == 2 ? Integer.parseInt(parts[1]) : address.getAddress().length * 8;
      return new IpSubnetFilterRule(address, bits, IpFilterRuleType.ACCEPT);
    } catch (IllegalArgumentException malformed) {
      throw Problem.invalid(field, "must be addresses or networks, such as 10.0.0.0/8.");
    }
  }
}
