package io.chairtime.cli.demo;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.cli.demo.SampleDay.Visit;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.DeskPayment;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Books the sample chain's days, and leaves some time free to try things on. What has begun gets a
 * status that fits the hour. Its methods block.
 */
final class SampleBookings {
  /** How full the busy shop is today, and on the following days. */
  private static final List<Integer> PERCENT_FULL = List.of(78, 50, 30, 20, 15, 10, 10, 10, 5, 5);

  private static final int QUIET_DAYS = 4;
  private static final int WAITING = 4;
  private static final List<String> NOTES =
      List.of(
          "Has a train to catch, so please start on time.",
          "Bringing a photo of what they would like.",
          "Wedding next week.",
          "Prefers a quiet appointment.",
          "Would like to talk about a change of style.",
          "May be five minutes late.");

  private final SchedulingServices scheduling;
  private final Bookings bookings;
  private final Caller owner;
  private final long now;

  SampleBookings(SchedulingServices scheduling, Caller owner, Instant now) {
    this.scheduling = scheduling;
    this.bookings = scheduling.bookings();
    this.owner = owner.quietly();
    this.now = EpochMinutes.floor(now);
  }

  /** Also gives today's regulars their earlier visits. */
  void openBusyShop(long shopId) {
    ShopOverview shop = scheduling.searches().overview(owner, shopId).await();
    List<Visit> today = fillBusyShop(shop);
    List<Visit> earlier = new ArrayList<>(plan(shop, -1, 15, 70));
    for (Visit visit : today) {
      int number = SampleCustomers.ALL.indexOf(visit.customer());
      if (number >= SampleCustomers.REGULARS) continue;
      int times = number == 0 ? 4 : number % 10 == 1 ? 2 : 1;
      for (int i = 1; i <= times; i++)
        earlier.add(
            visit.weeksEarlier(i * (number % 3 == 2 ? 6 : 4), shop.shop().settings().timeZone()));
    }
    book(shopId, earlier).await();
  }

  /** Returns today's new visits. */
  private List<Visit> fillBusyShop(ShopOverview shop) {
    long shopId = shop.shop().id();
    List<List<Visit>> days = new ArrayList<>();
    List<Future<?>> booked = new ArrayList<>();
    for (int day = 0; day < PERCENT_FULL.size(); day++) {
      List<Visit> visits = plan(shop, day, PERCENT_FULL.get(day), day == 0 ? 8 : 70);
      booked.add(book(shopId, visits));
      days.add(visits);
    }
    Future.all(booked).await();
    fillWaitlist(shopId, days.get(1));
    return days.get(0);
  }

  void fillQuietShop(long shopId) {
    ShopOverview shop = scheduling.searches().overview(owner, shopId).await();
    List<Future<?>> booked = new ArrayList<>();
    for (int day = 0; day < QUIET_DAYS; day++) booked.add(book(shopId, plan(shop, day, 25, 100)));
    Future.all(booked).await();
  }

  /** Also ends the sample customers' visits whose time has passed since the last start. */
  void refillBusyShop(long shopId) {
    AppointmentFilter begun =
        new AppointmentFilter(
            shopId,
            null,
            null,
            null,
            null,
            new AppointmentFilter.At(EpochMinutes.toInstant(now)),
            Set.of(AppointmentStatus.REQUESTED, AppointmentStatus.CONFIRMED),
            false);
    List<Future<?>> ended = new ArrayList<>();
    Page.Request page = new Page.Request(200, null);
    do {
      Page<Appointment> found = bookings.list(owner, begun, page).await();
      for (Appointment booking : found.items())
        if (booking.customer() != null
            && SampleCustomers.ALL.contains(booking.customer().contact()))
          ended.add(unlessRefused(catchUp(booking, ended.size())));
      page = new Page.Request(page.limit(), found.nextCursor());
    } while (page.cursor() != null);
    Future.all(ended).await();
    fillBusyShop(scheduling.searches().overview(owner, shopId).await());
  }

  private List<Visit> plan(ShopOverview shop, int daysAhead, int percentFull, int percentNew) {
    LocalDate date =
        LocalDate.ofInstant(EpochMinutes.toInstant(now), shop.shop().settings().timeZone())
            .plusDays(daysAhead);
    ShopDayView day = scheduling.searches().watch(owner, shop.shop().id(), date, null).await();
    long seed = 31L * shop.stylists().size() + daysAhead;
    return SampleDay.plan(shop, day, percentFull, percentNew, seed).stream()
        .sorted(Comparator.comparingLong(Visit::start))
        .toList();
  }

  private Future<?> book(long shopId, List<Visit> visits) {
    List<Future<?>> booked = new ArrayList<>();
    for (Visit visit : visits) {
      int turn = booked.size();
      boolean request = visit.start() > now + 60 && turn % 40 == 17;
      Set<OverridableRule> waived =
          visit.start() <= now + 5 ? Set.of(OverridableRule.PAST) : Set.of();
      booked.add(
          unlessRefused(
              bookings
                  .adopt(
                      owner,
                      shopId,
                      new RequestedSlot(
                          choiceOf(visit), EpochMinutes.toInstant(visit.start()), waived),
                      visit.customer(),
                      turn % 9 == 4 ? NOTES.get(turn / 9 % NOTES.size()) : null,
                      new BookingTermOverrides(
                          request ? AppointmentStatus.REQUESTED : AppointmentStatus.CONFIRMED,
                          null,
                          false))
                  .compose(booking -> catchUp(booking, turn))));
    }
    return Future.all(booked);
  }

  /** Takes the steps that the desk would have taken by now. */
  private Future<Appointment> catchUp(Appointment booking, int turn) {
    MinuteRange time = booking.placement().span();
    long id = booking.id();
    if (time.from() > now) return succeededFuture(booking);
    if (booking.status() == AppointmentStatus.REQUESTED)
      return bookings
          .step(owner, id, AppointmentStatus.CONFIRMED)
          .compose(confirmed -> catchUp(confirmed, turn));
    if (time.to() > now) return bookings.arrive(owner, id);
    if (turn % 30 == 2) return bookings.step(owner, id, AppointmentStatus.NO_SHOW);
    return bookings
        .step(owner, id, AppointmentStatus.COMPLETED)
        .compose(done -> bookings.changes().markPaid(owner, id, paymentFor(booking, turn)));
  }

  private static DeskPayment paymentFor(Appointment booking, int turn) {
    BigDecimal tip =
        booking.placement().price().amount().divide(BigDecimal.valueOf(6), 0, RoundingMode.UP);
    return new DeskPayment(
        turn % 4 == 0 ? DeskPayment.Method.CASH : DeskPayment.Method.CARD,
        turn % 3 == 0 ? null : tip.setScale(2));
  }

  /** Each waits for a time that someone else has, so that a cancellation leads to an offer. */
  private void fillWaitlist(long shopId, List<Visit> taken) {
    List<Visit> wanted =
        taken.stream()
            .filter(visit -> visit.end() - visit.start() >= 45)
            .filter(visit -> visit.service().terms().timing().processing().isEmpty())
            .toList();
    for (int i = 0; i < Math.min(WAITING, wanted.size()); i++) {
      Visit visit = wanted.get(i * wanted.size() / Math.min(WAITING, wanted.size()));
      int namesake = SampleCustomers.ALL.indexOf(visit.customer());
      Contact customer = SampleCustomers.ALL.get((namesake + 20) % SampleCustomers.ALL.size());
      WaitlistEntry.Request request =
          new WaitlistEntry.Request(
              choiceOf(visit),
              EpochMinutes.toInstant(visit.start() - 30),
              EpochMinutes.toInstant(visit.end()),
              customer);
      unlessRefused(scheduling.waitlists().join(owner, shopId, request)).await();
    }
  }

  private static ServiceChoice choiceOf(Visit visit) {
    return new ServiceChoice(visit.service().serviceId(), visit.stylistId());
  }

  /** People change the demo's data, and that must not keep it from starting again. */
  private static Future<?> unlessRefused(Future<?> change) {
    return change.transform(
        result ->
            result.succeeded() || result.cause() instanceof Problem
                ? succeededFuture()
                : failedFuture(result.cause()));
  }
}
