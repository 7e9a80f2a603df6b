package io.chairtime.events;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes each company's events to the webhook and message outboxes, once and in order: the
 * company's cursor moves in the transaction that fills them. A booking's own commit therefore
 * writes nothing for webhooks or messages.
 */
public final class EventRelay {
  private static final Logger log = LoggerFactory.getLogger(EventRelay.class);
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final int BATCH = 500;

  /** A sweep finds the events of nodes that died before they relayed them. */
  private static final int ROUNDS_BETWEEN_SWEEPS = 30;

  /** An outbox that the relay fills, such as that of webhooks or of messages. */
  public interface Follower {
    /** Queues whatever these events should send. Returns true if there is now something to send. */
    Future<Boolean> follow(Sql sql, EventRows.EventRange run);

    /** Starts sending. It is called after the transaction of {@link #follow} has committed. */
    void send();
  }

  private final Database database;
  private final List<Follower> followers;
  private final Set<Long> behind = ConcurrentHashMap.newKeySet();
  private final BackgroundTask task;
  private long rounds;

  public EventRelay(Database database, ChangeSignal changeSignal, List<Follower> followers) {
    this.database = database;
    this.followers = followers;
    this.task = new BackgroundTask("relay events", database, PAUSE, this::round);
    changeSignal.onLocalSignal(signal -> behind.addAll(signal.companyIds()));
  }

  public BackgroundTask task() {
    return task;
  }

  private Future<?> round() {
    Future<?> swept =
        rounds++ % ROUNDS_BETWEEN_SWEEPS == 0
            ? database.read(RelayCursorRows::behind).onSuccess(behind::addAll)
            : succeededFuture();
    return swept.compose(
        known -> {
          Future<?> done = succeededFuture();
          for (long companyId : List.copyOf(behind))
            done = done.transform(previous -> relay(companyId));
          return done.otherwiseEmpty();
        });
  }

  /** Relays just one batch, so that a busy company does not hold up the others. */
  private Future<?> relay(long companyId) {
    behind.remove(companyId);
    List<Follower> withWork = new ArrayList<>();
    return database
        .transaction(
            sql ->
                RelayCursorRows.advance(sql, companyId, BATCH)
                    .compose(
                        taken ->
                            taken
                                .map(run -> passToFollowers(sql, run, withWork).map(run.more()))
                                .orElse(succeededFuture(false))))
        .onFailure(
            failure -> {
              if (!(failure instanceof Problem))
                log.error("Cannot relay the events of company {}", companyId, failure);
            })
        .onSuccess(
            more -> {
              withWork.forEach(Follower::send);
              if (more && behind.add(companyId)) task.nudge();
            });
  }

  private Future<?> passToFollowers(Sql sql, EventRows.EventRange run, List<Follower> withWork) {
    return Future.join(
        followers.stream()
            .map(
                follower ->
                    follower
                        .follow(sql, run)
                        .onSuccess(
                            any -> {
                              if (any) withWork.add(follower);
                            }))
            .toList());
  }
}
