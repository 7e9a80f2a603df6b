package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AppointmentListTerms;
import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDeadlineChecks;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.Payment;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.StatusTimes;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * MatchEngine's routes to make, list, cancel and pay for bookings. A user books for themselves, or
 * a partner books for one of its users.
 */
final class BookingRoutes {
  private static final String ALL = MatchEngineApi.BASE + "/bookings/";
  private static final String PARTICIPANTS = "participant_count";

  private final ApplicationServices backend;
  private final Bookings bookings;
  private final DetailedAppointmentLists listings;
  private final ResourceLookup resources;

  BookingRoutes(ApplicationServices backend, ResourceLookup resources) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.listings = backend.scheduling().listings();
    this.resources = resources;
  }

  List<Route> routes() {
    return List.of(
        Route.post(ALL, Permission.CHANGE_OWN_BOOKINGS, this::create),
        Route.get(ALL, Permission.CHANGE_OWN_BOOKINGS, this::list),
        Route.get(
            ALL + "{id}/",
            Permission.CHANGE_OWN_BOOKINGS,
            call -> find(call).compose(this::json).map(ApiResponse::ok)),
        Route.post(
            ALL + "{id}/cancel/",
            Permission.CHANGE_OWN_BOOKINGS,
            call ->
                find(call)
                    .compose(found -> bookings.cancel(call.caller(), found.id(), false, false))
                    .compose(this::json)
                    .map(ApiResponse::ok)),
        Route.post(ALL + "{id}/create-payment-intent/", Permission.CHANGE_OWN_BOOKINGS, this::pay));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    return userOf(call, true)
        .compose(
            user -> {
              Instant start = body.required("start_datetime", JsonTypes.INSTANT);
              int minutes =
                  EpochMinutes.between(
                      start, body.required("end_datetime", JsonTypes.INSTANT), "end_datetime");
              int participants = body.or(PARTICIPANTS, LenientTypes.INTEGER, 1);
              Require.range(PARTICIPANTS, participants, 1, 10_000);
              BookingNotes notes =
                  new BookingNotes(
                      body.optional("notes", JsonTypes.TEXT),
                      participants == 1
                          ? Map.of()
                          : Map.of(PARTICIPANTS, Integer.toString(participants)),
                      Map.of());
              return resource(call, body)
                  .compose(
                      found -> {
                        long shopId = found.bookable().shop().id();
                        RequestedSlot slotRequest =
                            new RequestedSlot(found.bookable().choice(minutes), start, Set.of());
                        AppointmentAccess.ByToken address =
                            backend.identity().access().visitorAt(call.address());
                        Future<Appointment> booked =
                            user.isPresent()
                                ? backend
                                    .referrals()
                                    .book(
                                        call.caller(), user.get(), shopId, slotRequest, notes, true)
                                : bookings.bookOwn(
                                    call.caller(), address, shopId, slotRequest, notes, true);
                        return booked.recover(
                            failure ->
                                failedFuture(
                                    Problem.is(failure, Problem.Code.OFF_GRID)
                                        ? offGrid(found.venue().slotMinutes())
                                        : failure));
                      });
            })
        .compose(this::json)
        .map(ApiResponse::created);
  }

  private Future<ResourceLookup.Found> resource(ApiRequest call, JsonFields body) {
    String externalId = LenientTypes.text(body, "resource_external_id");
    if (externalId != null) return resources.byExternalId(call, call.caller(), externalId);
    Long id = body.optional("resource", LenientTypes.ID);
    if (id == null)
      throw MatchEngineApi.refusal(
          "non_field_errors", "Either resource or resource_external_id is required.");
    return resources
        .byId(call, call.caller(), body.optional("venue", LenientTypes.ID), id)
        .map(
            found ->
                found.orElseThrow(
                    () ->
                        MatchEngineApi.refusal(
                            "resource", "Invalid pk \"" + id + "\" - object does not exist.")));
  }

  private Future<ApiResponse> list(ApiRequest call) {
    MatchEngineFormats.Paging paging = MatchEngineFormats.paging(call);
    AppointmentFilter filter =
        new AppointmentFilter(
            null,
            null,
            null,
            null,
            null,
            null,
            EnumSet.range(AppointmentStatus.RESERVED, AppointmentStatus.NO_SHOW),
            false);
    return userOf(call, false)
        .compose(
            user ->
                listings.list(
                    call.caller(),
                    filter,
                    user.stream()
                        .<AppointmentListTerms.Condition>map(AppointmentListTerms.ForUser::new)
                        .toList(),
                    new AppointmentListTerms.Window(
                        AppointmentListTerms.Key.START, true, paging.offset(), paging.size())))
        .compose(
            found ->
                json(found.items())
                    .map(
                        items ->
                            MatchEngineFormats.page(
                                call,
                                backend.publicUrl().get(),
                                new CountedList<>(items, found.total()))));
  }

  private Future<ApiResponse> pay(ApiRequest call) {
    return userOf(call, true)
        .compose(named -> find(call))
        .compose(
            booking -> {
              if (booking.particulars().hasHadMoney())
                throw MatchEngineApi.error(400, "This booking has already been paid");
              return backend.payments().checkout(call.caller(), booking.id(), Billing.Part.PRICE);
            })
        .map(
            checkout -> {
              Payment payment = checkout.payment();
              JsonObject json =
                  JsonObject.of(
                      "client_secret",
                      checkout.clientSecret(),
                      "payment_intent_id",
                      payment.intentId(),
                      "amount",
                      payment.amount().toPlainString(),
                      "currency",
                      payment.currency().getCurrencyCode(),
                      "publishable_key",
                      Objects.toString(checkout.publishableKey(), ""));
              return ApiResponse.ok(
                      payment.account() == null
                          ? json
                          : json.put("stripe_account_id", payment.account()))
                  .uncached();
            });
  }

  /**
   * Finds the booking in the path. A partner that names a user can reach only that user's bookings.
   */
  private Future<Appointment> find(ApiRequest call) {
    return userOf(call, false)
        .compose(
            user ->
                bookings
                    .appointment(call.caller(), MatchEngineFormats.id(call.path("id")))
                    .map(
                        found -> {
                          Partner.Referral referral = found.particulars().referral();
                          if (found.status().isHold()
                              || (user.isPresent()
                                  && !user.get().equals(requireNonNull(referral).userExternalId())))
                            throw Problem.notFound("booking");
                          return found;
                        }));
  }

  /** Returns the external id of the user whom a partner acts for. Empty for any other caller. */
  private Future<Optional<String>> userOf(ApiRequest call, boolean required) {
    if (call.caller().role() != Role.PARTNER) return succeededFuture(Optional.empty());
    String externalId = call.request().getHeader("x-user-external-id");
    String id = call.request().getHeader("x-user-id");
    if (externalId == null && id == null) {
      if (required)
        throw MatchEngineApi.error(
            400, "User identification required. Provide X-User-ID or X-User-External-ID header.");
      return succeededFuture(Optional.empty());
    }
    return backend
        .referrals()
        .findUser(
            call.caller(),
            externalId == null ? MatchEngineFormats.id(requireNonNull(id)) : AppointmentIds.UNKNOWN,
            externalId,
            null)
        .map(
            user ->
                Optional.of(
                    user.orElseThrow(
                            () ->
                                MatchEngineApi.error(
                                    400,
                                    externalId == null
                                        ? "No user found with id: " + id
                                        : "No user found with external_id: " + externalId))
                        .externalId()));
  }

  private Future<JsonObject> json(Appointment booking) {
    return json(List.of(booking)).map(all -> all.get(0));
  }

  private Future<List<JsonObject>> json(List<Appointment> found) {
    return listings
        .directoryOf(found)
        .compose(
            directory ->
                listings
                    .milestonesOf(found)
                    .map(
                        statusTimes ->
                            found.stream()
                                .map(
                                    one ->
                                        json(
                                            one,
                                            directory,
                                            requireNonNull(statusTimes.get(one.id()))))
                                .toList()));
  }

  private JsonObject json(
      Appointment booking, AppointmentNameLookup directory, StatusTimes statusTimes) {
    AssignedSlot placement = booking.placement();
    Price price = placement.price();
    Shop.Settings venue = directory.shopOf(booking).settings();
    BookingNotes notes = booking.particulars().remarks();
    long resourceId = placement.leadIds().get(0);
    String participants = notes.metadata().getOrDefault(PARTICIPANTS, "");
    Instant now = listings.now();
    return new JsonObject()
        .put("id", MatchEngineFormats.uuid(booking.id()))
        .put(
            "reference_code",
            "BK-"
                + DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT)
                    .format(EpochMinutes.toInstant(placement.start()).atZone(booking.zone()))
                + "-"
                + "%04X".formatted(booking.id() & 0xffff))
        .put("resource", resourceId)
        .put("resource_name", directory.resource(resourceId).details().name())
        .put("venue_name", venue.name())
        .put("venue_address", Objects.toString(venue.profile().address(), ""))
        .put("start_datetime", TextValueFormats.write(placement.start(), booking.zone()))
        .put("end_datetime", TextValueFormats.write(placement.end(), booking.zone()))
        .put("duration_minutes", placement.minutes())
        .put(
            PARTICIPANTS,
            participants.matches("[0-9]{1,9}")
                ? Integer.parseInt(participants)
                : placement.quantity())
        .put(
            "price_per_unit",
            price
                .amount()
                .multiply(BigDecimal.valueOf(60))
                .divide(BigDecimal.valueOf(placement.minutes()), RoundingMode.HALF_UP)
                .toPlainString())
        .put("pricing_unit", "hour")
        .put("total_price", price.amount().toPlainString())
        .put("currency", price.currency().getCurrencyCode())
        .put("status", statusOf(booking))
        .put(
            "can_cancel",
            new BookingDeadlineChecks(venue.policies()).letsCustomerCancel(booking, now))
        .put(
            "is_upcoming",
            booking.status().isPending() && placement.start() > EpochMinutes.floor(now))
        .put("notes", Objects.toString(notes.notes(), ""))
        .put("confirmed_at", TextValueFormats.writeUtc(statusTimes.confirmedAt()))
        .put("paid_at", TextValueFormats.writeUtc(booking.particulars().paidAt()))
        .put("cancelled_at", TextValueFormats.writeUtc(statusTimes.cancelledAt()))
        .put("created_at", TextValueFormats.writeUtc(booking.createdAt()))
        .put("updated_at", TextValueFormats.writeUtc(statusTimes.updatedAt()));
  }

  private static String statusOf(Appointment booking) {
    Billing.MoneyState money = Billing.moneyStateOf(booking);
    if (money == Billing.MoneyState.REFUNDED) return "refunded";
    if (!booking.status().takesTime()) return "cancelled";
    if (booking.status() == AppointmentStatus.NO_SHOW) return "no_show";
    if (money == Billing.MoneyState.PAID) return "paid";
    return booking.status() == AppointmentStatus.CONFIRMED
            || booking.status() == AppointmentStatus.COMPLETED
        ? "confirmed"
        : "pending";
  }

  private static Problem offGrid(int interval) {
    return MatchEngineApi.refusal(
        "non_field_errors",
        "Booking start time must align to "
            + interval
            + "-minute intervals (e.g., :00, :30 for 30-minute intervals)");
  }
}
