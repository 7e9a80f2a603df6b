package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.store.SetupException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Requests that each ask one target for a slot that no earlier one has. They go round all the
 * stylists before the next half hour, so that neighbours in time never share a day.
 */
public final class WinningClaims {
  private static final int CUSTOMERS = 100_000;

  private final String token;
  private final List<byte[]> chairs;
  private final List<byte[]> starts;
  private long next;

  public WinningClaims(Chain chain, String token) {
    LocalDate today = LocalDate.now(Chain.ZONE);
    this.token = token;
    this.chairs =
        chain.chairs().stream()
            .map(
                chair ->
                    "{\"shopId\":\"%s\",\"serviceId\":\"%s\",\"stylistId\":\"%s\","
                        .formatted(chair.shopId(), chain.serviceId(), chair.stylistId())
                        .getBytes(UTF_8))
            .toList();
    this.starts =
        IntStream.range(0, Chain.DAYS * Chain.SLOTS_A_DAY)
            .mapToObj(slot -> ("\"start\":\"" + Chain.start(today, slot) + "\"").getBytes(UTF_8))
            .toList();
  }

  public Consumer<ByteBuffer> holds() {
    byte[] head = head("/v1/holds");
    byte[] tail = {'}'};
    return out -> write(out, head, tail);
  }

  public Consumer<ByteBuffer> bookings() {
    byte[] head = head("/v1/appointments");
    return out ->
        write(
            out,
            head,
            (",\"customer\":{\"name\":\"Sample Customer\",\"email\":\"c"
                    + (next * 7919 % CUSTOMERS)
                    + "@example.com\"}}")
                .getBytes(UTF_8));
  }

  public long sent() {
    return next;
  }

  private void write(ByteBuffer out, byte[] head, byte[] tail) {
    if (next / chairs.size() >= starts.size())
      throw new SetupException("The chain is fully booked; use more --shops or fewer --seconds.");
    byte[] chair = chairs.get((int) (next % chairs.size()));
    byte[] start = starts.get((int) (next++ / chairs.size()));
    out.put(head)
        .put(((chair.length + start.length + tail.length) + "\r\n\r\n").getBytes(UTF_8))
        .put(chair)
        .put(start)
        .put(tail);
  }

  private byte[] head(String path) {
    return ("POST "
            + path
            + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
            + token
            + "\r\nContent-Type: application/json\r\nContent-Length: ")
        .getBytes(UTF_8);
  }
}
