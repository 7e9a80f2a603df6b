package io.chairtime.store.booking;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.sql.StoredJson;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optional parts of an appointment, stored as one JSON value. Most appointments have none of
 * them, and then the value is null. This is a stored format.
 */
public record AppointmentExtras(
    List<Long> resourceIds,
    boolean allDay,
    int quantity,
    BigDecimal tax,
    BigDecimal deposit,
    BookingDetails particulars) {
  private static final AppointmentExtras NONE =
      new AppointmentExtras(
          List.of(), false, 1, BigDecimal.ZERO, BigDecimal.ZERO, BookingDetails.NONE);

  public static @Nullable String write(Appointment appointment) {
    AssignedSlot slot = appointment.placement();
    Price price = slot.price();
    AppointmentExtras extras =
        new AppointmentExtras(
            slot.resourceIds(),
            slot.allDay(),
            slot.quantity(),
            price.tax().signum() == 0 ? BigDecimal.ZERO : price.tax(),
            price.deposit().signum() == 0 ? BigDecimal.ZERO : price.deposit(),
            appointment.particulars());
    return extras.equals(NONE) ? null : StoredJson.toText(extras);
  }

  public static AppointmentExtras read(@Nullable String json) {
    return json == null ? NONE : StoredJson.fromText(json, AppointmentExtras.class);
  }

  public AssignedSlot around(
      long serviceId,
      List<Long> stylistIds,
      MinuteRange time,
      BigDecimal amount,
      Currency currency,
      List<SeatInterval> intervals) {
    Price price = new Price(amount, currency, tax, deposit);
    return new AssignedSlot(
        serviceId,
        stylistIds,
        resourceIds,
        time.from(),
        (int) time.minutes(),
        allDay,
        quantity,
        price,
        intervals);
  }
}
