package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AppointmentListTerms;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.booking.StatusSearch;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.Payment;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
  private static final String PARTICIPANTS = BookingJson.PARTICIPANTS;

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
                    .compose(
                        found ->
                            bookings.cancelExplained(
                                call.caller(), found, whyCancelled(call.optionalJson())))
                    .compose(this::json)
                    .map(ApiResponse::ok)),
        Route.post(ALL + "{id}/create-payment-intent/", Permission.CHANGE_OWN_BOOKINGS, this::pay));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    requireNoUserUnlessPartner(call);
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
    boolean upcoming = Boolean.TRUE.equals(MatchEngineFormats.flag(call, "upcoming"));
    StatusSearch search =
        BookingStatuses.searchFor(MatchEngineFormats.text(call, "status"), upcoming);
    AppointmentFilter.Bound from = upcoming ? AppointmentFilter.At.after(listings.now()) : null;
    requireNoUserUnlessPartner(call);
    return userOf(call, false)
        .compose(
            user -> {
              if (search.statuses().isEmpty())
                return succeededFuture(new CountedList<Appointment>(List.of(), 0));
              List<AppointmentListTerms.Condition> conditions =
                  new ArrayList<>(search.conditions());
              user.map(AppointmentListTerms.ForUser::new).ifPresent(conditions::add);
              return listings.list(
                  call.caller(),
                  new AppointmentFilter(
                      null, null, null, null, from, null, search.statuses(), false),
                  conditions,
                  new AppointmentListTerms.Window(
                      AppointmentListTerms.Key.START, true, paging.offset(), paging.size()));
            })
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
            booking -> backend.payments().checkout(call.caller(), booking.id(), Billing.Part.PRICE))
        .recover(
            failure ->
                failedFuture(
                    failure instanceof Problem problem
                            && problem.complaint().equals(Billing.alreadyPaid().complaint())
                        ? MatchEngineApi.error(400, "This booking has already been paid")
                        : failure))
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

  /** Only a client has users. For anyone else, a list or a new booking would not be that user's. */
  private static void requireNoUserUnlessPartner(ApiRequest call) {
    for (String header : List.of("X-User-External-ID", "X-User-ID")) {
      if (call.caller().role() != Role.PARTNER && call.request().headers().contains(header))
        throw MatchEngineApi.error(400, header + " needs a client's token.");
    }
  }

  /**
   * Returns the metadata that keeps a cancellation's reason and notes. The usual reason is not
   * kept.
   */
  private static Map<String, String> whyCancelled(JsonFields body) {
    Map<String, String> why = new LinkedHashMap<>();
    for (String name : List.of("reason", "notes")) {
      String text = LenientTypes.text(body, name);
      Require.text(name, text, 500);
      if (text != null) why.put("cancellation_" + name, text);
    }
    why.remove("cancellation_reason", "user_request");
    return why;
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
                                        BookingJson.of(
                                            one,
                                            directory,
                                            requireNonNull(statusTimes.get(one.id())),
                                            listings.now()))
                                .toList()));
  }

  private static Problem offGrid(int interval) {
    return MatchEngineApi.refusal(
        "non_field_errors",
        "Booking start time must align to "
            + interval
            + "-minute intervals (e.g., :00, :30 for 30-minute intervals)");
  }
}
