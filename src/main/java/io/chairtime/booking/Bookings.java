package io.chairtime.booking;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.Command;
import io.chairtime.engine.Dispatcher;
import io.chairtime.identity.Caller;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Availability;
import io.chairtime.model.Contact;
import io.chairtime.model.DayOutlook;
import io.chairtime.model.Ids;
import io.chairtime.model.Minutes;
import io.chairtime.model.Order;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.chairtime.store.AppointmentList;
import io.chairtime.store.Database;
import io.chairtime.store.ShopRows;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a caller's request, and passes it to the shard of the shop that it concerns. */
public final class Bookings {
  private final Dispatcher shards;
  private final Database database;
  private final InstantSource clock;

  public Bookings(Dispatcher shards, Database database, InstantSource clock) {
    this.shards = shards;
    this.database = database;
    this.clock = clock;
  }

  public Future<ShopFront> shopFront(Caller caller, long shopId) {
    return toShop(caller.withoutRetry(), shopId, new Command.Describe());
  }

  /** Marks the starts that fit a length, which by default is one step of the shop's grid. */
  public Future<DayOutlook> day(
      Caller caller, long shopId, long stylistId, LocalDate date, @Nullable Integer minutes) {
    if (minutes != null) Require.range("durationMinutes", minutes, 1, Minutes.PER_DAY);
    return toShop(caller, shopId, new Command.ScanDay(stylistId, date, minutes));
  }

  /** With a {@code movingId}, finds new times for that appointment, which is not in its own way. */
  public Future<Availability> availability(
      Caller caller,
      long shopId,
      long serviceId,
      LocalDate from,
      LocalDate to,
      @Nullable Long stylistId,
      @Nullable Long movingId) {
    if (to.isBefore(from)) throw Problem.invalid("to", "must not be before from.");
    if (ChronoUnit.DAYS.between(from, to) >= Availability.MAX_DAYS) {
      throw Problem.invalid(
          "to", "must make a range of at most " + Availability.MAX_DAYS + " days.");
    }
    requireInShop(shopId, movingId, "appointmentId");
    return toShop(caller, shopId, new Command.ScanRange(serviceId, from, to, stylistId, movingId));
  }

  public Future<Order> openOrder(Caller caller, long shopId) {
    return toShop(caller, shopId, new Command.OpenOrder());
  }

  public Future<Appointment> hold(Caller caller, long shopId, Wish wish, @Nullable Long orderId) {
    requireInShop(shopId, orderId, "orderId");
    return toShop(caller, shopId, new Command.Hold(wish, orderId));
  }

  public Future<Appointment> release(Caller caller, long holdId) {
    return toOwnerOf(caller, holdId, "appointment", new Command.Release(holdId));
  }

  /** Books the holds named and releases the order's others. With none named, it books them all. */
  public Future<Order> submit(Caller caller, long orderId, Contact customer, List<Long> holdIds) {
    Require.atMost("holdIds", holdIds.size(), Order.MAX_HOLDS);
    return toOwnerOf(caller, orderId, "order", new Command.Submit(orderId, customer, holdIds));
  }

  public Future<Order> order(Caller caller, long id) {
    return toOwnerOf(caller, id, "order", new Command.FindOrder(id));
  }

  /** With no customer, it is a walk-in. */
  public Future<Appointment> book(
      Caller caller, long shopId, Wish wish, @Nullable Contact customer) {
    return toShop(caller, shopId, new Command.Book(wish, customer));
  }

  public Future<Appointment> reschedule(
      Caller caller, long id, Instant start, @Nullable Long stylistId, @Nullable Long serviceId) {
    return toOwnerOf(
        caller, id, "appointment", new Command.Reschedule(id, start, stylistId, serviceId));
  }

  /** Confirms, rejects, cancels or completes a booking, or marks it a no-show. */
  public Future<Appointment> step(Caller caller, long id, Status next) {
    if (next.isHold()) throw new IllegalArgumentException(next + " is not a step for a booking");
    return toOwnerOf(caller, id, "appointment", new Command.Step(id, next));
  }

  public Future<Appointment> appointment(Caller caller, long id) {
    return toOwnerOf(caller.withoutRetry(), id, "appointment", new Command.FindAppointment(id));
  }

  /** Read from Postgres, so a hold shows here only once it has been written behind. */
  public Future<Page<Appointment>> list(
      Caller caller, AppointmentFilter filter, Page.Request page) {
    return database.read(
        sql -> {
          Long shopId = filter.shopId();
          Future<?> allowed =
              shopId == null ? succeededFuture() : ShopRows.find(sql, caller.companyId(), shopId);
          return allowed.compose(
              shop -> AppointmentList.read(sql, caller.companyId(), filter, page, clock.instant()));
        });
  }

  private <R> Future<R> toShop(Caller caller, long shopId, Command<R> command) {
    if (!caller.reaches(shopId) || !Ids.isShop(shopId))
      return failedFuture(Problem.notFound("shop"));
    return shards.send(shopId, caller.originIn(shopId), command);
  }

  /** Another company's order or appointment reads just as one that does not exist. */
  private <R> Future<R> toOwnerOf(Caller caller, long id, String what, Command<R> command) {
    return toShop(caller, Ids.shopOf(id), command)
        .recover(
            failure -> {
              boolean missing =
                  failure instanceof Problem problem
                      && problem.code() == Problem.Code.NOT_FOUND
                      && problem.field() == null;
              return failedFuture(missing ? Problem.notFound(what) : failure);
            });
  }

  private static void requireInShop(long shopId, @Nullable Long id, String field) {
    if (id != null && Ids.shopOf(id) != shopId) {
      throw new Problem(Problem.Code.NOT_FOUND, field, "names nothing in this shop.");
    }
  }
}
