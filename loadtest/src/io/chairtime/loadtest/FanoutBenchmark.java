package io.chairtime.loadtest;

import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Opens many event streams on one node, checks that each gets all its events, and times their
 * delivery.
 */
@CommandLine.Command(
    name = "fanout",
    description = "Stream bookings to thousands of readers, and to some who stall.",
    sortOptions = false,
    showDefaultValues = true)
final class FanoutBenchmark implements Callable<Integer> {
  private static final int STALLED = 100;
  private static final int BULKY_EVENTS = 4000;

  @Option(names = "--shops", description = "Shops, which get bookings in turn.")
  int shops = 100;

  @Option(names = "--readers", description = "Streams for each shop.")
  int readers = 100;

  @Option(names = "--rate", description = "Bookings a second.")
  int rate = 50;

  @Option(names = "--seconds", description = "The length of the run, and of the warm-up before it.")
  int seconds = 20;

  @Override
  public Integer call() throws IOException {
    if (shops < 1
        || readers < 1
        || (long) shops * readers > 19_000
        || rate < 1
        || rate > 1000
        || seconds < 1
        || seconds > 300)
      throw new SetupException(
          "There may be up to 19,000 streams, a --rate of 1,000 and 300 --seconds.");
    try (Workspace workspace = new Workspace()) {
      DemoNode node = DemoNode.startWithMetrics(workspace);
      TestChain chain = TestChain.create(node.api(), shops, 1);
      Connection database = workspace.keep(node.database().dataSource().getConnection());
      long firstId = Workspace.query(database, "select last_id + 1 from event_counters");
      String lastBooking = fanOut(node, chain, firstId);
      stall(node, lastBooking);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return 0;
  }

  /**
   * There is a single writer, so the n-th event belongs to the n-th booking. Returns the last
   * booking's id.
   */
  private String fanOut(DemoNode node, TestChain chain, long firstId) throws IOException {
    int bookings = 2 * seconds * rate;
    AtomicLongArray sentNanos = new AtomicLongArray(bookings);
    Histogram latencies = new Histogram(TimeUnit.MINUTES.toNanos(2), 3);
    int[] next = IntStream.range(0, shops * readers).map(reader -> reader % shops).toArray();
    AtomicLong inOrder = new AtomicLong();
    AtomicLong astray = new AtomicLong();
    StreamReaders.Listener listener =
        (reader, eventId, nanos) -> {
          if (eventId - firstId != next[reader]) {
            astray.incrementAndGet();
            return;
          }
          if (next[reader] >= bookings / 2)
            latencies.recordValue(nanos - sentNanos.get(next[reader]));
          next[reader] += shops;
          inOrder.incrementAndGet();
        };

    String id = "";
    try (StreamReaders streams = new StreamReaders(node.port(), node.token("read"), listener)) {
      for (int reader = 0; reader < next.length; reader++) {
        streams.join("?shopId=" + chain.chairs().get(reader % shops).shopId());
        if (reader % 500 == 499 || reader == next.length - 1) awaitStreams(node, reader + 1);
      }
      ApiClient api = node.api();
      LocalDate today = LocalDate.now(TestChain.ZONE);
      long start = System.nanoTime();
      for (int n = 0; n < bookings; n++) {
        JsonObject booking =
            JsonObject.of(
                "shopId",
                chain.chairs().get(n % shops).shopId(),
                "serviceId",
                chain.serviceId(),
                "start",
                TestChain.start(today, n / shops),
                "customer",
                JsonObject.of("name", "Sample Customer", "email", "c@example.com"));
        LockSupport.parkNanos(start + TimeUnit.SECONDS.toNanos(n) / rate - System.nanoTime());
        sentNanos.set(n, System.nanoTime());
        id = api.post("/v1/appointments", booking).id();
      }
      node.process().until(() -> inOrder.get() + astray.get() >= (long) bookings * readers);
    }
    if (astray.get() > 0)
      throw new SetupException(
          astray + " events came twice, out of order or to the wrong shop's reader.");
    System.out.printf(
        Locale.ROOT,
        "%,d streams got all their %,d events, once and in order.%nFrom sending a booking to a"
            + " reader having its event: median %.2f ms, 99th percentile %.2f ms.%n",
        next.length,
        inOrder.get(),
        latencies.getValueAtPercentile(50) / 1e6,
        latencies.getValueAtPercentile(99) / 1e6);
    return id;
  }

  /**
   * Shows that readers who never read are cut off. It edits one booking repeatedly, which makes
   * events and adds nothing else to the node's memory.
   */
  private static void stall(DemoNode node, String bookingId) throws IOException {
    JsonObject bulk = new JsonObject();
    for (int i = 0; i < 40; i++) bulk.put("k" + i, "x".repeat(500));
    ApiClient api = node.api();
    awaitStreams(node, 0);
    try (StreamReaders streams =
        new StreamReaders(node.port(), node.token("read"), (reader, eventId, nanos) -> {})) {
      for (int i = 0; i < STALLED; i++) streams.stall("");
      awaitStreams(node, STALLED);
      System.out.printf(
          Locale.ROOT,
          "%n%d readers who never read, as events of 20 kB are made:%n%8s %8s %9s %13s%n",
          STALLED,
          "events",
          "streams",
          "heap MiB",
          "off-heap MiB");
      for (int events = 0; events <= BULKY_EVENTS; events++) {
        if (events % 500 == 0) {

          System.out.printf(
              Locale.ROOT,
              "%8d %8.0f %9.1f %13.1f%n",
              events,
              node.metric("chairtime_streams"),
              node.heapMegabytes(),
              node.metric("jvm_buffer_pool_used_bytes{pool=\"direct\"}") / DemoNode.MEGABYTE);
        }
        api.send("PATCH", "/v1/appointments/" + bookingId, JsonObject.of("metadata", bulk))
            .expect(200);
      }
      awaitStreams(node, 0);
      System.out.println("All of them were cut off.");
    }
  }

  private static void awaitStreams(DemoNode node, int count) {
    node.process().until(() -> node.metric("chairtime_streams") == count);
  }
}
