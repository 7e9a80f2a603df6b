package io.chairtime.loadtest.model;

import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A loopback relay between a node and Postgres. It breaks one connection when it is told to, and
 * notes the errors that Postgres sends.
 */
final class FaultyLink {
  /** The text of the error that {@link NodeUnderTest#failLoads} has Postgres raise. */
  static final String LOAD_FAILURE = "injected load failure";

  enum Fault {
    /** The next change is committed, and the node never hears so. */
    LOST_ANSWER,
    /** The next change's commit never reaches Postgres. */
    LOST_COMMIT,
    /** A connection breaks at whatever it is doing: a load, a read, a write or the heartbeat. */
    BROKEN_CONNECTION,
    /** Postgres refuses the first statement of a shop's load. */
    FAILED_LOAD
  }

  private final DatabaseUrl url;
  private final List<Fault> struck = new ArrayList<>();
  private @Nullable Fault armed;
  private int messagesToSpare;
  private int constraintRefusals;
  private long lastStrikeNanos = System.nanoTime() - Duration.ofDays(1).toNanos();

  FaultyLink(Vertx vertx, DatabaseUrl target) {
    NetClient client = vertx.createNetClient();
    int port =
        vertx
            .createNetServer()
            .connectHandler(
                near -> {
                  near.pause();
                  client
                      .connect(target.port(), target.host())
                      .onComplete(far -> new Pipe(near, far).open(), failure -> near.close());
                })
            .listen(0, "127.0.0.1")
            .await()
            .actualPort();
    url =
        new DatabaseUrl(
            "127.0.0.1",
            port,
            target.database(),
            target.user(),
            target.password(),
            target.sslMode(),
            null);
  }

  DatabaseUrl url() {
    return url;
  }

  /**
   * Arms a fault. A broken connection happens after {@code afterMessages} more messages to
   * Postgres.
   */
  synchronized void arm(Fault fault, int afterMessages) {
    armed = fault;
    messagesToSpare = afterMessages;
  }

  synchronized void disarm() {
    armed = null;
  }

  synchronized Duration sinceLastStrike() {
    return Duration.ofNanos(System.nanoTime() - lastStrikeNanos);
  }

  /** The faults that have happened since the last call. */
  synchronized List<Fault> takeStrikes() {
    List<Fault> strikes = List.copyOf(struck);
    struck.clear();
    return strikes;
  }

  /** How often the exclusion constraint has refused a commit since the last call. */
  synchronized int takeConstraintRefusals() {
    int count = constraintRefusals;
    constraintRefusals = 0;
    return count;
  }

  private synchronized @Nullable Fault faultFor(boolean commitsAChange) {
    Fault fault = armed;
    if (fault == null) return null;
    if (fault == Fault.BROKEN_CONNECTION ? messagesToSpare-- > 0 : !commitsAChange) return null;
    armed = null;
    strike(fault);
    return fault;
  }

  private synchronized void strike(Fault fault) {
    struck.add(fault);
    lastStrikeNanos = System.nanoTime();
  }

  private synchronized void noteErrors(String fromPostgres) {
    if (fromPostgres.contains(LOAD_FAILURE)) strike(Fault.FAILED_LOAD);
    if (fromPostgres.contains("exclusion constraint \"no_double_booking\"")) constraintRefusals++;
  }

  /** One connection. */
  private final class Pipe {
    private final NetSocket node;
    private final NetSocket postgres;
    private boolean changing;
    private boolean answerLost;

    Pipe(NetSocket node, NetSocket postgres) {
      this.node = node;
      this.postgres = postgres;
    }

    void open() {
      node.closeHandler(closed -> nodeLeft()).exceptionHandler(reset -> nodeLeft());
      postgres.closeHandler(closed -> node.close()).exceptionHandler(reset -> node.close());
      postgres.handler(this::fromPostgres);
      node.handler(this::fromNode).resume();
    }

    private void nodeLeft() {
      if (!answerLost) postgres.close();
    }

    private void fromNode(Buffer data) {
      String text = data.toString(StandardCharsets.ISO_8859_1);
      // Bookings write events, and catalogue edits write invalidations.
      changing |= text.contains("appointment.") || text.contains("CatalogChanged");
      boolean commits = text.contains("commit\0");
      Fault fault = faultFor(changing && commits);
      if (commits || text.contains("rollback\0")) changing = false;
      answerLost |= fault == Fault.LOST_ANSWER;
      if (fault == null || answerLost) postgres.write(data);
      if (fault != null) node.close();
    }

    private void fromPostgres(Buffer data) {
      String text = data.toString(StandardCharsets.ISO_8859_1);
      noteErrors(text);
      if (!answerLost) node.write(data);
      else if (text.contains("COMMIT\0") || text.contains("ROLLBACK\0")) postgres.close();
    }
  }
}
