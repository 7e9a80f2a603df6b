package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Arrangement;
import io.chairtime.model.Claim;
import io.chairtime.model.Contact;
import io.chairtime.model.Demand;
import io.chairtime.model.Order;
import io.chairtime.model.Origin;
import io.chairtime.model.Particulars;
import io.chairtime.model.Placement;
import io.chairtime.model.Planner;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.model.Refusal;
import io.chairtime.model.Remarks;
import io.chairtime.model.Series;
import io.chairtime.model.Shop;
import io.chairtime.model.WaitlistEntry;
import io.chairtime.model.Wish;
import io.chairtime.store.CatalogVersions.Version;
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
final class BookingDesk {
  /** A date of a series whose time has been taken. */
  private record Won(long id, Placement placement) {}

  private final LoadedShop shop;
  private final OnlineLimits onlineLimits;

  BookingDesk(LoadedShop shop) {
    this.shop = shop;
    this.onlineLimits = new OnlineLimits(shop);
  }

  /** A place on the waitlist becomes a reservation by itself, so it counts as a booking. */
  Future<WaitlistEntry> joinWaitlist(Origin origin, WaitlistEntry.Request request) {
    return onlineLimits.ifRoomFor(
        origin, request.customer(), 1, () -> shop.waitlist().join(origin, request));
  }

  Future<Appointment> book(Origin origin, Command.Book order) {
    Particulars said =
        particulars(Particulars.Source.ORDER, order.remarks(), order.customer() != null)
            .through(order.referral());
    Shop.Settings settings = shop.catalog().settings();
    if (origin.reach() instanceof Reach.MadeWith && !settings.online().open())
      throw Problem.notFound("shop");
    Arrangement terms = Objects.requireNonNullElse(order.terms(), Arrangement.USUAL);
    UnaryOperator<Appointment> booking =
        hold -> terms.book(hold, shop.catalog().settings(), order.customer(), said);
    return onlineLimits.ifRoomFor(
        origin, order.customer(), 1, () -> makeOne(origin, order.wish(), null, booking));
  }

  Future<Appointment> adopt(Origin origin, Command.Adopt order) {
    Particulars said =
        Particulars.of(Particulars.Source.ORDER, new Remarks(order.notes(), Map.of(), Map.of()));
    return makeOne(
        origin,
        order.wish(),
        null,
        hold -> order.terms().bookForGood(hold, shop.catalog().settings(), order.customer(), said));
  }

  Future<Appointment> reserve(Origin origin, Command.Reserve order) {
    Instant until = order.until();
    if (until != null && !until.isAfter(shop.node().now()))
      throw Problem.invalid("expiresAt", "must be in the future.");
    Particulars said =
        particulars(Particulars.Source.ORDER, order.remarks(), false).due(until, null);
    return makeOne(origin, order.wish(), null, hold -> hold.reserved(order.customer(), said));
  }

  /**
   * Claims a time, and commits what {@code as} makes of a hold on it, in the given order or as an
   * order of its own.
   */
  Future<Appointment> makeOne(
      Origin origin, Wish wish, @Nullable Long orderId, UnaryOperator<Appointment> as) {
    Instant now = shop.node().now();
    Version decidedOn = shop.catalogVersion();
    long id = shop.ids().take();
    long order = Objects.requireNonNullElse(orderId, id);
    return shop.assignment()
        .claimNew(id, wish, Claim.NEVER, now)
        .compose(
            placement ->
                commit(
                    origin,
                    decidedOn,
                    () ->
                        List.of(
                            as.apply(
                                Appointment.hold(id, order, placement, shop.zone(), now, now))),
                    stored -> stored.get(0),
                    () -> shop.days().free(Claim.lasting(id, placement.intervals()))));
  }

  /** Takes each date in turn, and commits those that it won together. */
  Future<Series> bookSeries(Origin origin, Command.BookSeries order) {
    Instant now = shop.node().now();
    Particulars said =
        particulars(Particulars.Source.SERIES, order.remarks(), order.customer() != null);
    Version decidedOn = shop.catalogVersion();
    Demand first =
        Demand.of(shop.catalog(), order.wish().choice(), order.wish().waived()).forClaim();
    long orderId = shop.ids().take();
    List<Won> won = new ArrayList<>();
    List<Series.Clash> clashes = new ArrayList<>();
    Runnable undo =
        () ->
            won.forEach(
                date -> shop.days().free(Claim.lasting(date.id, date.placement.intervals())));
    Future<Boolean> tried = succeededFuture(true);
    for (Instant start : order.pattern().starts(order.wish().start(), shop.zone())) {
      tried =
          tried.compose(
              earlier -> {
                boolean opens = won.isEmpty() && clashes.isEmpty();
                Demand demand =
                    opens ? first : first.following(won.isEmpty() ? null : won.get(0).placement);
                return claimDate(demand, start, now, won, clashes);
              });
    }
    return tried
        .onFailure(failure -> undo.run())
        .compose(
            all -> {
              // The first date alone answers to the horizon, so skipping it must not get round
              // that.
              boolean tooFar =
                  !clashes.isEmpty()
                      && clashes
                          .get(0)
                          .equals(new Series.Clash(order.wish().start(), Problem.Code.TOO_FAR));
              if (won.isEmpty()
                  || tooFar
                  || (!clashes.isEmpty() && !order.pattern().skipClashes())) {
                undo.run();
                return succeededFuture(new Series(shop.zone(), List.of(), clashes));
              }
              Supplier<List<Appointment>> bookings =
                  () ->
                      won.stream()
                          .map(
                              date ->
                                  Appointment.hold(
                                      date.id, orderId, date.placement, shop.zone(), now, now))
                          .map(
                              hold ->
                                  hold.booked(
                                      shop.catalog().settings(), order.customer(), said, now))
                          .toList();
              return commit(
                  origin,
                  decidedOn,
                  bookings,
                  stored -> new Series(shop.zone(), stored, clashes),
                  undo);
            });
  }

  Future<Order> submit(Origin origin, Command.Submit order) {
    Particulars said = particulars(Particulars.Source.ORDER, order.remarks(), true);
    return shop.turns()
        .take(
            order.orderId(),
            () ->
                shop.lookup()
                    .openBasket(origin, order.orderId())
                    // Holds that the caller was given and no one knows were lost with their node.
                    .recover(
                        failure ->
                            failedFuture(
                                Problem.is(failure, Problem.Code.NOT_FOUND)
                                        && !order.holdIds().isEmpty()
                                    ? Order.holdGone()
                                    : failure))
                    .compose(
                        basket -> {
                          List<Appointment> holds = chosen(basket, order.holdIds());
                          return onlineLimits.ifRoomFor(
                              origin,
                              order.customer(),
                              holds.size(),
                              () -> submit(origin, basket, order.customer(), said, holds));
                        }));
  }

  /**
   * Makes and stores bookings whose time has been claimed.
   *
   * @param undo gives that time back, and is run if they cannot be made or surely were not stored
   */
  private <R> Future<R> commit(
      Origin origin,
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
      Demand demand, Instant start, Instant now, List<Won> won, List<Series.Clash> clashes) {
    // Rising ids keep the order's appointments in the order of their dates.
    long id = shop.ids().takeNext();
    return succeededFuture()
        .compose(
            ready -> shop.assignment().claim(demand, start, Claim.nothing(id), Claim.NEVER, now))
        .map(placement -> won.add(new Won(id, placement)))
        .recover(
            failure -> {
              shop.ids().giveBack(id);
              if (!(failure instanceof Problem problem && Refusal.is(problem)))
                return failedFuture(failure);
              return succeededFuture(clashes.add(new Series.Clash(start, problem.code())));
            });
  }

  private Future<Order> submit(
      Origin origin, Basket basket, Contact customer, Particulars said, List<Appointment> holds) {
    Instant now = shop.node().now();
    Version decidedOn = shop.catalogVersion();
    // Time may have passed, and the catalogue changed, while the online limits were checked.
    if (!now.isBefore(basket.expiresAt())) throw Order.expired();
    if (!holds.stream().allMatch(hold -> shop.catalog().hasSeatsOf(hold.placement())))
      throw Order.holdGone();
    for (Appointment hold : holds) Planner.requireStillOffered(shop.catalog(), hold, now);
    List<Appointment> others =
        basket.holds().stream().filter(hold -> !holds.contains(hold)).toList();
    List<Appointment> bookings =
        holds.stream()
            .map(hold -> hold.booked(shop.catalog().settings(), customer, said, now))
            .toList();
    Runnable unpin = () -> holds.forEach(hold -> shop.days().settle(hold.claim(), hold.claim()));
    // The holds' own time is claimed again, for good, so that it cannot lapse during the commit.
    return shop.days()
        .claimAll(
            bookings.stream().map(Appointment::claim).toList(),
            holds.stream().map(Appointment::claim).toList(),
            now)
        .compose(
            pinned -> {
              if (pinned) return commit(origin, decidedOn, () -> bookings, Order::submitted, unpin);
              return failedFuture(
                  shop.node().now().isBefore(basket.expiresAt())
                      ? Refusal.SLOT_TAKEN.problem()
                      : Order.expired());
            })
        .map(
            order -> {
              shop.baskets().forget(basket);
              others.forEach(hold -> shop.days().free(hold.claim()));
              return order;
            });
  }

  private static List<Appointment> chosen(Basket basket, List<Long> holdIds) {
    List<Appointment> holds =
        basket.standing().filter(hold -> holdIds.isEmpty() || holdIds.contains(hold.id())).toList();
    if (holds.size() < Set.copyOf(holdIds).size()) throw Order.holdGone();
    if (holds.isEmpty())
      throw new Problem(Problem.Code.INVALID_TRANSITION, "The order has no holds to submit.");
    return holds;
  }

  /** An API that has no way to send remarks is not asked for the required ones. */
  private Particulars particulars(
      Particulars.Source source, @Nullable Remarks remarks, boolean complete) {
    if (remarks != null) shop.catalog().company().checkAnswers(remarks.customFields(), complete);
    return Particulars.of(source, Objects.requireNonNullElse(remarks, Remarks.NONE));
  }
}
