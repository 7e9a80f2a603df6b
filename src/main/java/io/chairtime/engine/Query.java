package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.Dates;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.DaySheet;
import io.chairtime.model.FreeRanges;
import io.chairtime.model.Interval;
import io.chairtime.model.Order;
import io.chairtime.model.Origin;
import io.chairtime.model.Placement;
import io.chairtime.model.Resource;
import io.chairtime.model.ShopFront;
import io.chairtime.model.SlotTable;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that changes nothing, and so can be repeated without a key. */
public sealed interface Query<R> extends Command<R> {
  /** Reads a hold or a booking. */
  record FindAppointment(long id) implements Query<Appointment> {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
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
    public Future<Order> runOn(LoadedShop shop, Origin origin) {
      return shop.lookup().order(origin, id);
    }

    @Override
    public Class<Order> answerType() {
      return Order.class;
    }
  }

  /** Lays out one resource's day for a service of some length. */
  record ScanDay(Resource.Kind kind, long resourceId, LocalDate date, @Nullable Integer minutes)
      implements Query<DayOutlook> {
    @Override
    public Future<DayOutlook> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().day(this);
    }

    @Override
    public Class<DayOutlook> answerType() {
      return DayOutlook.class;
    }
  }

  /**
   * Finds a service's bookable starts.
   *
   * @param movingId an appointment to find new times for, which is not in its own way
   */
  record ScanRange(
      Choice choice, Dates dates, Availability.Listing listing, @Nullable Long movingId)
      implements Query<Availability> {
    @Override
    public Future<Availability> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().range(origin, this);
    }

    @Override
    public Class<Availability> answerType() {
      return Availability.class;
    }
  }

  /** Lists every start of a service for each who could lead it. */
  record ScanSlots(Choice choice, Dates dates, boolean withPast) implements Query<SlotTable> {
    @Override
    public Future<SlotTable> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().table(this);
    }

    @Override
    public Class<SlotTable> answerType() {
      return SlotTable.class;
    }
  }

  /** Where a claim would go, if the {@code planned} time were taken too. It takes nothing. */
  record Rehearse(Wish wish, List<Interval> planned) implements Query<Placement> {
    @Override
    public Future<Placement> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().rehearse(this);
    }

    @Override
    public Class<Placement> answerType() {
      return Placement.class;
    }
  }

  /** Finds the stretches in which a service can be had. */
  record ScanFreeRanges(Choice choice, Dates dates) implements Query<FreeRanges> {
    @Override
    public Future<FreeRanges> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().freeRanges(this);
    }

    @Override
    public Class<FreeRanges> answerType() {
      return FreeRanges.class;
    }
  }

  /** Finds the starts of a visit. */
  record ScanVisits(Visit visit, Dates dates) implements Query<Visit.Plans> {
    @Override
    public Future<Visit.Plans> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().visits(this);
    }

    @Override
    public Class<Visit.Plans> answerType() {
      return Visit.Plans.class;
    }
  }

  /**
   * Lays out a date, with the openings of a choice if there is one, and asks for word of the next
   * change.
   */
  record Watch(LocalDate date, @Nullable Choice choice) implements Query<DaySheet> {
    @Override
    public Future<DaySheet> runOn(LoadedShop shop, Origin origin) {
      shop.watch();
      return shop.scans().sheet(this);
    }

    @Override
    public Class<DaySheet> answerType() {
      return DaySheet.class;
    }
  }

  /** Reads the shop's team and menu from memory. */
  record Describe() implements Query<ShopFront> {
    @Override
    public Future<ShopFront> runOn(LoadedShop shop, Origin origin) {
      return succeededFuture(shop.catalog().front());
    }

    @Override
    public Class<ShopFront> answerType() {
      return ShopFront.class;
    }
  }
}
