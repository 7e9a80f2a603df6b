package io.chairtime.booking;

import io.chairtime.engine.Dispatcher;
import io.chairtime.identity.RateLimits;
import io.chairtime.store.Database;
import java.time.InstantSource;

/** The application services for time and bookings. */
public record Scheduling(
    Searches searches, Bookings bookings, Waitlists waitlists, Registers registers) {
  public static Scheduling over(
      Dispatcher dispatcher, Database database, InstantSource clock, RateLimits limits) {
    Shards shards = new Shards(dispatcher, database, limits);
    return new Scheduling(
        new Searches(shards),
        new Bookings(dispatcher, shards, database, clock),
        new Waitlists(shards, clock),
        new Registers(database, clock));
  }
}
