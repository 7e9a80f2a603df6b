package io.chairtime.events;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.event.Event;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A background task that writes an event for each reminder when it is due. Every node runs it, but
 * only one writes any given reminder.
 */
public final class ReminderScheduler {
  private static final int BATCH = 500;

  private final InstantSource clock;
  private final Database database;
  private final ChangeSignal changeSignal;
  private final BackgroundTask task;
  private long doneMinute;

  public ReminderScheduler(InstantSource clock, Database database, ChangeSignal changeSignal) {
    this.clock = clock;
    this.database = database;
    this.changeSignal = changeSignal;
    this.task = new BackgroundTask("find reminders", database, Duration.ofMillis(500), this::round);
  }

  public BackgroundTask task() {
    return task;
  }

  private Future<?> round() {
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    if (EpochMinutes.floor(now) == doneMinute) return succeededFuture();
    return database
        .transaction(sql -> ReminderRows.remind(sql, now, BATCH))
        .onSuccess(
            round -> {
              List<Event> events = round.events();
              if (!events.isEmpty())
                changeSignal.eventsCommitted(
                    events.stream().map(Event::companyId).collect(Collectors.toSet()));
              if (round.more()) task.nudge();
              else doneMinute = EpochMinutes.floor(now);
            });
  }
}
