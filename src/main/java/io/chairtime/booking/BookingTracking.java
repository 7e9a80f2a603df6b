package io.chairtime.booking;

import static java.util.Objects.requireNonNull;

import io.chairtime.identity.Caller;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDeadlineChecks;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ServiceRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds a booking's tracking link, and the summary that a customer sees through it. */
public final class BookingTracking {
  /** A booking, with the names needed to display it and what its customer can still do. */
  public record Summary(
      Appointment appointment,
      Shop shop,
      String serviceName,
      List<String> stylistNames,
      boolean canCancel,
      boolean canMove) {}

  private final Database database;
  private final InstantSource clock;
  private final SignedCodes codes;
  private final Supplier<String> publicUrl;

  public BookingTracking(
      Database database, InstantSource clock, SignedCodes codes, Supplier<String> publicUrl) {
    this.database = database;
    this.clock = clock;
    this.codes = codes;
    this.publicUrl = publicUrl;
  }

  /** The start of every link. */
  public String publicUrl() {
    return publicUrl.get();
  }

  /** Null for a hold, which has no tracking link. */
  public @Nullable String urlOf(Appointment appointment) {
    return appointment.status().isHold()
        ? null
        : publicUrl.get() + "/tracking/" + codes.of(SignedCodes.Kind.TRACKING, appointment.id());
  }

  /** The appointment whose tracking code the caller has shown. */
  public static long idOf(Caller caller) {
    return ((AppointmentAccess.Only) requireNonNull(caller.grant().reach())).appointmentId();
  }

  public Future<Summary> summary(Caller caller) {
    return database
        .read(sql -> AppointmentRows.find(sql, idOf(caller)))
        .compose(found -> summarise(found.orElseThrow(() -> Problem.notFound("appointment"))));
  }

  public Future<Summary> summarise(Appointment appointment) {
    AssignedSlot slot = appointment.placement();
    return database.read(
        sql -> {
          Future<Shop> shop = ShopRows.find(sql, appointment.shopId());
          Future<String> service = ServiceRows.nameOf(sql, slot.serviceId());
          Future<List<String>> stylists = ResourceRows.namesOf(sql, slot.stylistIds());
          return Future.all(shop, service, stylists)
              .map(
                  all -> {
                    BookingDeadlinePolicies policies = shop.result().settings().policies();
                    Instant now = clock.instant();
                    return new Summary(
                        appointment,
                        shop.result(),
                        service.result(),
                        stylists.result(),
                        new BookingDeadlineChecks(policies).letsCustomerCancel(appointment, now),
                        new BookingDeadlineChecks(policies).letsCustomerMove(appointment, now));
                  });
        });
  }
}
