package io.chairtime.compat.matchengine;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDeadlineChecks;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.StatusTimes;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;

/** Writes a booking in MatchEngine's JSON format. */
final class BookingJson {
  /** The field, and the key under which a booking's metadata keeps it. */
  static final String PARTICIPANTS = "participant_count";

  private BookingJson() {}

  static JsonObject of(
      Appointment booking, AppointmentNameLookup directory, StatusTimes statusTimes, Instant now) {
    AssignedSlot placement = booking.placement();
    Price price = placement.price();
    Shop.Settings venue = directory.shopOf(booking).settings();
    BookingNotes notes = booking.particulars().remarks();
    long resourceId = placement.leadIds().get(0);
    String participants = notes.metadata().getOrDefault(PARTICIPANTS, "");
    return new JsonObject()
        .put("id", MatchEngineFormats.uuid(booking.id()))
        .put(
            "reference_code",
            "BK-"
                + DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT)
                    .format(EpochMinutes.toInstant(placement.start()).atZone(booking.zone()))
                + "-"
                + "%04X".formatted(booking.id() & 0xffff))
        .put("resource", resourceId)
        .put("resource_name", directory.resource(resourceId).details().name())
        .put("venue_name", venue.name())
        .put("venue_address", Objects.toString(venue.profile().address(), ""))
        .put("start_datetime", TextValueFormats.write(placement.start(), booking.zone()))
        .put("end_datetime", TextValueFormats.write(placement.end(), booking.zone()))
        .put("duration_minutes", placement.minutes())
        .put(
            PARTICIPANTS,
            participants.matches("[0-9]{1,9}")
                ? Integer.parseInt(participants)
                : placement.quantity())
        .put("price_per_unit", price.perHour(placement.minutes()).toPlainString())
        .put("pricing_unit", "hour")
        .put("total_price", price.amount().toPlainString())
        .put("currency", price.currency().getCurrencyCode())
        .put("status", BookingStatuses.of(booking))
        .put(
            "can_cancel",
            new BookingDeadlineChecks(venue.policies()).letsCustomerCancel(booking, now))
        .put("is_upcoming", booking.isUpcoming(now))
        .put("notes", Objects.toString(notes.notes(), ""))
        .put("confirmed_at", TextValueFormats.writeUtc(statusTimes.confirmedAt()))
        .put("paid_at", TextValueFormats.writeUtc(booking.particulars().paidAt()))
        .put("cancelled_at", TextValueFormats.writeUtc(statusTimes.cancelledAt()))
        .put("created_at", TextValueFormats.writeUtc(booking.createdAt()))
        .put("updated_at", TextValueFormats.writeUtc(statusTimes.updatedAt()));
  }
}
