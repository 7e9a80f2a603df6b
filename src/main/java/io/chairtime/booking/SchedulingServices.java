package io.chairtime.booking;

import io.chairtime.engine.CommandDispatcher;
import io.chairtime.identity.RateLimiter;
import io.chairtime.store.sql.Database;
import java.time.InstantSource;

/** The application services for availability, bookings and waitlists. */
public record SchedulingServices(
    AvailabilitySearches searches,
    Bookings bookings,
    Waitlists waitlists,
    AppointmentListings listings) {
  public static SchedulingServices over(
      CommandDispatcher dispatcher, Database database, InstantSource clock, RateLimiter limits) {
    ShopAccess shards = new ShopAccess(dispatcher, database, limits);
    return new SchedulingServices(
        new AvailabilitySearches(shards),
        new Bookings(dispatcher, shards, database, clock),
        new Waitlists(shards, clock),
        new AppointmentListings(database, clock));
  }
}
