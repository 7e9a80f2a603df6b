package io.chairtime.node.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends the warm-up's requests. It uses plain sockets, because an HTTP client library would itself
 * need compiling, and would use up the time that is meant for the server's code.
 */
final class WarmUpClient implements AutoCloseable {
  /** Many, because the compiler keeps the processors busy, and so each exchange waits for one. */
  private static final int CONNECTIONS = 32;

  private static final int DAYS_A_CONNECTION = 5;
  private static final int TIMEOUT_MILLIS = 15_000;
  private static final String LENGTH = "content-length: ";

  private final List<Socket> sockets = new ArrayList<>();
  private final List<InputStream> inputs = new ArrayList<>();
  private final WarmUpServer server;
  private final MadeUpShop shop;

  WarmUpClient(WarmUpServer server, MadeUpShop shop) {
    this.server = server;
    this.shop = shop;
  }

  /**
   * Holds every free slot of one day, half as a server and half as visitors. It also searches the
   * day, and asks for a time that is taken. Throws if any answer is not the expected one.
   *
   * @param mayGoOn asked between batches, because the first day takes seconds on a busy machine
   * @return the number of holds made
   */
  int fill(int day, BooleanSupplier mayGoOn) throws IOException {
    if (day % DAYS_A_CONNECTION == 0) reconnect();
    List<String> named = new ArrayList<>();
    List<String> anyone = new ArrayList<>();
    for (int slot = 0; slot < MadeUpShop.FREE_SLOTS_A_DAY; slot++) {
      for (int stylist = 1; stylist < MadeUpShop.STYLISTS; stylist++)
        named.add(hold(day, slot, stylist));
      anyone.add(hold(day, slot, null));
    }
    int held = 0;
    for (List<String> atOnce : Lists.partition(named, CONNECTIONS)) {
      exchange(atOnce, 201);
      held += atOnce.size();
      if (!mayGoOn.getAsBoolean()) return held;
    }
    // These come last, or they might get a stylist whom another request names.
    exchange(anyone, 201);
    searchAndClash(day);
    return held + anyone.size();
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : sockets) socket.close();
    sockets.clear();
    inputs.clear();
  }

  private String hold(int day, int slot, @Nullable Integer stylist) {
    String body =
        holdBody(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(shop.start(day, slot)), stylist);
    if (slot % 2 == 0) return post("/v1/holds", asServer() + (slot % 8 == 0 ? newKey() : ""), body);
    return post("/v1/public/holds", asVisitor("10.0." + day + "." + slot) + newKey(), body);
  }

  private void searchAndClash(int day) throws IOException {
    String search =
        "/shops/%d/availability?serviceId=%d&from=%3$s&to=%3$s"
            .formatted(MadeUpShop.ID, MadeUpShop.SERVICE_ID, shop.date(day));
    exchange(
        List.of(
            head("GET", "/v1" + search, asServer()) + "\r\n",
            head("GET", "/v1/public" + search, asVisitor("10.255.0." + day)) + "\r\n"),
        200);
    exchange(List.of(hold(day, 0, 0)), 409);
  }

  private static String holdBody(String start, @Nullable Integer stylist) {
    return "{\"shopId\":\""
        + MadeUpShop.ID
        + "\",\"serviceId\":\""
        + MadeUpShop.SERVICE_ID
        + (stylist == null ? "" : "\",\"stylistId\":\"" + MadeUpShop.stylistId(stylist))
        + "\",\"start\":\""
        + start
        + "\"}";
  }

  private String asServer() {
    return "Authorization: Bearer " + server.token() + "\r\n";
  }

  private String asVisitor(String address) {
    return "X-Api-Key: "
        + server.secret()
        + "\r\nX-Client-Id: "
        + server.publicKeyId()
        + "\r\nOrigin: https://www.example.com\r\nX-Forwarded-For: "
        + address
        + "\r\n";
  }

  private static String newKey() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return "Idempotency-Key: " + new UUID(random.nextLong(), random.nextLong()) + "\r\n";
  }

  private static String post(String path, String headers, String body) {
    return head("POST", path, headers)
        + "Content-Type: application/json\r\nContent-Length: "
        + body.length()
        + "\r\n\r\n"
        + body;
  }

  private static String head(String method, String path, String headers) {
    return method + " " + path + " HTTP/1.1\r\nHost: localhost\r\n" + headers;
  }

  private void reconnect() throws IOException {
    close();
    for (int i = 0; i < CONNECTIONS; i++) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
      sockets.add(socket);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      socket.setTcpNoDelay(true);
      inputs.add(new BufferedInputStream(socket.getInputStream()));
    }
  }

  /** Sends each request on a connection of its own, and then reads the answers. */
  private void exchange(List<String> requests, int expectedStatus) throws IOException {
    for (int i = 0; i < requests.size(); i++)
      sockets.get(i).getOutputStream().write(requests.get(i).getBytes(UTF_8));
    for (InputStream in : inputs.subList(0, requests.size())) {
      String status = readLine(in);
      int length = 0;
      for (String header = readLine(in); !header.isEmpty(); header = readLine(in)) {
        if (header.startsWith(LENGTH)) length = Integer.parseInt(header.substring(LENGTH.length()));
      }
      byte[] body = in.readNBytes(length);
      if (!status.startsWith("HTTP/1.1 " + expectedStatus))
        throw new IOException(status + " " + new String(body, UTF_8));
    }
  }

  private static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) throw new EOFException("The connection was closed");
      if (next != '\r') line.append((char) next);
    }
    return line.toString();
  }
}
