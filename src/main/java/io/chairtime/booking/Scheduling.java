package io.chairtime.booking;

import io.chairtime.engine.Dispatcher;
import io.chairtime.store.Database;
import java.time.InstantSource;

/** The application services for time and bookings. */
public record Scheduling(Searches searches, Bookings bookings, Waitlists waitlists) {
  public static Scheduling over(Dispatcher shards, Database database, InstantSource clock) {
    return new Scheduling(
        new Searches(shards, database),
        new Bookings(shards, database, clock),
        new Waitlists(shards, database, clock));
  }
}
