package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.loadtest.traffic.Request;
import io.chairtime.store.SetupException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Generates holds and bookings that all succeed, because each asks for a new slot. They go round
 * all the stylists before the next half hour, so consecutive requests never share a stylist-day.
 */
public final class WinningClaims {

  public static final String VISITORS_SITE = "https://www.example.com";

  private final String token;
  private final List<byte[]> chairs;
  private final List<byte[]> starts;
  private long next;

  public WinningClaims(TestChain chain, String token) {
    LocalDate today = LocalDate.now(TestChain.ZONE);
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
        IntStream.range(0, TestChain.DAYS * TestChain.SLOTS_A_DAY)
            .mapToObj(
                slot -> ("\"start\":\"" + TestChain.start(today, slot) + "\"").getBytes(UTF_8))
            .toList();
  }

  public Consumer<ByteBuffer> holds() {
    byte[] head = head("/v1/holds");
    byte[] tail = {'}'};
    return out -> write(out, head, tail);
  }

  /**
   * Holds as a booking page on another site makes them, each with a new idempotency key. A new
   * visitor's address comes after every four, in {@code X-Forwarded-For}.
   */
  public Consumer<ByteBuffer> visitorsHolds(String clientId, String apiKey) {
    byte[] start =
        ("POST /v1/public/holds HTTP/1.1\r\nHost: localhost\r\nOrigin: "
                + VISITORS_SITE
                + "\r\nX-Client-Id: "
                + clientId
                + "\r\nX-Api-Key: "
                + apiKey
                + "\r\nContent-Type: application/json\r\nX-Forwarded-For: 10.")
            .getBytes(UTF_8);
    byte[] tail = {'}'};
    return out -> {
      long visitor = next / 4;
      ThreadLocalRandom random = ThreadLocalRandom.current();
      String rest =
          (visitor >> 16 & 255)
              + "."
              + (visitor >> 8 & 255)
              + "."
              + (visitor & 255)
              + "\r\nIdempotency-Key: "
              + new UUID(random.nextLong(), random.nextLong())
              + "\r\nContent-Length: ";
      write(out.put(start), rest.getBytes(UTF_8), tail);
    };
  }

  public Consumer<ByteBuffer> bookings() {
    byte[] head = head("/v1/appointments");
    return out -> write(out, head, ("," + TestChain.customer(next) + "}").getBytes(UTF_8));
  }

  /** The next hold, for a {@code Driver}. */
  public Request hold() {
    return Request.post(
        "hold",
        "/v1/holds",
        new String(chair(), UTF_8) + new String(takeStart(), UTF_8) + "}",
        outcome -> {});
  }

  public String token() {
    return token;
  }

  public long sent() {
    return next;
  }

  private byte[] chair() {
    return chairs.get((int) (next % chairs.size()));
  }

  private byte[] takeStart() {
    if (next / chairs.size() >= starts.size())
      throw new SetupException("The chain is fully booked; use more --shops or fewer --seconds.");
    return starts.get((int) (next++ / chairs.size()));
  }

  private void write(ByteBuffer out, byte[] head, byte[] tail) {
    byte[] chair = chair();
    byte[] start = takeStart();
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
