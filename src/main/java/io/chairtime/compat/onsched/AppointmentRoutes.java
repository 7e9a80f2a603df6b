package io.chairtime.compat.onsched;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Bookings;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * OnSched's routes to create, read and change one appointment, for a company and for its visitors.
 */
final class AppointmentRoutes {
  /** What a route does to the appointment that its path names. */
  private interface Change {
    Future<Appointment> apply(Caller caller, Appointment current, JsonFields body);
  }

  /** How a route claims a time. */
  private interface Claim {
    Future<Appointment> apply(
        Caller caller,
        long shopId,
        RequestedSlot slotRequest,
        @Nullable Contact customer,
        BookingNotes notes);
  }

  private final ApplicationServices backend;
  private final Bookings bookings;
  private final SignedCodes codes;

  AppointmentRoutes(ApplicationServices backend) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.codes = backend.identity().codes();
  }

  List<Route> routes() {
    String one = "/v3/appointment/{id}";
    List<Route> routes = new ArrayList<>(shared("/v3", Permission.WORK_ON_BOOKINGS));
    Collections.addAll(
        routes,
        Route.post(
            "/v3/appointment/reserve",
            Permission.WORK_ON_BOOKINGS,
            claim(
                (caller, shopId, slotRequest, customer, notes) ->
                    bookings.reserve(caller, shopId, slotRequest, customer, notes, null))),
        Route.put(
            one,
            Permission.WORK_ON_BOOKINGS,
            inPlace(
                (caller, current, body) -> {
                  FixedFields.checkStatus(body, current.status());
                  return store(caller, current, body, patch(body));
                })),
        Route.put(one + "/confirm", Permission.WORK_ON_BOOKINGS, inPlace(this::confirm)),
        new Route(
            HttpMethod.DELETE,
            one,
            Permission.MANAGE_SHOP,
            CredentialScope.WRITE,
            change(
                (caller, current, body) ->
                    current.status().isHold()
                        ? bookings.release(caller, current.id())
                        : bookings.remove(caller, current.id(), BookingDetails.Removal.DELETED))));
    return routes;
  }

  List<Route> publicRoutes() {
    return shared("/v3/public", Permission.BOOK_AS_VISITOR);
  }

  private List<Route> shared(String base, Permission permission) {
    String one = base + "/appointment/{id}";
    return List.of(
        Route.post(
            base + "/appointment",
            permission,
            call ->
                claim(
                        call.json().or("isHold", LenientTypes.BOOLEAN, false)
                            ? bookings::holdFor
                            : this::book)
                    .answer(call)),
        Route.post(base + "/appointment/hold", permission, claim(bookings::holdFor)),
        Route.get(one, permission, this::get),
        Route.put(one + "/book", permission, inPlace(this::bookHold)),
        Route.put(one + "/cancel", permission, inPlace(this::cancel)),
        Route.put(
            one + "/reschedule",
            permission,
            call ->
                change(
                        (caller, current, body) ->
                            withDetails(
                                caller,
                                current,
                                body,
                                () -> reschedule(call, caller, current, body)))
                    .answer(call)));
  }

  private Route.Endpoint claim(Claim claim) {
    return call -> {
      JsonFields body = call.json();
      Caller caller = sender(call, body);
      long shopId = id(call, body, "LocationId");
      long serviceId = id(call, body, "ServiceId");
      BookingNotes notes = patch(body).applyTo(BookingNotes.NONE);
      return location(caller, shopId)
          .map(overview -> slotRequest(call, body, overview, serviceId))
          .compose(
              slotRequest ->
                  customer(caller, body)
                      .compose(
                          customer ->
                              claim.apply(
                                  caller, shopId, slotRequest, customer.orElse(null), notes)))
          .map(made -> ApiResponse.created(json(caller, made)));
    };
  }

  private Route.Endpoint change(Change change) {
    return call -> {
      JsonFields body = call.optionalJson();
      Caller caller = sender(call, body);
      OnSchedAppointmentId named = OnSchedAppointmentId.parse(call.path("id"));
      return find(caller, named)
          .compose(
              current -> {
                // An id from before a move is refused, except in an idempotent retry of the move
                // itself, which gets its first response.
                if (named.moves() < current.particulars().moves()
                    && (caller.retry() == null || !call.request().path().endsWith("/reschedule")))
                  throw new Problem(
                      Problem.Code.INVALID_TRANSITION,
                      "The appointment has been rescheduled; use its new id.");
                FixedFields.checkLocation(body, current);
                return change.apply(caller, current, body);
              })
          .map(changed -> ApiResponse.ok(json(caller, changed)));
    };
  }

  /** A change that leaves the appointment's time, service and resources as they are. */
  private Route.Endpoint inPlace(Change change) {
    return call ->
        change(
                (caller, current, body) -> {
                  FixedFields.checkSlot(call, body, current.placement());
                  return change.apply(caller, current, body);
                })
            .answer(call);
  }

  /**
   * Stores the notes and the customer that came with a step, and then takes the step. In this
   * order, a refused field leaves the appointment where it was. A form's empty fields clear
   * nothing.
   */
  private Future<Appointment> withDetails(
      Caller caller, Appointment current, JsonFields body, Supplier<Future<Appointment>> step) {
    BookingNotes.Patch sent = patch(body);
    BookingNotes.Patch filledIn =
        new BookingNotes.Patch(
            sent.notes() != null,
            sent.notes(),
            unlessEmpty(sent.metadata()),
            unlessEmpty(sent.customFields()));
    return store(caller, current, body, filledIn)
        .compose(
            stored -> step.get().map(done -> done.version() < stored.version() ? stored : done));
  }

  private static <V> @Nullable Map<String, V> unlessEmpty(@Nullable Map<String, V> entries) {
    return entries == null || entries.isEmpty() ? null : entries;
  }

  /** Stores the notes and the request's customer, if they are new. */
  private Future<Appointment> store(
      Caller caller, Appointment current, JsonFields body, BookingNotes.Patch patch) {
    BookingNotes notes = current.particulars().remarks();
    boolean sameNotes = patch.applyTo(notes).equals(notes);
    return newCustomer(caller, current, body)
        .compose(
            customer -> {
              if (sameNotes && customer.isEmpty()) return succeededFuture(current);
              if (!caller.has(Permission.WORK_ON_BOOKINGS))
                throw Problem.invalid(
                    sameNotes
                        ? "Customer"
                        : patch.setsNotes()
                            ? "notes"
                            : patch.metadata() != null ? "metadata" : "CustomFields",
                    "can be changed only by the company.");
              return bookings.annotate(
                  caller.step("details"), current.id(), patch, customer.orElse(null));
            });
  }

  /** Empty if the request names no customer, or the one that the appointment has. */
  private Future<Optional<Contact>> newCustomer(
      Caller caller, Appointment current, JsonFields body) {
    JsonFields given = body.optional("Customer", LenientTypes.FIELDS);
    if (given == null) return succeededFuture(Optional.empty());
    Customer known = current.customer();
    if (known == null)
      return customer(caller, body)
          .map(named -> named.filter(one -> !one.equals(AppointmentJson.contactOf(current))));
    FixedFields.checkCustomer(given, known);
    return succeededFuture(Optional.empty());
  }

  private Future<Appointment> cancel(Caller caller, Appointment current, JsonFields body) {
    return withDetails(
        caller,
        current,
        body,
        () ->
            current.status().isHold()
                ? bookings.release(caller, current.id())
                : bookings.cancel(caller, current.id(), false, false));
  }

  /** An id from before a move shows the time that the appointment had then. */
  private Future<ApiResponse> get(ApiRequest call) {
    OnSchedAppointmentId named = OnSchedAppointmentId.parse(call.path("id"));
    return find(call.caller(), named)
        .compose(
            current ->
                named.moves() == current.particulars().moves()
                    ? succeededFuture(json(call.caller(), current))
                    : backend
                        .scheduling()
                        .listings()
                        .beforeMove(current, named.moves() + 1)
                        .map(
                            former ->
                                json(call.caller(), former)
                                    .put("status", "RE")
                                    .put(
                                        "rescheduledToId",
                                        json(call.caller(), current).getString("id"))))
        .map(ApiResponse::ok);
  }

  private Future<Appointment> find(Caller caller, OnSchedAppointmentId named) {
    long id =
        caller.role() == Role.VISITOR
            ? codes.idIn(SignedCodes.Kind.HOLD, named.base())
            : TextValueFormats.id("id", named.base());
    return bookings
        .appointment(caller, id)
        .map(
            current -> {
              if (named.moves() > current.particulars().moves())
                throw Problem.notFound("appointment");
              return current;
            });
  }

  private Future<Appointment> book(
      Caller caller,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable Contact customer,
      BookingNotes notes) {
    if (customer == null) throw Problem.invalid("Customer", "is required.");
    return bookings.book(caller, shopId, slotRequest, customer, notes);
  }

  private Future<Appointment> bookHold(Caller caller, Appointment hold, JsonFields body) {
    return customer(caller, body)
        .compose(customer -> bookings.bookHold(caller, hold, customer.orElse(null), patch(body)));
  }

  private Future<Appointment> confirm(Caller caller, Appointment current, JsonFields body) {
    return current.status().isHold()
        ? bookHold(caller.step("book"), current, body).compose(booked -> confirmed(caller, booked))
        : withDetails(caller, current, body, () -> confirmed(caller, current));
  }

  private Future<Appointment> confirmed(Caller caller, Appointment booking) {
    return booking.status() == AppointmentStatus.CONFIRMED
        ? succeededFuture(booking)
        : bookings.step(caller, booking.id(), AppointmentStatus.CONFIRMED);
  }

  private Future<Appointment> reschedule(
      ApiRequest call, Caller caller, Appointment current, JsonFields body) {
    return location(caller, current.shopId())
        .compose(
            overview -> {
              RequestedSlot slotRequest =
                  slotRequest(
                      call,
                      body,
                      overview,
                      call.queryOr(
                          "ServiceId",
                          TextValueFormats::id,
                          body.or("ServiceId", LenientTypes.ID, current.placement().serviceId())));
              ServiceChoice choice = slotRequest.choice();
              boolean sameLength =
                  choice.serviceId() == current.placement().serviceId()
                      && Objects.equals(choice.minutes(), current.placement().minutes());
              return bookings.reschedule(
                  caller,
                  current.id(),
                  new MoveRequest(
                      slotRequest.start(),
                      choice.serviceId(),
                      choice.stylistId(),
                      choice.resourceId(),
                      sameLength ? null : choice.minutes(),
                      Set.of(),
                      choice.alongside()),
                  false);
            });
  }

  private Future<ShopOverview> location(Caller caller, long shopId) {
    return backend
        .scheduling()
        .searches()
        .overview(caller, shopId)
        .recover(
            failure ->
                failedFuture(
                    Problem.is(failure, Problem.Code.NOT_FOUND)
                        ? Problem.invalid("LocationId", "names no location.")
                        : failure));
  }

  private Future<Optional<Contact>> customer(Caller caller, JsonFields body) {
    JsonFields given = body.optional("Customer", LenientTypes.FIELDS);
    if (given == null) return succeededFuture(Optional.empty());
    Long id = given.optional("id", LenientTypes.ID);
    if (id != null) return backend.customers().plainContactOf(caller, id).map(Optional::of);
    try {
      return succeededFuture(
          Optional.of(
              Contact.named(
                  given.required("firstName", JsonTypes.TEXT),
                  LenientTypes.text(given, "lastName"),
                  given.required("email", JsonTypes.TEXT),
                  LenientTypes.text(given, "phone"))));
    } catch (Problem invalid) {
      throw invalid.inside("Customer");
    }
  }

  private JsonObject json(Caller caller, Appointment appointment) {
    return caller.role() == Role.VISITOR
        ? AppointmentJson.trimmed(appointment, codes.of(SignedCodes.Kind.HOLD, appointment.id()))
        : AppointmentJson.whole(appointment);
  }

  private static RequestedSlot slotRequest(
      ApiRequest call, JsonFields body, ShopOverview overview, long serviceId) {
    JsonFields time = body.required("Unavailability", LenientTypes.FIELDS);
    Instant start = time.required("startTime", JsonTypes.INSTANT);
    Instant end = time.optional("endTime", JsonTypes.INSTANT);
    boolean allDay =
        overview
            .offer(serviceId)
            .filter(shopService -> shopService.terms().timing().allDay())
            .isPresent();
    List<Long> resourceIds = AvailabilityRoutes.resourceIds(call, body);
    return new RequestedSlot(
        overview.choose(
            serviceId,
            resourceIds,
            end == null || allDay
                ? null
                : EpochMinutes.between(start, end, "Unavailability.endTime"),
            1),
        start,
        Set.of());
  }

  private static BookingNotes.Patch patch(JsonFields body) {
    return new BookingNotes.Patch(
        body.has("notes"),
        body.optional("notes", JsonTypes.TEXT),
        body.optional(
            "metadata",
            JsonTypes.mapOf((field, key) -> key, LenientTypes.scalar(TextValueFormats::text))),
        body.optional("CustomFields", JsonTypes.mapOf((field, key) -> key, JsonTypes.SCALAR)));
  }

  private static long id(ApiRequest call, JsonFields body, String name) {
    Long inQuery = call.optionalQuery(name, TextValueFormats::id);
    return inQuery != null ? inQuery : body.required(name, LenientTypes.ID);
  }

  private static Caller sender(ApiRequest call, JsonFields body) {
    return body.or("skip_notifications", LenientTypes.BOOLEAN, false)
        ? call.caller().quietly()
        : call.caller();
  }
}
