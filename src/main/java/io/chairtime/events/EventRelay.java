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
 * Hands each company's events to the outboxes, once and in order: its cursor moves in the same
 * transaction. A booking's own commit therefore writes nothing for webhooks or messages.
 */
public final class EventRelay {
  private static final Logger log = LoggerFactory.getLogger(EventRelay.class);
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final int RUN = 500;

  /** For the events of nodes that died before they relayed them. */
  private static final int ROUNDS_BETWEEN_SWEEPS = 30;

  /** An outbox. */
  public interface Follower {
    /** Queues what a run of events calls for. True if there is now something to send. */
    Future<Boolean> follow(Sql sql, EventRows.Run run);

    /** For after that has committed. */
    void send();
  }

  private final Database database;
  private final List<Follower> followers;
  private final Set<Long> behind = ConcurrentHashMap.newKeySet();
  private final BackgroundTask routine;
  private long rounds;

  public EventRelay(Database database, ChangeSignal changeSignal, List<Follower> followers) {
    this.database = database;
    this.followers = followers;
    this.routine = new BackgroundTask("relay events", database, PAUSE, this::round);
    changeSignal.onOwnBeat(beat -> behind.addAll(beat.companyIds()));
  }

  public BackgroundTask routine() {
    return routine;
  }

  private Future<?> round() {
    Future<?> swept =
        rounds++ % ROUNDS_BETWEEN_SWEEPS == 0
            ? database.read(RelayRows::behind).onSuccess(behind::addAll)
            : succeededFuture();
    return swept.compose(
        known -> {
          Future<?> done = succeededFuture();
          for (long companyId : List.copyOf(behind))
            done = done.transform(previous -> relay(companyId));
          return done.otherwiseEmpty();
        });
  }

  /** One run, so that a busy company holds up no other. */
  private Future<?> relay(long companyId) {
    behind.remove(companyId);
    List<Follower> loaded = new ArrayList<>();
    return database
        .transaction(
            sql ->
                RelayRows.advance(sql, companyId, RUN)
                    .compose(
                        taken ->
                            taken
                                .map(run -> handOver(sql, run, loaded).map(run.more()))
                                .orElse(succeededFuture(false))))
        .onFailure(
            failure -> {
              if (!(failure instanceof Problem))
                log.error("Cannot relay the events of company {}", companyId, failure);
            })
        .onSuccess(
            more -> {
              loaded.forEach(Follower::send);
              if (more && behind.add(companyId)) routine.nudge();
            });
  }

  private Future<?> handOver(Sql sql, EventRows.Run run, List<Follower> loaded) {
    return Future.join(
        followers.stream()
            .map(
                follower ->
                    follower
                        .follow(sql, run)
                        .onSuccess(
                            any -> {
                              if (any) loaded.add(follower);
                            }))
            .toList());
  }
}
