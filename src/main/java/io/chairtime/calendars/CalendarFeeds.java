package io.chairtime.calendars;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.AppointmentNameRows;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.Permission;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Resource;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.ResourceRows;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serves iCalendar files: a feed at a secret URL for each stylist or resource, and a file of one
 * booking for its customer.
 */
public final class CalendarFeeds {
  private static final Duration HISTORY = Duration.ofDays(30);
  private static final int MAX_EVENTS = 5000;

  private final Vertx vertx;
  private final CompanyEditTransactions edits;
  private final RateLimiter limits;
  private final ICalendarWriter files;
  private final Supplier<String> publicUrl;

  public CalendarFeeds(
      Vertx vertx,
      CompanyEditTransactions edits,
      RateLimiter limits,
      ICalendarWriter files,
      Supplier<String> publicUrl) {
    this.vertx = vertx;
    this.edits = edits;
    this.limits = limits;
    this.files = files;
    this.publicUrl = publicUrl;
  }

  /**
   * Gives the feed a new URL, and the old one stops working. An idempotent retry does not show the
   * URL again.
   */
  public Future<Optional<String>> publish(Caller caller, Resource.Kind kind, long id) {
    return edits.showingOnce(
        caller,
        Boolean.class,
        Secrets.generate("cal"),
        (edit, secret) ->
            set(caller, edit, kind, id, Secrets.hash(secret))
                .map(
                    done -> {
                      // A feed gives data out, so whoever publishes it must be allowed to read.
                      caller.require(CredentialScope.READ);
                      return done;
                    }),
        (done, secret) ->
            Optional.ofNullable(secret)
                .map(shown -> publicUrl.get() + "/calendars/" + shown + ".ics"));
  }

  public Future<Boolean> revoke(Caller caller, Resource.Kind kind, long id) {
    return edits.apply(caller, Boolean.class, edit -> set(caller, edit, kind, id, null));
  }

  public Future<String> feed(String fileName, ClientAddress from) {
    limits.take(RateLimitKind.PUBLIC, "calendars " + from.name());
    String hash = Secrets.hash(fileName.replaceFirst("\\.ics$", ""));
    Instant now = edits.now();
    return edits
        .read(
            sql ->
                ResourceRows.byCalendar(sql, hash)
                    .map(found -> found.orElseThrow(() -> Problem.notFound("calendar"))))
        .compose(
            resource -> {
              limits.take(RateLimitKind.CALENDAR, hash);
              return edits
                  .read(
                      sql ->
                          AppointmentRows.takingTimeOf(
                              sql, resource.id(), now.minus(HISTORY), MAX_EVENTS))
                  .compose(
                      appointments ->
                          write(
                              appointments,
                              directory -> files.feed(resource, appointments, directory, now)));
            });
  }

  public Future<String> fileOf(Appointment booking) {
    return write(List.of(booking), directory -> files.single(booking, directory, edits.now()));
  }

  private Future<String> write(
      List<Appointment> appointments, Function<AppointmentNameLookup, String> file) {
    return edits
        .read(sql -> AppointmentNameRows.read(sql, appointments, List.of()))
        .compose(directory -> vertx.executeBlocking(() -> file.apply(directory), false));
  }

  /**
   * Sets or clears a feed's secret. A feed has appointments from every shop, so only an owner or
   * the stylist themselves may do so.
   */
  private static Future<Boolean> set(
      Caller caller,
      CompanyEditTransactions.Edit edit,
      Resource.Kind kind,
      long id,
      @Nullable String hash) {
    if (!caller.has(Permission.MANAGE_COMPANY)
        && !new AppointmentAccess.WithStylist(id).equals(caller.grant().reach()))
      throw Problem.notFound(kind.noun());
    return ResourceRows.find(edit.sql, edit.companyId, kind, id)
        .compose(found -> ResourceRows.setCalendar(edit.sql, id, hash))
        .map(true);
  }
}
