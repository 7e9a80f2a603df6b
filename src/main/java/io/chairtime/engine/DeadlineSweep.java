package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.SharedShardServices;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.DueShopOrAppointment;
import io.chairtime.store.booking.WaitlistRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls Postgres for work that no request triggers: cancelling bookings whose deadline has passed,
 * and serving waitlists. It reads Postgres so that it also covers shops that are not loaded. It
 * runs only on the engine's own context.
 */
final class DeadlineSweep {
  private static final Logger log = LoggerFactory.getLogger(DeadlineSweep.class);
  private static final int LAPSES_A_SWEEP = 1000;
  private static final int SWEEPS_BETWEEN_WAITLISTS = 10;

  private final SharedShardServices node;
  private final CommandDispatcher shards;
  private final LongPredicate isHere;
  private final Set<Long> underWay = new HashSet<>();
  private Future<?> reading = succeededFuture();
  private long sweeps;

  DeadlineSweep(SharedShardServices node, CommandDispatcher shards, LongPredicate isHere) {
    this.node = node;
    this.shards = shards;
    this.isHere = isHere;
  }

  void sweep(Instant now) {
    if (!reading.isComplete() || !node.database().isUp()) return;
    reading =
        read(
            sql -> AppointmentRows.lapsed(sql, now, LAPSES_A_SWEEP),
            due -> send(AppointmentIds.shopOf(due.id()), due, new Command.Lapse(due.id())));
    if (sweeps++ % SWEEPS_BETWEEN_WAITLISTS == 0)
      read(
          sql -> WaitlistRows.shopsWithQueues(sql, now),
          due -> send(due.id(), due, new Command.ServeWaitlist()));
  }

  private Future<?> read(
      Function<Sql, Future<List<DueShopOrAppointment>>> query,
      Consumer<DueShopOrAppointment> action) {
    return node.database()
        .read(query)
        .onSuccess(found -> found.forEach(action))
        .onFailure(DeadlineSweep::report);
  }

  private void send(long shopId, DueShopOrAppointment due, Command<?> command) {
    if (!isHere.test(shopId) || !underWay.add(due.id())) return;
    shards
        .send(shopId, RequestOrigin.system(due.companyId()), command)
        .onComplete(ended -> underWay.remove(due.id()))
        .onFailure(DeadlineSweep::report);
  }

  /** Logs an unexpected failure. The work is still due, so the next sweep tries it again. */
  static void report(Throwable failure) {
    if (!(failure instanceof Problem)) log.error("Cannot do what is due", failure);
  }
}
