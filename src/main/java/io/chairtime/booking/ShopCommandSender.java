package io.chairtime.booking;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.Query;
import io.chairtime.identity.Caller;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a caller may use a shop, and then sends their command to its shard or runs their
 * query on Postgres.
 */
final class ShopCommandSender {
  private final CommandDispatcher dispatcher;
  private final Database database;

  private final RateLimiter limits;

  ShopCommandSender(CommandDispatcher dispatcher, Database database, RateLimiter limits) {
    this.limits = limits;
    this.dispatcher = dispatcher;
    this.database = database;
  }

  <R> Future<R> toShop(Caller caller, long shopId, Command<R> command) {
    if (!isOpenTo(caller, shopId)) return failedFuture(Problem.notFound("shop"));
    // A read made on the way to a write must not use up the write's key.
    Caller sender = command instanceof Query ? caller.withoutRetry() : caller;
    RequestOrigin origin = sender.originIn(shopId);
    if (!isRateLimited(origin.reach(), command)) return dispatcher.send(shopId, origin, command);
    return countBooking(caller).compose(allowed -> dispatcher.send(shopId, origin, command));
  }

  /**
   * Sends a signed-in customer's new booking as a visitor's, so that it also counts against their
   * address. Nodes of every release understand that form.
   */
  Future<Appointment> bookFromAddress(
      Caller customer, AppointmentAccess.ByToken address, long shopId, Command.Book booking) {
    if (!AppointmentIds.isShop(shopId)) return failedFuture(Problem.notFound("shop"));
    return countBooking(customer)
        .compose(allowed -> database.read(sql -> ShopRows.find(sql, shopId)))
        .compose(
            shop ->
                dispatcher.send(
                    shopId, customer.originIn(shopId).visiting(shop, address), booking));
  }

  <R> Future<R> toOwnerOf(Caller caller, long id, String what, Command<R> command) {
    return asMissing(what, toShop(caller, AppointmentIds.shopOf(id), command));
  }

  /** Reads from Postgres, once it is sure that the shop is the caller's. */
  <R> Future<R> readIn(Caller caller, long shopId, Function<Sql, Future<R>> query) {
    if (!caller.reaches(shopId)) return failedFuture(Problem.notFound("shop"));
    return database.read(
        sql -> ShopRows.find(sql, caller.companyId(), shopId).compose(shop -> query.apply(sql)));
  }

  <R> Future<R> readAbout(Caller caller, long id, String what, Function<Sql, Future<R>> query) {
    return asMissing(what, readIn(caller, AppointmentIds.shopOf(id), query));
  }

  /** The shop named, or else all the caller's shops. Fails if there are more than {@code most}. */
  Future<List<Long>> shopsOf(Caller caller, @Nullable Long named, int most) {
    if (named != null) return succeededFuture(List.of(named));
    return database
        .read(
            sql ->
                ShopRows.list(
                    sql,
                    caller.companyId(),
                    caller.shopIds(),
                    caller.role() == Role.VISITOR,
                    new Page.Request(most, null)))
        .map(
            page -> {
              if (page.nextCursor() != null)
                throw Problem.invalid("shopId", "is required with more than " + most + " shops.");
              return page.map(Shop::id).items();
            });
  }

  static boolean isOpenTo(Caller caller, long shopId) {
    return caller.reaches(shopId) && AppointmentIds.isShop(shopId);
  }

  static void requireInShop(long shopId, @Nullable Long id, String field) {
    if (id != null && AppointmentIds.shopOf(id) != shopId)
      throw new Problem(Problem.Code.NOT_FOUND, field, "names nothing in this shop.");
  }

  private Future<?> countBooking(Caller caller) {
    return limits.takeExactly(
        RateLimitKind.PUBLIC_BOOKINGS, caller.companyId() + " " + caller.grant().reach());
  }

  /**
   * Whether the command counts against the limit on public bookings: it comes from the public, and
   * takes time permanently or causes messages to be sent.
   */
  private static boolean isRateLimited(@Nullable AppointmentAccess reach, Command<?> command) {
    return (reach instanceof AppointmentAccess.ByToken
            || reach instanceof AppointmentAccess.Only
            || reach instanceof AppointmentAccess.MadeWith)
        && (command instanceof Command.Submit
            || command instanceof Command.Book
            || command instanceof Command.Reschedule
            || command instanceof Command.JoinWaitlist);
  }

  /**
   * Makes another company's order or appointment give the same error as one that does not exist.
   */
  private static <R> Future<R> asMissing(String what, Future<R> answer) {
    return answer.recover(
        failure -> {
          boolean missing =
              failure instanceof Problem problem
                  && problem.code() == Problem.Code.NOT_FOUND
                  && problem.field() == null;
          return failedFuture(missing ? Problem.notFound(what) : failure);
        });
  }
}
