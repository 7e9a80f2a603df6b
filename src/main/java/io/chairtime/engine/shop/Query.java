package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.FreeRanges;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.PriceQuote;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.SlotListing;
import io.chairtime.model.availability.StylistDaySlots;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.SeatInterval;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that changes nothing, and so can be repeated without a key. */
public sealed interface Query<R> extends Command<R> {
  /** Reads a hold or a booking. */
  record FindAppointment(long id) implements Query<Appointment> {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.lookup().appointment(origin, id);
    }

    @Override
    public Class<Appointment> answerType() {
      return Appointment.class;
    }
  }

  /** Reads an order. */
  record FindOrder(long id) implements Query<Order> {
    @Override
    public Future<Order> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.lookup().order(origin, id);
    }

    @Override
    public Class<Order> answerType() {
      return Order.class;
    }
  }

  /** Lists the grid steps of one resource's day, for a service of the given length. */
  record ScanDay(Resource.Kind kind, long resourceId, LocalDate date, @Nullable Integer minutes)
      implements Query<StylistDaySlots> {
    @Override
    public Future<StylistDaySlots> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.scans().day(origin, this);
    }

    @Override
    public Class<StylistDaySlots> answerType() {
      return StylistDaySlots.class;
    }
  }

  /**
   * Finds a service's bookable starts.
   *
   * @param movingId an appointment that is being rescheduled; its own time counts as free
   */
  record ScanRange(
      ServiceChoice choice, DateRange dates, Availability.Listing listing, @Nullable Long movingId)
      implements Query<Availability> {
    @Override
    public Future<Availability> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.scans().range(origin, this);
    }

    @Override
    public Class<Availability> answerType() {
      return Availability.class;
    }
  }

  /** Lists every start of a service, for each stylist, team or resource that could perform it. */
  record ScanSlots(ServiceChoice choice, DateRange dates, boolean withPast)
      implements Query<SlotListing> {
    @Override
    public Future<SlotListing> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.scans().table(origin, this);
    }

    @Override
    public Class<SlotListing> answerType() {
      return SlotListing.class;
    }
  }

  /**
   * Returns the slot that a claim would get, without taking it.
   *
   * @param wish the requested service and start
   * @param planned further time to treat as taken
   */
  record DryRun(RequestedSlot wish, List<SeatInterval> planned) implements Query<AssignedSlot> {
    @Override
    public Future<AssignedSlot> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.scans().dryRun(origin, this);
    }

    @Override
    public Class<AssignedSlot> answerType() {
      return AssignedSlot.class;
    }
  }

  /** Finds the free periods in which a service can be booked. */
  record ScanFreeRanges(ServiceChoice choice, DateRange dates) implements Query<FreeRanges> {
    @Override
    public Future<FreeRanges> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.scans().freeRanges(origin, this);
    }

    @Override
    public Class<FreeRanges> answerType() {
      return FreeRanges.class;
    }
  }

  /** Finds the starts of a visit. */
  record ScanVisits(MultiServiceVisit visit, DateRange dates)
      implements Query<MultiServiceVisit.Plans> {
    @Override
    public Future<MultiServiceVisit.Plans> runOn(LoadedShop shop, RequestOrigin origin) {
      return shop.scans().visits(origin, this);
    }

    @Override
    public Class<MultiServiceVisit.Plans> answerType() {
      return MultiServiceVisit.Plans.class;
    }
  }

  /**
   * Returns the shop's view of a date, or the openings of {@code choice} if that is given. It also
   * asks for a change signal at the shop's next change.
   */
  record WatchDay(LocalDate date, @Nullable ServiceChoice choice) implements Query<ShopDayView> {
    @Override
    public Future<ShopDayView> runOn(LoadedShop shop, RequestOrigin origin) {
      shop.watch();
      return shop.scans().dayView(origin, this);
    }

    @Override
    public Class<ShopDayView> answerType() {
      return ShopDayView.class;
    }
  }

  /** Prices services before their time is chosen. */
  record Quote(List<ServiceChoice> steps) implements Query<PriceQuote> {
    @Override
    public Future<PriceQuote> runOn(LoadedShop shop, RequestOrigin origin) {
      return succeededFuture(PriceQuote.of(shop.catalog().seenBy(origin), steps));
    }

    @Override
    public Class<PriceQuote> answerType() {
      return PriceQuote.class;
    }
  }

  /** Reads the shop's stylists, resources and services from memory. */
  record Describe() implements Query<ShopOverview> {
    @Override
    public Future<ShopOverview> runOn(LoadedShop shop, RequestOrigin origin) {
      return succeededFuture(shop.catalog().seenBy(origin).overview());
    }

    @Override
    public Class<ShopOverview> answerType() {
      return ShopOverview.class;
    }
  }
}
