package io.chairtime.compat.woo;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.Bookings;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns one WooCommerce request to create, update or delete an appointment into calls to {@link
 * Bookings}.
 */
final class AppointmentWrites {
  /** WooCommerce lets staff book at any minute, for any length. */
  private static final Set<OverridableRule> WAIVED =
      Set.of(OverridableRule.GRID, OverridableRule.LENGTH, OverridableRule.GAPS);

  private final ApplicationServices backend;
  private final Bookings bookings;
  private final ShopFromPath.Site site;
  private final Caller caller;
  private final JsonFields body;

  AppointmentWrites(
      ApplicationServices backend, ShopFromPath.Site site, Caller caller, JsonFields body) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.site = site;
    this.caller = caller;
    this.body = body;
  }

  static Future<Appointment> find(
      ApplicationServices backend, ShopFromPath.Site site, long id, int statusIfUnknown) {
    Problem unknown =
        WooApi.refusal(
            Problem.Code.NOT_FOUND,
            statusIfUnknown,
            "woocommerce_rest_wc_appointment_invalid_id",
            "Invalid ID.");
    if (AppointmentIds.shopOf(id) != site.id()) return failedFuture(unknown);
    return backend
        .scheduling()
        .bookings()
        .appointment(site.caller(), id)
        .recover(
            failure ->
                failedFuture(Problem.is(failure, Problem.Code.NOT_FOUND) ? unknown : failure));
  }

  Future<Appointment> create() {
    String status = body.or("status", JsonTypes.TEXT, "unpaid");
    if (!WooStatuses.FOR_UPDATE.contains(status) && !status.matches("complete|in-cart"))
      throw WooStatuses.invalid("Invalid appointment status.");
    long productId = body.required("product_id", LenientTypes.ID);
    ShopService product =
        site.overview()
            .offer(productId)
            .orElseThrow(() -> Problem.invalid("product_id", "names no product."));
    List<Long> staffIds = staffIds();
    int quantity = body.or("qty", LenientTypes.INTEGER, 1);
    Require.range("qty", quantity, 1, Resource.MAX_CAPACITY);
    // If the staff take one appointment at a time, qty is the size of the party, not a number of
    // seats.
    boolean seated =
        (staffIds.isEmpty() ? product.leadIds() : staffIds)
            .stream()
                .anyMatch(
                    id ->
                        site.overview()
                            .member(id)
                            .filter(member -> member.details().capacity() > 1)
                            .isPresent());

    ServiceTiming timing =
        (staffIds.size() == 1 ? product.termsWith(staffIds.get(0)) : product.terms()).timing();
    Instant end = time("end");
    Instant given = time("start");
    if (given == null && end == null) throw Problem.invalid("start", "is required.");
    Instant start =
        given != null ? given : requireNonNull(end).minusSeconds(60L * timing.durationMinutes());
    requireDayFits(timing.allDay(), start, end);
    RequestedSlot slotRequest =
        new RequestedSlot(
            site.overview()
                .choose(
                    productId,
                    staffIds,
                    timing.allDay() || end == null ? null : minutes(start, end),
                    seated ? quantity : 1),
            start,
            WAIVED);

    Map<String, String> metadata = tagged(WooMetadata.changed(Map.of(), body), status);
    if (!seated && quantity > 1) metadata.put(WooMetadata.PARTY, Integer.toString(quantity));
    if (status.equals("in-cart")) return addToCart(slotRequest, metadata);
    AppointmentStatus first =
        status.matches("unpaid|pending-confirmation|cancelled")
            ? AppointmentStatus.REQUESTED
            : AppointmentStatus.CONFIRMED;
    BookingTermOverrides terms = new BookingTermOverrides(first, cost(), false);
    BookingNotes notes = new BookingNotes(null, metadata, Map.of());
    String presence = presence();
    return customer()
        .compose(
            customer ->
                bookings.book(caller, site.id(), slotRequest, customer.orElse(null), notes, terms))
        .compose(made -> changeStatus(made, status))
        .compose(made -> setPresence(made, presence));
  }

  /** A hold always has the listed price, so a cart can be given no other. */
  private Future<Appointment> addToCart(RequestedSlot slotRequest, Map<String, String> metadata) {
    String presence = presence();
    if (presence != null && !presence.equals("expected"))
      throw Problem.invalid("customer_status", "must be expected in a cart.");
    BookingTermOverrides.Quote cost = cost();
    BookingNotes notes = new BookingNotes(null, withCartCustomer(metadata), Map.of());
    return customer()
        .compose(
            customer ->
                bookings.holdFor(caller, site.id(), slotRequest, customer.orElse(null), notes))
        .compose(
            hold ->
                isRepriced(hold, cost)
                    ? bookings
                        .release(caller.step("undo"), hold.id())
                        .transform(released -> failedFuture(cartCost()))
                    : succeededFuture(hold));
  }

  Future<Appointment> update(long id) {
    String status = body.optional("status", JsonTypes.TEXT);
    String presence = presence();
    return find(backend, site, id, 400)
        .compose(
            current -> {
              if (status != null && !status.equals(WooStatuses.of(current)))
                requireReachable(current, status);
              if (body.or("qty", LenientTypes.INTEGER, (int) WooMetadata.quantityOf(current))
                  != WooMetadata.quantityOf(current))
                throw Problem.invalid("qty", "cannot be changed.");
              Map<String, String> metadata =
                  WooMetadata.changed(current.particulars().remarks().metadata(), body);
              if (current.status().isHold()) withCartCustomer(metadata);
              BookingNotes.Patch patch =
                  new BookingNotes.Patch(
                      false, null, status == null ? metadata : tagged(metadata, status), null);

              BookingTermOverrides.Quote cost = cost();
              return newCustomer(current)
                  .compose(
                      customer ->
                          move(current)
                              .compose(
                                  moved ->
                                      amend(current, moved, patch, cost, customer.orElse(null))));
            })
        .compose(
            changed -> status == null ? succeededFuture(changed) : changeStatus(changed, status))
        .compose(changed -> setPresence(changed, presence));
  }

  Future<Appointment> delete(long id, boolean force) {
    return find(backend, site, id, 404)
        .compose(
            current -> {
              if (current.status().isHold()) return bookings.release(caller, id);
              if (force)
                return bookings.remove(caller, id, BookingDetails.Removal.DELETED).map(current);
              if (current.particulars().removal() != null)
                throw WooApi.refusal(
                    Problem.Code.INVALID_TRANSITION,
                    410,
                    "woocommerce_rest_already_trashed",
                    "The appointment has already been deleted.");
              return bookings.remove(caller, id, BookingDetails.Removal.TRASHED);
            });
  }

  /** Refuses a status that the appointment cannot reach. It runs before anything is changed. */
  private static void requireReachable(Appointment current, String status) {
    if (!WooStatuses.FOR_UPDATE.contains(status))
      throw WooStatuses.invalid("Invalid appointment status.");
    boolean backwards =
        status.matches("unpaid|pending-confirmation")
            && (!current.status().awaitsConfirmation() || WooStatuses.of(current).equals("paid"));
    boolean paidLate =
        status.equals("paid") && !current.status().isHold() && current.status().takesTime();
    if (backwards || (!current.status().isPending() && !paidLate))
      throw WooStatuses.invalid(
          "An appointment that is " + WooStatuses.of(current) + " cannot become " + status + ".");
  }

  private Future<Appointment> move(Appointment current) {
    AssignedSlot now = current.placement();
    Instant start = Objects.requireNonNullElse(time("start"), EpochMinutes.toInstant(now.start()));
    Instant end = time("end");
    long productId = body.or("product_id", LenientTypes.ID, now.serviceId());
    List<Long> staffIds = staffIds();
    boolean allDay =
        productId == now.serviceId()
            ? now.allDay()
            : site.overview()
                .offer(productId)
                .filter(to -> to.terms().timing().allDay())
                .isPresent();
    Boolean askedAllDay = body.optional("all_day", LenientTypes.BOOLEAN);
    if (productId == now.serviceId() && allDay && Boolean.FALSE.equals(askedAllDay))
      throw allDayDiffers();
    // A value that is only sent back says nothing about a new product.
    if (productId == now.serviceId() || !now.allDay()) requireDayFits(allDay, start, end);
    Integer minutes = end == null || now.allDay() ? null : minutes(start, end);
    boolean stays =
        start.equals(EpochMinutes.toInstant(now.start()))
            && productId == now.serviceId()
            && (minutes == null || minutes == now.minutes())
            && (staffIds.isEmpty() || Set.copyOf(staffIds).equals(Set.copyOf(now.leadIds())));
    return stays
        ? succeededFuture(current)
        : bookings.reschedule(
            caller.step("move"),
            current.id(),
            MoveRequest.to(start, site.overview().choose(productId, staffIds, minutes, 1), WAIVED),
            false);
  }

  /** Writes only if something differs, since a client may send back everything that it read. */
  private Future<Appointment> amend(
      Appointment read,
      Appointment moved,
      BookingNotes.Patch patch,
      BookingTermOverrides.@Nullable Quote cost,
      @Nullable Contact customer) {
    boolean repriced = isRepriced(read, cost);
    if (!repriced
        && customer == null
        && moved.particulars().remarks().metadata().equals(patch.metadata()))
      return succeededFuture(moved);
    if (!repriced) return bookings.annotate(caller.step("amend"), moved.id(), patch, customer);
    if (moved.status().isHold()) throw cartCost();
    return bookings.amend(caller.step("amend"), moved.id(), patch, cost, customer);
  }

  private boolean isRepriced(Appointment appointment, BookingTermOverrides.@Nullable Quote cost) {
    return cost != null
        && !cost.matches(appointment.placement().price(), site.overview().shop().settings());
  }

  /** Only the product decides whether an appointment takes all day, and then it takes one day. */
  private void requireDayFits(boolean allDay, Instant start, @Nullable Instant end) {
    if (!allDay && body.or("all_day", LenientTypes.BOOLEAN, false)) throw allDayDiffers();
    if (allDay && end != null && end.isAfter(start.atZone(site.zone()).plusDays(1).toInstant()))
      throw Problem.invalid("end", "must be within the day, for a product that takes all day.");
  }

  private Map<String, String> withCartCustomer(Map<String, String> metadata) {
    if (customerId() != 0) metadata.put(WooMetadata.CART_CUSTOMER, Long.toString(customerId()));
    return metadata;
  }

  private Future<Appointment> changeStatus(Appointment current, String status) {
    if (status.equals(WooStatuses.of(current))) return succeededFuture(current);
    return switch (status) {
      case "paid" -> bookings.markPaid(caller.step("pay"), current.id());
      case "cancelled" ->
          bookings.step(caller.step("end"), current.id(), AppointmentStatus.CANCELLED);
      case "complete" ->
          bookings.step(caller.step("end"), current.id(), AppointmentStatus.COMPLETED);
      default ->
          current.status() == AppointmentStatus.CONFIRMED
              ? succeededFuture(current)
              : bookings.step(caller.step("confirm"), current.id(), AppointmentStatus.CONFIRMED);
    };
  }

  private Future<Appointment> setPresence(Appointment current, @Nullable String presence) {
    if (presence == null || presence.equals(WooStatuses.customerStatusOf(current)))
      return succeededFuture(current);
    if (presence.equals("expected"))
      throw WooStatuses.invalid("A customer cannot be expected again.");
    return presence.equals("arrived")
        ? bookings.arrive(caller.step("note"), current.id())
        : bookings.step(caller.step("note"), current.id(), AppointmentStatus.NO_SHOW);
  }

  private @Nullable String presence() {
    String presence = LenientTypes.text(body, "customer_status");
    if (presence != null && !presence.matches("expected|arrived|no-show"))
      throw Problem.invalid("customer_status", "must be expected, arrived or no-show.");
    return presence;
  }

  private Future<Optional<Contact>> newCustomer(Appointment current) {
    Customer known = current.customer();
    if (known == null) return customer();
    if (body.or("customer_id", LenientTypes.ID, known.id()) != known.id())
      throw Problem.invalid("customer_id", "cannot be replaced.");
    return succeededFuture(Optional.empty());
  }

  private Future<Optional<Contact>> customer() {
    return customerId() == 0
        ? succeededFuture(Optional.empty())
        : backend.customers().plainContactOf(caller, customerId()).map(Optional::of);
  }

  private long customerId() {
    return body.or("customer_id", LenientTypes.scalar(TextValueFormats::count), 0L);
  }

  /**
   * The vendor's {@code staff_ids} is the main field, so {@code staff_id} counts only without it.
   */
  private List<Long> staffIds() {
    JsonFields.Type<Long> id = LenientTypes.scalar(TextValueFormats::count);
    List<Long> all =
        body.or("staff_ids", JsonTypes.listOf(id), List.of()).stream()
            .filter(staff -> staff != 0)
            .toList();
    long one = body.or("staff_id", id, 0L);
    return all.isEmpty() && one != 0 ? List.of(one) : all;
  }

  private BookingTermOverrides.@Nullable Quote cost() {
    BigDecimal cost = body.optional("cost", LenientTypes.DECIMAL);
    return cost == null
        ? null
        : new BookingTermOverrides.Quote(
            cost, body.or("cost_includes_tax", LenientTypes.BOOLEAN, false));
  }

  private @Nullable Instant time(String name) {
    JsonFields.Type<Instant> time = LenientTypes.scalar(WooTimes.in(site.zone()));
    Instant plain = body.optional(name, time);
    return plain != null ? plain : body.optional(name + "_human", time);
  }

  private static Map<String, String> tagged(Map<String, String> metadata, String status) {
    if (status.equals("unpaid")) metadata.put(WooStatuses.UNPAID_TAG, "true");
    if (status.equals("pending-confirmation")) metadata.remove(WooStatuses.UNPAID_TAG);
    return metadata;
  }

  private static int minutes(Instant start, Instant end) {
    return EpochMinutes.between(start, end, "end");
  }

  private static Problem cartCost() {
    return Problem.invalid("cost", "must be the product's price in a cart.");
  }

  private static Problem allDayDiffers() {
    return Problem.invalid("all_day", "must be as the product has it.");
  }
}
