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
    DetailedAppointmentLists listings) {
  public static SchedulingServices over(
      CommandDispatcher dispatcher, Database database, InstantSource clock, RateLimiter limits) {
    ShopCommandSender shops = new ShopCommandSender(dispatcher, database, limits);
    return new SchedulingServices(
        new AvailabilitySearches(shops),
        new Bookings(dispatcher, shops, database, clock),
        new Waitlists(shops, clock),
        new DetailedAppointmentLists(database, clock));
  }
}
