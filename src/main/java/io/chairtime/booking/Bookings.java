package io.chairtime.booking;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.Query;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.appointment.OrderGuests;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.event.AppointmentRevision;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.RevisionRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds, books, changes and reads appointments for every API. It checks the caller's request, and
 * passes it to the shop's shard. Null notes mean that the calling API has no way to send them.
 */
public final class Bookings {
  private static final String APPOINTMENT = "appointment";

  private final CommandDispatcher engine;
  private final ShopCommandSender shops;
  private final BookingChanges changes;
  private final Database database;
  private final InstantSource clock;

  Bookings(
      CommandDispatcher engine, ShopCommandSender shops, Database database, InstantSource clock) {
    this.engine = engine;
    this.shops = shops;
    this.changes = new BookingChanges(shops);
    this.database = database;
    this.clock = clock;
  }

  public BookingChanges changes() {
    return changes;
  }

  public Future<Order> openOrder(Caller caller, long shopId) {
    return sendHold(caller, shopId, new Command.CreateOrder());
  }

  public Future<Appointment> hold(
      Caller caller, long shopId, RequestedSlot slotRequest, @Nullable Long orderId) {
    ShopCommandSender.requireInShop(shopId, orderId, "orderId");
    return sendHold(
        caller,
        shopId,
        new Command.Hold(ClaimPermissions.check(caller, slotRequest), orderId, null, null));
  }

  /**
   * Places a hold in its own order. The hold keeps the contact and notes for {@link #bookHold} to
   * use.
   */
  public Future<Appointment> holdFor(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable Contact prospect,
      BookingNotes notes) {
    ClaimPermissions.check(caller, notes);
    return sendHold(
        caller,
        shopId,
        new Command.Hold(ClaimPermissions.check(caller, slotRequest), null, prospect, notes));
  }

  /**
   * Books a hold or a reservation with the contact and notes that it was made with, changed by the
   * ones given here.
   */
  public Future<Appointment> bookHold(
      Caller caller, Appointment hold, @Nullable Contact customer, BookingNotes.Patch patch) {
    if (!hold.status().isHold()
        && hold.status() != AppointmentStatus.RESERVED
        && caller.retry() == null) throw Order.closed();
    if (hold.status() == AppointmentStatus.RESERVED)
      return accept(caller, hold.id(), customer, patch);
    Customer booked = hold.customer();
    Contact contact =
        customer != null
            ? customer
            : booked != null ? booked.contact() : hold.particulars().prospect();
    if (contact == null) throw Problem.invalid("customer", "is required.");
    // Staff may have put on the hold what this caller could not.
    ClaimPermissions.check(caller, patch.applyTo(BookingNotes.NONE));
    BookingNotes notes = patch.applyTo(hold.particulars().remarks());
    return shops
        .toOwnerOf(
            caller,
            hold.orderId(),
            "order",
            new Command.Submit(hold.orderId(), contact, List.of(hold.id()), notes, null, null))
        .map(order -> order.appointments().get(0));
  }

  /** Holds every step or none, and gives the whole order. */
  public Future<Order> holdVisit(
      Caller caller,
      long shopId,
      MultiServiceVisit visit,
      Instant start,
      Set<OverridableRule> waived,
      @Nullable Long orderId) {
    ShopCommandSender.requireInShop(shopId, orderId, "orderId");
    ClaimPermissions.requireMayWaive(caller, waived);
    return sendHold(
        caller,
        shopId,
        new Command.HoldVisit(ClaimPermissions.check(caller, visit), start, waived, orderId));
  }

  public Future<Appointment> release(Caller caller, long holdId) {
    return change(caller, holdId, new Command.Release(holdId));
  }

  /** Books the holds named and releases the order's others. With none named, it books them all. */
  public Future<Order> submit(
      Caller caller,
      long orderId,
      Contact customer,
      List<Long> holdIds,
      @Nullable BookingNotes notes) {
    return submit(caller, orderId, customer, holdIds, notes, null, null);
  }

  public Future<Order> submit(
      Caller caller,
      long orderId,
      @Nullable Contact customer,
      List<Long> holdIds,
      @Nullable BookingNotes notes,
      @Nullable OrderGuests guests,
      @Nullable AppointmentStatus status) {
    if (customer == null || status != null) caller.require(Permission.WORK_ON_BOOKINGS);
    Require.atMost("holdIds", holdIds.size(), Order.MAX_HOLDS);
    ClaimPermissions.check(caller, notes);
    return shops.toOwnerOf(
        caller,
        orderId,
        "order",
        new Command.Submit(orderId, customer, holdIds, notes, guests, status));
  }

  public Future<Order> order(Caller caller, long id) {
    return shops.toOwnerOf(caller, id, "order", new Query.FindOrder(id));
  }

  /** With no customer, it is a walk-in. */
  public Future<Appointment> book(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable Contact customer,
      @Nullable BookingNotes notes) {
    return book(caller, shopId, slotRequest, customer, notes, BookingTermOverrides.USUAL);
  }

  public Future<Appointment> book(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable Contact customer,
      @Nullable BookingNotes notes,
      BookingTermOverrides terms) {
    if (terms.status() != null || terms.price() != null)
      caller.require(Permission.WORK_ON_BOOKINGS);
    if (customer == null && !caller.role().isStaff())
      throw Problem.invalid("customer", "is required.");
    ClaimPermissions.check(caller, notes);
    return shops.toShop(
        caller,
        shopId,
        new Command.Book(
            ClaimPermissions.check(caller, slotRequest), customer, notes, null, terms));
  }

  /**
   * Imports a booking that was made elsewhere. It never lapses, and need not answer required custom
   * fields.
   */
  public Future<Appointment> adopt(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable Contact customer,
      @Nullable String notes,
      BookingTermOverrides terms) {
    caller.require(Permission.MANAGE_COMPANY);
    return shops.toShop(
        caller, shopId, new Command.ImportBooking(slotRequest, customer, notes, terms));
  }

  /** Books for the person who is signed in, under their account's name and email. */
  public Future<Appointment> bookOwn(
      Caller caller,
      AppointmentAccess.ByToken address,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable BookingNotes notes,
      boolean prepay) {
    Account own = caller.session().account();
    Contact contact =
        new Contact(
            Objects.requireNonNullElse(own.name(), own.email().replaceFirst("@.*", "")),
            own.email(),
            null);
    BookingTermOverrides terms = new BookingTermOverrides(null, null, prepay);
    if (caller.role().isStaff()) return book(caller, shopId, slotRequest, contact, notes, terms);
    ClaimPermissions.check(caller, notes);
    return shops.bookFromAddress(
        caller,
        address,
        shopId,
        new Command.Book(ClaimPermissions.check(caller, slotRequest), contact, notes, null, terms));
  }

  public Future<Appointment> bookReferred(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      Contact customer,
      @Nullable BookingNotes notes,
      Partner.Referral referral,
      boolean prepay) {
    return shops.toShop(
        caller,
        shopId,
        new Command.Book(
            ClaimPermissions.check(caller, slotRequest),
            customer,
            notes,
            referral,
            new BookingTermOverrides(null, null, prepay)));
  }

  /** With no {@code until}, the reservation lasts until it is accepted or cancelled. */
  public Future<Appointment> reserve(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable Contact customer,
      @Nullable BookingNotes notes,
      @Nullable Instant until) {
    Instant end = until == null ? null : until.truncatedTo(ChronoUnit.MILLIS);
    return shops.toShop(
        caller,
        shopId,
        new Command.Reserve(ClaimPermissions.check(caller, slotRequest), customer, notes, end));
  }

  /** Fails with {@link AppointmentSeries.Refused} if it books nothing. */
  public Future<AppointmentSeries> bookSeries(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      AppointmentSeries.Pattern pattern,
      @Nullable Contact customer,
      @Nullable BookingNotes notes,
      @Nullable AppointmentStatus status) {
    if (!EpochMinutes.isWhole(slotRequest.start())) throw SlotRefusal.OFF_GRID.problem();
    return shops
        .toShop(
            caller,
            shopId,
            new Command.BookSeries(
                ClaimPermissions.check(caller, slotRequest), pattern, customer, notes, status))
        .compose(
            series ->
                series.appointments().isEmpty()
                    ? failedFuture(new AppointmentSeries.Refused(series))
                    : succeededFuture(series));
  }

  /** The shop's cut-off applies to staff only if they say that they act for the customer. */
  public Future<Appointment> reschedule(
      Caller caller, long id, MoveRequest move, boolean byCustomer) {
    return changes.reschedule(caller, id, move, false, byCustomer);
  }

  /** With {@code following}, it also cancels the later appointments of the series, all or none. */
  public Future<Appointment> cancel(Caller caller, long id, boolean following, boolean byCustomer) {
    return changes.cancel(caller, id, null, following, byCustomer);
  }

  /** Confirms, rejects, cancels or completes a booking, or marks it a no-show. */
  public Future<Appointment> step(Caller caller, long id, AppointmentStatus next) {
    if (next.isHold()) throw new IllegalArgumentException(next + " is not a step for a booking");
    if (next == AppointmentStatus.CANCELLED) return cancel(caller, id, false, false);
    caller.require(Permission.WORK_ON_BOOKINGS);
    return change(caller, id, new Command.ChangeStatus(id, next));
  }

  public Future<Appointment> accept(
      Caller caller, long id, @Nullable Contact customer, BookingNotes.Patch notes) {
    ClaimPermissions.check(caller, notes);
    return change(caller, id, new Command.Accept(id, customer, notes));
  }

  public Future<Appointment> arrive(Caller caller, long id) {
    caller.require(Permission.WORK_ON_BOOKINGS);
    return change(caller, id, new Command.Arrive(id));
  }

  public Future<Appointment> markPaid(Caller caller, long id) {
    return changes.markPaid(caller, id, null);
  }

  /** Refunds an amount, or all that the shop has of the booking's money if that is null. */
  public Future<Appointment> refund(Caller caller, long id, @Nullable BigDecimal amount) {
    return change(caller, id, new Command.Refund(id, amount));
  }

  public Future<Appointment> retryRefund(Caller caller, long id) {
    return change(caller, id, new Command.RetryRefund(id));
  }

  public Future<Appointment> amend(
      Caller caller,
      long id,
      BookingNotes.Patch patch,
      BookingTermOverrides.@Nullable Quote price,
      @Nullable Contact customer) {
    caller.require(Permission.WORK_ON_BOOKINGS);
    // An order is submitted with notes of its own, which would replace a hold's.
    return appointment(caller, id)
        .compose(
            current -> {
              current.requireBooking();
              return change(caller, id, new Command.Amend(id, patch, price, customer));
            });
  }

  /**
   * Changes the notes of a booking or a hold, or gives it a customer. A hold keeps them for {@link
   * #bookHold} to use.
   */
  public Future<Appointment> annotate(
      Caller caller, long id, BookingNotes.Patch patch, @Nullable Contact customer) {
    caller.require(Permission.WORK_ON_BOOKINGS);
    return change(caller, id, new Command.Amend(id, patch, null, customer));
  }

  /** Cancels a booking, and then adds the caller's account of why to its metadata. */
  public Future<Appointment> cancelExplained(
      Caller caller, Appointment booking, Map<String, String> why) {
    long id = booking.id();
    if (why.isEmpty()) return cancel(caller, id, false, false);
    // Metadata that cannot be stored is refused before anything changes.
    ClaimPermissions.check(caller, withMetadata(booking, why).applyTo(BookingNotes.NONE));
    return cancel(caller, id, false, false)
        .compose(
            cancelled ->
                change(
                    caller.step("why"),
                    id,
                    new Command.Amend(id, withMetadata(cancelled, why), null, null)));
  }

  private static BookingNotes.Patch withMetadata(Appointment booking, Map<String, String> more) {
    Map<String, String> metadata = new LinkedHashMap<>(booking.particulars().remarks().metadata());
    metadata.putAll(more);
    return new BookingNotes.Patch(false, null, metadata, null);
  }

  /** Moves a booking to the trash, or deletes it. This ends the booking as a cancellation does. */
  public Future<Appointment> remove(Caller caller, long id, BookingDetails.Removal how) {
    return change(caller, id, new Command.Remove(id, how));
  }

  public Future<Appointment> appointment(Caller caller, long id) {
    return shops.toOwnerOf(caller, id, APPOINTMENT, new Query.FindAppointment(id));
  }

  /** Who changed a booking, and how. A hold has no history. */
  public Future<Page<AppointmentRevision>> history(Caller caller, long id, Page.Request page) {
    return shops.readAbout(
        caller,
        id,
        APPOINTMENT,
        sql ->
            AppointmentRows.find(sql, id)
                .compose(
                    found ->
                        RevisionRows.historyOf(
                            sql,
                            found
                                .filter(caller.originIn(AppointmentIds.shopOf(id))::reaches)
                                .orElseThrow(() -> Problem.notFound(APPOINTMENT)),
                            page)));
  }

  /** Read from Postgres, so a hold shows here only once it has been written behind. */
  public Future<Page<Appointment>> list(
      Caller caller, AppointmentFilter filter, Page.Request page) {
    if (filter.customerId() != null) caller.require(Permission.WORK_ON_BOOKINGS);
    Long shopId = filter.shopId();
    Set<Long> shopIds = shopId == null ? caller.shopIds() : Set.of(shopId);
    Function<Sql, Future<Page<Appointment>>> query =
        sql ->
            AppointmentListRows.read(
                sql,
                caller.originIn(AppointmentIds.UNKNOWN),
                shopIds,
                filter,
                page,
                clock.instant());
    return shopId == null || caller.role() == Role.CUSTOMER
        ? database.read(query)
        : shops.readIn(caller, shopId, query);
  }

  /** Holds have no rate limit of their own, so they go straight to the engine. */
  private <R> Future<R> sendHold(Caller caller, long shopId, Command<R> command) {
    if (!ShopCommandSender.isOpenTo(caller, shopId)) return failedFuture(Problem.notFound("shop"));
    return engine.send(shopId, caller.originIn(shopId), command);
  }

  private Future<Appointment> change(Caller caller, long id, Command<Appointment> command) {
    return shops.toOwnerOf(caller, id, APPOINTMENT, command);
  }
}
