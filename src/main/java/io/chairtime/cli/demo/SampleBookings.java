package io.chairtime.cli.demo;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.SchedulingServices;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Books about half of the sample chain's coming days, and leaves the rest free to try things on.
 * Its methods block.
 */
final class SampleBookings {
  private static final int DAYS = 10;
  private static final List<String> NAMES =
      List.of(
          "Ada", "Ben", "Carla", "Dev", "Elif", "Femi", "Greta", "Hugo", "Ines", "Jun", "Kofi",
          "Lena");

  private final SchedulingServices scheduling;
  private final Caller owner;
  private final SplittableRandom random = new SplittableRandom(1);
  private final AtomicInteger bookingsMade = new AtomicInteger();

  SampleBookings(SchedulingServices scheduling, Caller owner) {
    this.scheduling = scheduling;
    this.owner = owner.quietly();
  }

  void fill(long shopId) {
    ShopOverview overview = scheduling.searches().overview(owner, shopId).await();
    LocalDate today = LocalDate.now(overview.shop().settings().timeZone());
    List<Future<?>> booked = new ArrayList<>();
    for (ShopService shopService : overview.offers()) {
      Availability free =
          scheduling
              .searches()
              .availability(
                  owner,
                  shopId,
                  new ServiceChoice(shopService.serviceId(), null),
                  new DateRange(today, today.plusDays(DAYS)),
                  Availability.Listing.BY_TIME,
                  null)
              .await();
      for (Availability.Opening opening : free.openings())
        if (random.nextInt(7) == 0)
          booked.add(
              book(
                  shopId,
                  new RequestedSlot(
                      shopService.serviceId(), EpochMinutes.toInstant(opening.start()), null)));
    }
    Future.all(booked).await();
  }

  /** Marks every tenth booking as paid, and refunds half the price of a third of those. */
  private Future<Appointment> paySome(Appointment booking) {
    Price price = booking.placement().price();
    int turn = bookingsMade.incrementAndGet();
    if (turn % 10 != 0 || price.amount().signum() == 0) return succeededFuture(booking);
    Future<Appointment> paid = scheduling.bookings().markPaid(owner, booking.id());
    if (turn % 3 != 0) return paid;
    BigDecimal half = Price.round(price.amount().multiply(new BigDecimal("0.5")), price.currency());
    return paid.compose(done -> scheduling.bookings().refund(owner, booking.id(), half));
  }

  /** Books one time. Some of the chosen times overlap, so a refusal as taken is ignored. */
  private Future<?> book(long shopId, RequestedSlot slotRequest) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    Contact customer =
        new Contact(name + " Example", name.toLowerCase(Locale.ROOT) + "@example.com", null);
    AppointmentStatus status =
        random.nextInt(10) == 0 ? AppointmentStatus.REQUESTED : AppointmentStatus.CONFIRMED;
    return scheduling
        .bookings()
        .adopt(
            owner,
            shopId,
            slotRequest,
            customer,
            null,
            new BookingTermOverrides(status, null, false))
        .compose(this::paySome)
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.SLOT_TAKEN)
                    ? succeededFuture()
                    : failedFuture(failure));
  }
}
