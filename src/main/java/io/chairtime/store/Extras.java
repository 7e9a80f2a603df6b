package io.chairtime.store;

import io.chairtime.model.Appointment;
import io.chairtime.model.Interval;
import io.chairtime.model.Particulars;
import io.chairtime.model.Placement;
import io.chairtime.model.Price;
import io.chairtime.model.Span;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an appointment that most do not have, as one JSON value that is then absent. A
 * stored format.
 */
record Extras(
    List<Long> resourceIds,
    boolean allDay,
    int quantity,
    BigDecimal tax,
    BigDecimal deposit,
    Particulars particulars) {
  private static final Extras NONE =
      new Extras(List.of(), false, 1, BigDecimal.ZERO, BigDecimal.ZERO, Particulars.NONE);

  static @Nullable String write(Appointment appointment) {
    Placement placement = appointment.placement();
    Price price = placement.price();
    Extras extras =
        new Extras(
            placement.resourceIds(),
            placement.allDay(),
            placement.quantity(),
            price.tax().signum() == 0 ? BigDecimal.ZERO : price.tax(),
            price.deposit().signum() == 0 ? BigDecimal.ZERO : price.deposit(),
            appointment.particulars());
    return extras.equals(NONE) ? null : Snapshots.toText(extras);
  }

  static Extras read(@Nullable String json) {
    return json == null ? NONE : Snapshots.fromText(json, Extras.class);
  }

  Placement around(
      long serviceId,
      List<Long> stylistIds,
      Span time,
      BigDecimal amount,
      Currency currency,
      List<Interval> intervals) {
    Price price = new Price(amount, currency, tax, deposit);
    return new Placement(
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
