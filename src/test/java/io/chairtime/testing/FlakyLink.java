package io.chairtime.testing;

import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** A loopback relay in front of Postgres that fails in the ways that networks do. */
public final class FlakyLink implements AutoCloseable {
  /** What happens to the traffic. */
  public enum State {
    UP,
    /** Connections are closed, and new ones too. */
    DOWN,
    /** Connections stay open, and nothing gets through. */
    SILENT,
    /** The next booking's commit arrives, and its answer is lost; then the link is down. */
    LOSE_ANSWER_TO_COMMIT,
    /** The next booking's commit is lost on its way; then the link is down. */
    LOSE_COMMIT
  }

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final Set<NetSocket> sockets = ConcurrentHashMap.newKeySet();
  private final NetClient client = vertx.createNetClient();
  private final DatabaseUrl url;
  private volatile State state = State.UP;

  public FlakyLink(DatabaseUrl target) {
    int port =
        vertx
            .createNetServer()
            .connectHandler(near -> relay(near, target))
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

  public DatabaseUrl url() {
    return url;
  }

  public void set(State next) {
    boolean wasSilent = state == State.SILENT;
    state = next;
    if (next == State.DOWN || wasSilent) sockets.forEach(NetSocket::close);
  }

  private void relay(NetSocket near, DatabaseUrl target) {
    if (state == State.DOWN) {
      near.close();
      return;
    }
    sockets.add(near.pause());
    client
        .connect(target.port(), target.host())
        .onSuccess(
            far -> {
              AtomicBoolean booking = new AtomicBoolean();
              AtomicBoolean loseAnswer = new AtomicBoolean();
              near.closeHandler(closed -> far.close()).exceptionHandler(reset -> far.close());
              far.closeHandler(closed -> near.close()).exceptionHandler(reset -> near.close());
              near.handler(
                  data -> {
                    String text = data.toString(StandardCharsets.ISO_8859_1);
                    if (text.contains("appointment.")) booking.set(true);
                    boolean commit = text.contains("commit\0") && booking.getAndSet(false);
                    if (commit && state == State.LOSE_COMMIT) set(State.DOWN);
                    if (commit && state == State.LOSE_ANSWER_TO_COMMIT) loseAnswer.set(true);
                    if (state != State.DOWN && state != State.SILENT) far.write(data);
                  });
              far.handler(
                  data -> {
                    if (loseAnswer.get()) set(State.DOWN);
                    else if (state != State.SILENT) near.write(data);
                  });
              near.resume();
            });
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
