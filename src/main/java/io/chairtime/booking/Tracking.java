package io.chairtime.booking;

import io.chairtime.identity.TrackingCodes;
import io.chairtime.model.Appointment;
import io.chairtime.model.Problem;
import io.chairtime.store.AppointmentRows;
import io.chairtime.store.Database;
import io.chairtime.store.ServiceRows;
import io.chairtime.store.ShopRows;
import io.vertx.core.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a customer sees through the link that comes with their booking. */
public final class Tracking {
  /** A booking, and the names that make it readable. */
  public record Summary(Appointment appointment, String shopName, String serviceName) {}

  private final Database database;
  private final TrackingCodes codes;
  private final Supplier<String> publicUrl;

  public Tracking(Database database, TrackingCodes codes, Supplier<String> publicUrl) {
    this.database = database;
    this.codes = codes;
    this.publicUrl = publicUrl;
  }

  /** None for a hold. */
  public @Nullable String urlOf(Appointment appointment) {
    return appointment.status().isHold()
        ? null
        : publicUrl.get() + "/tracking/" + codes.codeFor(appointment.id());
  }

  public Future<Summary> summary(String code) {
    long id = codes.appointmentOf(code).orElseThrow(() -> Problem.notFound("appointment"));
    return database.read(
        sql ->
            AppointmentRows.find(sql, id)
                .map(found -> found.orElseThrow(() -> Problem.notFound("appointment")))
                .compose(
                    appointment ->
                        ShopRows.find(sql, appointment.shopId())
                            .compose(
                                shop ->
                                    ServiceRows.nameOf(sql, appointment.placement().serviceId())
                                        .map(
                                            service ->
                                                new Summary(
                                                    appointment,
                                                    shop.settings().name(),
                                                    service)))));
  }
}
