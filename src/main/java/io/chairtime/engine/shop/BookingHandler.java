package io.chairtime.engine.shop;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.appointment.OrderGuests;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.availability.Planner;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ResolvedServiceChoice;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.Claim;
import io.chairtime.store.catalog.CatalogVersions.Version;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes bookings: directly, as a reservation, as a series, or from an order's holds. */
final class BookingHandler {
  /** A date of a series whose time has been claimed. */
  private record ClaimedDate(long id, AssignedSlot placement) {}

  private final LoadedShop shop;
  private final OnlineBookingLimits onlineLimits;

  BookingHandler(LoadedShop shop) {
    this.shop = shop;
    this.onlineLimits = new OnlineBookingLimits(shop);
  }

  /**
   * A waitlist entry turns into a reservation automatically, so it counts against the online
   * limits.
   */
  Future<WaitlistEntry> joinWaitlist(RequestOrigin origin, WaitlistEntry.Request request) {
    return onlineLimits.ifRoomFor(
        origin, request.customer(), 1, () -> shop.waitlist().join(origin, request));
  }

  Future<Appointment> book(RequestOrigin origin, Command.Book command) {
    BookingDetails details =
        newDetails(BookingDetails.Source.ORDER, command.remarks(), command.customer() != null)
            .through(command.referral());
    Shop.Settings settings = shop.catalog().settings();
    if (origin.reach() instanceof AppointmentAccess.MadeWith && !settings.online().open())
      throw Problem.notFound("shop");
    BookingTermOverrides terms =
        Objects.requireNonNullElse(command.terms(), BookingTermOverrides.USUAL);
    UnaryOperator<Appointment> booking =
        hold -> terms.book(hold, shop.catalog().settings(), command.customer(), details);
    return onlineLimits.ifRoomFor(
        origin,
        command.customer(),
        1,
        () -> makeOne(origin, shop.catalog().seenBy(origin), command.wish(), null, booking));
  }

  Future<Appointment> adopt(RequestOrigin origin, Command.ImportBooking command) {
    BookingDetails details =
        BookingDetails.of(
            BookingDetails.Source.ORDER, new BookingNotes(command.notes(), Map.of(), Map.of()));
    return makeOne(
        origin,
        shop.catalog(),
        command.wish(),
        null,
        hold ->
            command
                .terms()
                .bookWithoutDeadlines(
                    hold, shop.catalog().settings(), command.customer(), details));
  }

  Future<Appointment> reserve(RequestOrigin origin, Command.Reserve command) {
    Instant until = command.until();
    if (until != null && !until.isAfter(shop.node().now()))
      throw Problem.invalid("expiresAt", "must be in the future.");
    BookingDetails details =
        newDetails(BookingDetails.Source.ORDER, command.remarks(), false).due(until, null);
    return makeOne(
        origin,
        shop.catalog().seenBy(origin),
        command.wish(),
        null,
        hold -> hold.reserved(command.customer(), details));
  }

  /**
   * Claims a time, builds a hold on it, converts the hold with {@code toBooking} and commits the
   * result. If {@code orderId} is null, the booking gets an order of its own.
   */
  Future<Appointment> makeOne(
      RequestOrigin origin,
      ShopCatalog catalog,
      RequestedSlot slotRequest,
      @Nullable Long orderId,
      UnaryOperator<Appointment> toBooking) {
    Instant now = shop.node().now();
    Version decidedOn = shop.catalogVersion();
    long id = shop.ids().take();
    long order = Objects.requireNonNullElse(orderId, id);
    return shop.claimer()
        .claimNew(catalog, id, slotRequest, Claim.NEVER, now)
        .compose(
            placement ->
                commit(
                    origin,
                    decidedOn,
                    () ->
                        List.of(
                            toBooking.apply(
                                Appointment.hold(id, order, placement, shop.zone(), now, now))),
                    stored -> stored.get(0),
                    () -> shop.days().free(Claim.lasting(id, placement.intervals()))));
  }

  /** Claims the dates one after another, and then commits all the claimed dates together. */
  Future<AppointmentSeries> bookSeries(RequestOrigin origin, Command.BookSeries command) {
    Instant now = shop.node().now();
    BookingDetails details =
        newDetails(BookingDetails.Source.SERIES, command.remarks(), command.customer() != null);
    BookingTermOverrides terms = BookingTermOverrides.ofStatus(command.status());
    Version decidedOn = shop.catalogVersion();
    ResolvedServiceChoice first =
        ResolvedServiceChoice.of(
                shop.catalog().seenBy(origin), command.wish().choice(), command.wish().waived())
            .forClaim();
    long orderId = shop.ids().take();
    List<ClaimedDate> claimed = new ArrayList<>();
    List<AppointmentSeries.Clash> clashes = new ArrayList<>();
    Runnable undo =
        () ->
            claimed.forEach(
                date -> shop.days().free(Claim.lasting(date.id, date.placement.intervals())));
    Future<Boolean> tried = succeededFuture(true);
    for (Instant start : command.pattern().starts(command.wish().start(), shop.zone())) {
      tried =
          tried.compose(
              earlier -> {
                boolean isFirstDate = claimed.isEmpty() && clashes.isEmpty();
                ResolvedServiceChoice resolved =
                    isFirstDate
                        ? first
                        : first.following(claimed.isEmpty() ? null : claimed.get(0).placement);
                return claimDate(resolved, start, now, claimed, clashes);
              });
    }
    return tried
        .onFailure(failure -> undo.run())
        .compose(
            all -> {
              // Only the first date is checked against the horizon, so skipping it must not avoid
              // that check.
              boolean tooFar =
                  !clashes.isEmpty()
                      && clashes
                          .get(0)
                          .equals(
                              new AppointmentSeries.Clash(
                                  command.wish().start(), Problem.Code.TOO_FAR));
              if (claimed.isEmpty()
                  || tooFar
                  || (!clashes.isEmpty() && !command.pattern().skipClashes())) {
                undo.run();
                return succeededFuture(new AppointmentSeries(shop.zone(), List.of(), clashes));
              }
              Supplier<List<Appointment>> bookings =
                  () ->
                      claimed.stream()
                          .map(
                              date ->
                                  Appointment.hold(
                                      date.id, orderId, date.placement, shop.zone(), now, now))
                          .map(
                              hold ->
                                  terms.book(
                                      hold, shop.catalog().settings(), command.customer(), details))
                          .toList();
              return commit(
                  origin,
                  decidedOn,
                  bookings,
                  stored -> new AppointmentSeries(shop.zone(), stored, clashes),
                  undo);
            });
  }

  Future<Order> submit(RequestOrigin origin, Command.Submit command) {
    BookingDetails details =
        newDetails(BookingDetails.Source.ORDER, command.remarks(), command.customer() != null);
    return shop.queues()
        .run(
            command.orderId(),
            () ->
                shop.lookup()
                    .requireOpenOrder(origin, command.orderId())
                    // If the caller has hold ids but the order is unknown, the holds were lost with
                    // their node.
                    .recover(
                        failure ->
                            failedFuture(
                                Problem.is(failure, Problem.Code.NOT_FOUND)
                                        && !command.holdIds().isEmpty()
                                    ? Order.holdGone()
                                    : failure))
                    .compose(
                        openOrder -> {
                          List<Appointment> holds = chosen(openOrder, command.holdIds());
                          OrderGuests guests =
                              Objects.requireNonNullElse(command.guests(), OrderGuests.NONE);
                          guests.requireAmong(holds);
                          if (origin.reach() instanceof AppointmentAccess.ByToken)
                            guests.requireNoOneTwice(
                                holds, Objects.requireNonNull(command.customer()));
                          Function<Appointment, BookingDetails> detailsOf =
                              hold ->
                                  details.withNotes(
                                      details.remarks().forGuest(guests.nameFor(hold)));
                          return onlineLimits.ifRoomFor(
                              origin,
                              command.customer(),
                              holds.size(),
                              () -> submit(origin, openOrder, command, detailsOf, holds));
                        }));
  }

  /**
   * Builds and stores bookings whose time has been claimed.
   *
   * @param undo frees that time; it runs if the bookings cannot be built or were certainly not
   *     stored
   */
  private <R> Future<R> commit(
      RequestOrigin origin,
      Version decidedOn,
      Supplier<List<Appointment>> bookings,
      Function<List<Appointment>, R> answer,
      Runnable undo) {
    try {
      return shop.commits().create(origin, decidedOn, bookings.get(), answer, undo);
    } catch (RuntimeException notSent) {
      undo.run();
      return failedFuture(notSent);
    }
  }

  private Future<Boolean> claimDate(
      ResolvedServiceChoice resolved,
      Instant start,
      Instant now,
      List<ClaimedDate> claimed,
      List<AppointmentSeries.Clash> clashes) {
    // Rising ids keep the order's appointments in the order of their dates.
    long id = shop.ids().takeNext();
    return succeededFuture()
        .compose(
            ready -> shop.claimer().claim(resolved, start, Claim.nothing(id), Claim.NEVER, now))
        .map(placement -> claimed.add(new ClaimedDate(id, placement)))
        .recover(
            failure -> {
              shop.ids().giveBack(id);
              if (!(failure instanceof Problem problem && SlotRefusal.is(problem)))
                return failedFuture(failure);
              return succeededFuture(
                  clashes.add(new AppointmentSeries.Clash(start, problem.code())));
            });
  }

  private Future<Order> submit(
      RequestOrigin origin,
      OpenOrder openOrder,
      Command.Submit command,
      Function<Appointment, BookingDetails> detailsOf,
      List<Appointment> holds) {
    Instant now = shop.node().now();
    Version decidedOn = shop.catalogVersion();
    // Time may have passed, and the catalogue changed, while the online limits were checked.
    if (!now.isBefore(openOrder.expiresAt())) throw Order.expired();
    if (!holds.stream().allMatch(hold -> shop.catalog().hasSeatsOf(hold.placement())))
      throw Order.holdGone();
    for (Appointment hold : holds)
      Planner.requireStillOffered(shop.catalog().seenBy(origin), hold, now);
    List<Appointment> others =
        openOrder.holds().stream().filter(hold -> !holds.contains(hold)).toList();
    BookingTermOverrides terms = BookingTermOverrides.ofStatus(command.status());
    List<Appointment> bookings =
        holds.stream()
            .map(
                hold ->
                    terms.book(
                        hold,
                        shop.catalog().settings(),
                        command.customer(),
                        detailsOf.apply(hold),
                        now))
            .toList();
    Runnable unpin = () -> holds.forEach(hold -> shop.days().settle(hold.claim(), hold.claim()));
    // Claim the holds' time again with no expiry, so that it cannot expire during the commit.
    return shop.days()
        .claimAll(
            bookings.stream().map(Appointment::claim).toList(),
            holds.stream().map(Appointment::claim).toList(),
            now)
        .compose(
            pinned -> {
              if (pinned) return commit(origin, decidedOn, () -> bookings, Order::submitted, unpin);
              return failedFuture(
                  shop.node().now().isBefore(openOrder.expiresAt())
                      ? SlotRefusal.SLOT_TAKEN.problem()
                      : Order.expired());
            })
        .map(
            order -> {
              shop.openOrders().forget(openOrder);
              others.forEach(hold -> shop.days().free(hold.claim()));
              return order;
            });
  }

  private static List<Appointment> chosen(OpenOrder openOrder, List<Long> holdIds) {
    List<Appointment> holds =
        openOrder
            .activeHolds()
            .filter(hold -> holdIds.isEmpty() || holdIds.contains(hold.id()))
            .toList();
    if (holds.size() < Set.copyOf(holdIds).size()) throw Order.holdGone();
    if (holds.isEmpty())
      throw new Problem(Problem.Code.INVALID_TRANSITION, "The order has no holds to submit.");
    return holds;
  }

  /**
   * Validates the custom field answers and builds a new booking's details. Null notes mean that the
   * API has no way to send answers, so required fields are not enforced.
   */
  private BookingDetails newDetails(
      BookingDetails.Source source, @Nullable BookingNotes notes, boolean complete) {
    if (notes != null) shop.catalog().company().checkAnswers(notes.customFields(), complete);
    return BookingDetails.of(source, Objects.requireNonNullElse(notes, BookingNotes.NONE));
  }
}
