package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Edit;
import io.chairtime.loadtest.cluster.History.EditKind;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.loadtest.cluster.History.View;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to nodes picked at random, ready or not, and records the responses. Only one
 * thread may use it at a time.
 */
final class RecordingClient {
  private static final int MAX_CALLS = 4;
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 500;

  /** What all the clients of a seed share. Thread-safe. */
  static final class Shared {
    final List<ApiClient> nodes;
    final ContestedShops contestedShops;
    final LongSupplier clock;
    final AtomicLong numbers;
    final Queue<Operation> operations = new ConcurrentLinkedQueue<>();
    final Queue<Edit> edits = new ConcurrentLinkedQueue<>();
    final Queue<View> views = new ConcurrentLinkedQueue<>();
    volatile boolean over;

    Shared(
        List<ApiClient> nodes,
        ContestedShops contestedShops,
        LongSupplier clock,
        AtomicLong numbers) {
      this.nodes = nodes;
      this.contestedShops = contestedShops;
      this.clock = clock;
      this.numbers = numbers;
    }
  }

  private record Reply(Call call, JsonObject body) {}

  private final Shared shared;
  private final Random random;
  private JsonObject lastSuccess = new JsonObject();
  private long pauseMillis = FIRST_PAUSE_MILLIS;

  RecordingClient(Shared shared, long seed) {
    this.shared = shared;
    this.random = new Random(seed);
  }

  /** The body of the latest answer that was a success. */
  JsonObject lastSuccess() {
    return lastSuccess;
  }

  Operation operation(Kind kind, long subject, Slot slot) {
    return new Operation(shared.numbers.incrementAndGet(), kind, subject, slot, new ArrayList<>());
  }

  @CanIgnoreReturnValue
  Outcome perform(Operation operation, String method, String path, @Nullable Object body) {
    return perform(List.of(operation), method, path, body);
  }

  /** Sends one request that is recorded as several operations, as a visit is. */
  Outcome perform(List<Operation> parts, String method, String path, @Nullable Object body) {
    for (Reply reply : exchange(parts.get(0).number(), method, path, body)) {
      Call call = reply.call;
      for (int i = 0; i < parts.size(); i++) {
        long id = call.outcome() == Outcome.OK ? idIn(reply.body, i) : 0;
        parts
            .get(i)
            .calls()
            .add(new Call(call.sent(), call.answered(), call.outcome(), call.status(), id));
      }
    }
    shared.operations.addAll(parts);
    return parts.get(0).outcome();
  }

  /** Holds a time, or books it at once. */
  @CanIgnoreReturnValue
  Outcome claim(Kind kind, Slot slot, JsonObject request) {
    Operation claim = operation(kind, 0, slot);
    if (kind == Kind.HOLD) return perform(claim, "POST", "/v1/holds", request);
    return perform(
        claim, "POST", "/v1/appointments", request.copy().put("customer", customer(claim)));
  }

  @CanIgnoreReturnValue
  Outcome submit(long holdId, String orderId, Slot slot) {
    Operation submit = operation(Kind.SUBMIT, holdId, slot);
    JsonObject body =
        JsonObject.of("customer", customer(submit), "holdIds", List.of(Long.toString(holdId)));
    return perform(submit, "POST", "/v1/orders/" + orderId + "/submit", body);
  }

  /** Changes the catalogue. True if that was acknowledged. */
  @CanIgnoreReturnValue
  boolean edit(EditKind kind, Slot closes, String method, String path, @Nullable Object body) {
    List<Reply> replies = exchange(shared.numbers.incrementAndGet(), method, path, body);
    Set<Long> listed = new HashSet<>();
    for (Reply reply : replies) {
      for (Object row : reply.body.getJsonArray("appointmentsOutsideHours", new JsonArray()))
        listed.add(idIn((JsonObject) row, 0));
    }
    Edit edit = new Edit(kind, closes, replies.stream().map(Reply::call).toList(), listed);
    shared.edits.add(edit);
    return edit.outcome() == Outcome.OK;
  }

  /** Reads the day that a stylist or a room has. */
  void look(ContestedShops.Place place, String resourceId, int date) {
    Reply reply =
        send(aNode(), "GET", shared.contestedShops.dayPath(place, resourceId, date), null);
    if (reply.call.outcome() == Outcome.OK)
      shared.views.add(
          ContestedShops.view(resourceId, reply.body, reply.call.sent(), reply.call.answered()));
  }

  static long idIn(JsonObject answer, int index) {
    JsonArray ofOrder = answer.getJsonArray("appointments");
    return Long.parseLong(
        (ofOrder == null ? answer : ofOrder.getJsonObject(index)).getString("id", "0"));
  }

  /**
   * Three requests in four have an idempotency key. Those are retried until they get a definite
   * answer, and sometimes again after a success, up to {@link #MAX_CALLS} calls.
   */
  private List<Reply> exchange(long number, String method, String path, @Nullable Object body) {
    String key = random.nextInt(4) == 0 ? null : Long.toString(number);
    List<Reply> replies = new ArrayList<>();
    boolean again = true;
    while (again) {
      ApiClient node = key == null ? aNode() : aNode().with("Idempotency-Key", key);
      Reply reply = send(node, method, path, body);
      replies.add(reply);
      boolean done = reply.call.outcome() == Outcome.OK;
      if (done) lastSuccess = reply.body;
      boolean wanted = done ? random.nextInt(5) == 0 : !reply.call.isRefusal();
      again = wanted && key != null && replies.size() < MAX_CALLS;
      backOff(reply.call);
    }
    return replies;
  }

  /**
   * Clients that spin during an outage would take the processors that the nodes need to recover.
   */
  private void backOff(Call call) {
    if (call.outcome() == Outcome.OK || call.isRefusal()) {
      pauseMillis = FIRST_PAUSE_MILLIS;
      return;
    }
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(pauseMillis));
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
  }

  private Reply send(ApiClient node, String method, String path, @Nullable Object body) {
    long sent = shared.clock.getAsLong();
    try {
      ApiClient.Answer answer = node.send(method, path, body);
      long answered = shared.clock.getAsLong();
      int status = answer.status();
      if (status < 300) {
        JsonObject json = answer.body().isEmpty() ? new JsonObject() : answer.json();
        return new Reply(new Call(sent, answered, Outcome.OK, status, 0), json);
      }
      boolean sure = status < 500 || answer.body().contains("nothing was changed");
      Outcome outcome = sure ? Outcome.FAILED : Outcome.UNKNOWN;
      return new Reply(new Call(sent, answered, outcome, status, 0), new JsonObject());
    } catch (UncheckedIOException silence) {
      Outcome outcome =
          silence.getCause() instanceof ConnectException ? Outcome.FAILED : Outcome.UNKNOWN;
      return new Reply(new Call(sent, shared.clock.getAsLong(), outcome, 0, 0), new JsonObject());
    }
  }

  private ApiClient aNode() {
    return shared.nodes.get(random.nextInt(shared.nodes.size()));
  }

  /** The email address ties the stored appointment to the operation that made it. */
  private static JsonObject customer(Operation operation) {
    return JsonObject.of("name", "Sample Customer", "email", operation.number() + "@example.com");
  }
}
