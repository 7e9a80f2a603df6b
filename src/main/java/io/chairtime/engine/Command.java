package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Availability;
import io.chairtime.model.Claim;
import io.chairtime.model.Contact;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.Order;
import io.chairtime.model.Origin;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something for a shop's shard to do. Plain data, so that it can travel. */
public sealed interface Command<R> {
  /** For the shard to call. */
  Future<R> runOn(LoadedShop shop, Origin origin);

  /** The type in which the answer is stored and sent. */
  Class<R> answerType();

  /** Marks a command that changes nothing, and so can be repeated without a key. */
  interface Reading {}

  /** A command that answers with an appointment. */
  sealed interface ForAppointment extends Command<Appointment> {
    @Override
    default Class<Appointment> answerType() {
      return Appointment.class;
    }
  }

  /** A command that answers with an order. */
  sealed interface ForOrder extends Command<Order> {
    @Override
    default Class<Order> answerType() {
      return Order.class;
    }
  }

  /** Holds a time, in the given order or a new one. */
  record Hold(Wish wish, @Nullable Long orderId) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
      return shop.holds().place(origin, wish, orderId);
    }
  }

  /** Gives a hold's time back. */
  record Release(long holdId) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
      return shop.holds().release(origin, holdId);
    }
  }

  /** Opens an order with no holds yet. */
  record OpenOrder() implements ForOrder {
    @Override
    public Future<Order> runOn(LoadedShop shop, Origin origin) {
      return shop.holds().openOrder(origin);
    }
  }

  /** Books an order's holds: those named, or with none named all of them. */
  record Submit(long orderId, Contact customer, List<Long> holdIds) implements ForOrder {
    @Override
    public Future<Order> runOn(LoadedShop shop, Origin origin) {
      return shop.bookings().submit(origin, orderId, customer, holdIds);
    }
  }

  /** Books a time with no hold before it. */
  record Book(Wish wish, @Nullable Contact customer) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
      return shop.bookings().book(origin, wish, customer);
    }
  }

  /** Moves a booking. What is not named stays as it is. */
  record Reschedule(long id, Instant start, @Nullable Long stylistId, @Nullable Long serviceId)
      implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
      return shop.bookings().reschedule(origin, this);
    }
  }

  /** Takes a booking one step on in its lifecycle. */
  record Step(long id, Status next) implements ForAppointment {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
      return shop.bookings().step(origin, id, next);
    }
  }

  /** Reads a hold or a booking. */
  record FindAppointment(long id) implements ForAppointment, Reading {
    @Override
    public Future<Appointment> runOn(LoadedShop shop, Origin origin) {
      return shop.lookup().appointment(id);
    }
  }

  /** Reads an order. */
  record FindOrder(long id) implements ForOrder, Reading {
    @Override
    public Future<Order> runOn(LoadedShop shop, Origin origin) {
      return shop.lookup().order(id);
    }
  }

  /** Lays out one stylist's day for a service of some length. */
  record ScanDay(long stylistId, LocalDate date, @Nullable Integer minutes)
      implements Command<DayOutlook>, Reading {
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
   * Finds a service's bookable starts on a range of dates, both ends included.
   *
   * @param movingId an appointment to find new times for, which is not in its own way
   */
  record ScanRange(
      long serviceId,
      LocalDate from,
      LocalDate to,
      @Nullable Long stylistId,
      @Nullable Long movingId)
      implements Command<Availability>, Reading {
    @Override
    public Future<Availability> runOn(LoadedShop shop, Origin origin) {
      return shop.scans().range(this);
    }

    @Override
    public Class<Availability> answerType() {
      return Availability.class;
    }
  }

  /** Reads the shop's team and menu from memory. */
  record Describe() implements Command<ShopFront>, Reading {
    @Override
    public Future<ShopFront> runOn(LoadedShop shop, Origin origin) {
      return succeededFuture(shop.catalog().front());
    }

    @Override
    public Class<ShopFront> answerType() {
      return ShopFront.class;
    }
  }

  /** Reports a commit in another shop that changes the time of a stylist who works in both. */
  record Mirror(Claim before, Claim after) implements Command<Boolean> {
    @Override
    public Future<Boolean> runOn(LoadedShop shop, Origin origin) {
      shop.days().settle(before.on(shop.catalog()::employs), after.on(shop.catalog()::employs));
      return succeededFuture(true);
    }

    @Override
    public Class<Boolean> answerType() {
      return Boolean.class;
    }
  }
}
