package io.chairtime.engine.shop;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Customer;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerRows;
import io.vertx.core.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a barred customer from booking, unless staff or the company's own server do it for them.
 */
final class BarredCustomerCheck {
  private BarredCustomerCheck() {}

  static <R> Future<R> unlessBarred(
      LoadedShop shop,
      RequestOrigin origin,
      @Nullable Contact contact,
      Supplier<Future<R>> command) {
    if (contact == null || isStaff(origin)) return command.get();
    CustomerLookup lookup =
        CustomerLookup.of(origin.companyId(), shop.lease().shopId(), shop.country(), contact);
    return shop.node()
        .database()
        .read(sql -> CustomerRows.match(sql, lookup))
        .compose(match -> match.isBarred() ? failedFuture(refusal()) : command.get());
  }

  /** For accepting a reservation, which is for its own customer or else for the one given. */
  static <R> Future<R> unlessBarred(
      LoadedShop shop, RequestOrigin origin, Command.Accept accept, Supplier<Future<R>> command) {
    if (isStaff(origin)) return command.get();
    return shop.lookup()
        .appointment(origin, accept.id())
        .compose(
            reservation -> {
              Customer own = reservation.customer();
              Contact contact =
                  own == null ? accept.customer() : own.contact().ofCustomer(own.id());
              return unlessBarred(shop, origin, contact, command);
            });
  }

  private static boolean isStaff(RequestOrigin origin) {
    return origin.reach() == null || origin.reach() instanceof AppointmentAccess.WithStylist;
  }

  /** Anyone can type anyone's phone or email, so it gives no reason. */
  private static Problem refusal() {
    return Problem.forbidden("This cannot be booked online. Please contact the shop.");
  }
}
