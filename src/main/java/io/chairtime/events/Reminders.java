package io.chairtime.events;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Event;
import io.chairtime.model.Minutes;
import io.chairtime.store.Database;
import io.chairtime.store.Pulse;
import io.chairtime.store.ReminderRows;
import io.chairtime.store.Routine;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the event of each reminder when it is due. One node does so for each. */
public final class Reminders {
  private static final int BATCH = 500;

  private final InstantSource clock;
  private final Database database;
  private final Pulse pulse;
  private final Routine routine;
  private long doneMinute;

  public Reminders(InstantSource clock, Database database, Pulse pulse) {
    this.clock = clock;
    this.database = database;
    this.pulse = pulse;
    this.routine = new Routine("find reminders", database, Duration.ofMillis(500), this::round);
  }

  public Routine routine() {
    return routine;
  }

  private Future<?> round() {
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    if (Minutes.floor(now) == doneMinute) return succeededFuture();
    return database
        .transaction(sql -> ReminderRows.remind(sql, now, BATCH))
        .onSuccess(
            round -> {
              List<Event> events = round.events();
              if (!events.isEmpty())
                pulse.eventsCommitted(
                    events.stream().map(Event::companyId).collect(Collectors.toSet()));
              if (round.more()) routine.nudge();
              else doneMinute = Minutes.floor(now);
            });
  }
}
