package io.chairtime.loadtest.scenario;

import com.google.common.collect.Iterators;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ClonedChain;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.traffic.Driver;
import io.chairtime.loadtest.traffic.Request;
import io.chairtime.loadtest.traffic.Stage;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A server under load, with the test chain created on it and the audit of what it has granted. */
final class ServerUnderLoad implements AutoCloseable {
  private static final int SECONDS_BETWEEN_LINES = 5;

  /** A chain this large is copied with SQL, because making it through the API takes minutes. */
  private static final int COPY_FROM_SHOPS = 1000;

  /** A token lasts an hour, and must outlast the longest stage. */
  private static final Duration TOKEN_USE = Duration.ofMinutes(5);

  final TestChain chain;
  final BookingAudit bookingAudit = new BookingAudit(InstantSource.system());
  final LocalDate today = LocalDate.now(TestChain.ZONE);
  final int holdSeconds;

  /** Null when the server is the tester's own deployment. */
  final @Nullable DemoNode node;

  private final URI url;
  private final JsonObject credentials;
  private final Driver driver;
  private String token = "";
  private Instant renewTokenAt = Instant.MIN;

  /** How large a chain to make, and how to reach it. */
  record Plan(int shops, int stylists, int holdSeconds, int connections) {}

  ServerUnderLoad(URI url, JsonObject credentials, @Nullable DemoNode node, Plan plan)
      throws IOException {
    this.url = url;
    this.credentials = credentials;
    this.node = node;
    this.holdSeconds = plan.holdSeconds;
    System.err.printf(
        Locale.ROOT, "Making %,d shops of %d stylists at %s%n", plan.shops, plan.stylists, url);
    this.chain = createChain(api(), node, plan, today);
    this.driver = new Driver(url, plan.connections);
  }

  private static TestChain createChain(
      ApiClient api, @Nullable DemoNode node, Plan plan, LocalDate today) {
    JsonObject settings = JsonObject.of("holdSeconds", plan.holdSeconds);
    if (node == null || plan.shops < COPY_FROM_SHOPS || plan.stylists != ClonedChain.STYLISTS)
      return TestChain.create(api, plan.shops, plan.stylists, settings);
    try (Connection database = node.database().dataSource().getConnection()) {
      return ClonedChain.create(api, database, plan.shops, settings, 0, today);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  ApiClient api() {
    return new ApiClient(url.toString()).patient().with("Authorization", "Bearer " + token());
  }

  @CanIgnoreReturnValue
  Stage run(Stage stage, Supplier<Request> requests) {
    return driver.run(
        stage,
        token(),
        requests,
        second -> {
          int seconds = stage.seconds().size();
          if (seconds % SECONDS_BETWEEN_LINES == 0)
            System.err.printf(
                Locale.ROOT,
                "%s, %d s: %,d useful, %,d shed and %,d failed a second; p50 %.2f ms, p99 %.2f"
                    + " ms%n",
                stage.name(),
                seconds,
                second.useful(),
                second.shed(),
                second.failed(),
                second.medianMillis(),
                second.p99Millis());
        });
  }

  /**
   * Returns the JSON fields that ask for a slot, without the braces. A null stylist means anyone.
   */
  String wish(String shopId, String serviceId, @Nullable String stylistId, int slot) {
    return "\"shopId\":\""
        + shopId
        + "\",\"serviceId\":\""
        + serviceId
        + (stylistId == null ? "" : "\",\"stylistId\":\"" + stylistId)
        + "\",\"start\":\""
        + TestChain.start(today, slot)
        + "\"";
  }

  String wish(TestChain.Chair chair, int slot) {
    return wish(chair.shopId(), chain.serviceOf(chair), chair.stylistId(), slot);
  }

  Request hold(String wish, Consumer<Slot> granted) {
    long untilMillis = System.currentTimeMillis() + 1000L * holdSeconds;
    return Request.post(
        "hold",
        "/v1/holds",
        "{" + wish + "}",
        outcome -> {
          if (!outcome.isOk()) return;
          Slot slot = Slot.of(outcome.json());
          bookingAudit.held(slot, untilMillis);
          granted.accept(slot);
        });
  }

  Request book(String wish, long customer) {
    return Request.post(
        "booking",
        "/v1/appointments",
        "{" + wish + "," + TestChain.customer(customer) + "}",
        outcome -> {
          if (outcome.isOk()) bookingAudit.booked(Slot.of(outcome.json()));
        });
  }

  Request submit(Slot hold, long customer, Runnable booked) {
    return Request.post(
        "submit",
        "/v1/orders/" + hold.orderId() + "/submit",
        "{" + TestChain.customer(customer) + "}",
        outcome -> {
          if (!outcome.isOk()) return;
          bookingAudit.booked(hold);
          booked.run();
        });
  }

  /** Reads all the chain's bookings back through the API, and audits them. */
  BookingAudit.Audit audit() {
    System.err.println("Reading the diary back");
    return bookingAudit.audit(
        Iterators.concat(Iterators.transform(chain.shopIds().iterator(), this::bookingsOf)));
  }

  @Override
  public void close() {
    driver.close();
  }

  private String token() {
    if (Instant.now().isAfter(renewTokenAt)) {
      token = new ApiClient(url.toString()).patient().token(credentials, "read+write");
      renewTokenAt = Instant.now().plus(TOKEN_USE);
    }
    return token;
  }

  private Iterator<JsonObject> bookingsOf(String shopId) {
    ApiClient api = api();
    List<JsonObject> rows = new ArrayList<>();
    for (String after = ""; after != null; ) {
      JsonObject page =
          api.get(
                  "/v1/appointments?limit=200&status=requested,confirmed,cancelled&shopId="
                      + shopId
                      + after)
              .expect(200)
              .json();
      page.getJsonArray("items").forEach(row -> rows.add((JsonObject) row));
      after =
          page.getString("nextCursor") == null ? null : "&cursor=" + page.getString("nextCursor");
    }
    return rows.iterator();
  }
}
