package io.chairtime.compat.onsched;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Bookings;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Codes;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Choice;
import io.chairtime.model.Contact;
import io.chairtime.model.Minutes;
import io.chairtime.model.Move;
import io.chairtime.model.Particulars;
import io.chairtime.model.Problem;
import io.chairtime.model.Remarks;
import io.chairtime.model.Role;
import io.chairtime.model.Scope;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Making and changing one appointment, for a company and for its visitors. */
final class AppointmentCalls {
  /** What a route does to the appointment that its path names. */
  private interface Change {
    Future<Appointment> apply(Caller caller, Appointment current, Fields body);
  }

  /** How a route claims a time. */
  private interface Claim {
    Future<Appointment> apply(
        Caller caller, long shopId, Wish wish, @Nullable Contact customer, Remarks remarks);
  }

  private final Backend backend;
  private final Bookings bookings;
  private final Codes codes;

  AppointmentCalls(Backend backend) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.codes = backend.identity().codes();
  }

  List<Route> routes() {
    String one = "/v3/appointment/{id}";
    List<Route> routes = new ArrayList<>(shared("/v3", Right.ATTEND));
    Collections.addAll(
        routes,
        Route.post(
            "/v3/appointment/reserve",
            Right.ATTEND,
            claim(
                (caller, shopId, wish, customer, remarks) ->
                    bookings.reserve(caller, shopId, wish, customer, remarks, null))),
        Route.put(
            one,
            Right.ATTEND,
            change(
                (caller, current, body) ->
                    bookings.amend(caller, current.id(), patch(body), null, null))),
        Route.put(one + "/confirm", Right.ATTEND, change(this::confirm)),
        new Route(
            HttpMethod.DELETE,
            one,
            Right.MANAGE,
            Scope.WRITE,
            change(
                (caller, current, body) ->
                    current.status().isHold()
                        ? bookings.release(caller, current.id())
                        : bookings.remove(caller, current.id(), Particulars.Removal.DELETED))));
    return routes;
  }

  List<Route> publicRoutes() {
    return shared("/v3/public", Right.VISIT);
  }

  private List<Route> shared(String base, Right right) {
    String one = base + "/appointment/{id}";
    return List.of(
        Route.post(base + "/appointment", right, claim(this::book)),
        Route.post(base + "/appointment/hold", right, claim(bookings::holdFor)),
        Route.get(one, right, this::get),
        Route.put(one + "/book", right, change(this::bookHold)),
        Route.put(
            one + "/cancel",
            right,
            change(
                (caller, current, body) ->
                    current.status().isHold()
                        ? bookings.release(caller, current.id())
                        : bookings.cancel(caller, current.id(), false, false))),
        Route.put(
            one + "/reschedule",
            right,
            call ->
                change((caller, current, body) -> reschedule(call, caller, current, body))
                    .answer(call)));
  }

  private Route.Endpoint claim(Claim claim) {
    return call -> {
      Fields body = call.json();
      Caller caller = sender(call, body);
      long shopId = id(call, body, "LocationId");
      long serviceId = id(call, body, "ServiceId");
      Remarks remarks = patch(body).applyTo(Remarks.NONE);
      return location(caller, shopId)
          .map(front -> wish(call, body, front, serviceId))
          .compose(
              wish ->
                  customer(caller, body)
                      .compose(
                          customer ->
                              claim.apply(caller, shopId, wish, customer.orElse(null), remarks)))
          .map(made -> Reply.created(json(caller, made)));
    };
  }

  private Route.Endpoint change(Change change) {
    return call -> {
      Fields body = call.optionalJson();
      Caller caller = sender(call, body);
      Reference named = Reference.parse(call.path("id"));
      return find(caller, named)
          .compose(
              current -> {
                // A repeat of the move itself names the old id too, and gets its first answer.
                if (named.moves() < current.particulars().moves()
                    && (caller.retry() == null || !call.request().path().endsWith("/reschedule")))
                  throw new Problem(
                      Problem.Code.INVALID_TRANSITION,
                      "The appointment has been rescheduled; use its new id.");
                return change.apply(caller, current, body);
              })
          .map(changed -> Reply.ok(json(caller, changed)));
    };
  }

  /** An id from before a move shows the time that the appointment had under it. */
  private Future<Reply> get(Call call) {
    Reference named = Reference.parse(call.path("id"));
    return find(call.caller(), named)
        .compose(
            current ->
                named.moves() == current.particulars().moves()
                    ? succeededFuture(json(call.caller(), current))
                    : backend
                        .scheduling()
                        .registers()
                        .beforeMove(current, named.moves() + 1)
                        .map(
                            former ->
                                json(call.caller(), former)
                                    .put("status", "RE")
                                    .put(
                                        "rescheduledToId",
                                        json(call.caller(), current).getString("id"))))
        .map(Reply::ok);
  }

  private Future<Appointment> find(Caller caller, Reference named) {
    long id =
        caller.role() == Role.VISITOR
            ? codes.idIn(Codes.Kind.HOLD, named.base())
            : Formats.id("id", named.base());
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
      Caller caller, long shopId, Wish wish, @Nullable Contact customer, Remarks remarks) {
    if (customer == null) throw Problem.invalid("Customer", "is required.");
    return bookings.book(caller, shopId, wish, customer, remarks);
  }

  private Future<Appointment> bookHold(Caller caller, Appointment hold, Fields body) {
    return customer(caller, body)
        .compose(customer -> bookings.bookHold(caller, hold, customer.orElse(null), patch(body)));
  }

  private Future<Appointment> confirm(Caller caller, Appointment current, Fields body) {
    Future<Appointment> booked =
        current.status().isHold()
            ? bookHold(caller.step("book"), current, body)
            : succeededFuture(current);
    return booked.compose(
        booking ->
            booking.status() == Status.CONFIRMED
                ? succeededFuture(booking)
                : bookings.step(caller, booking.id(), Status.CONFIRMED));
  }

  private Future<Appointment> reschedule(
      Call call, Caller caller, Appointment current, Fields body) {
    return location(caller, current.shopId())
        .compose(
            front -> {
              Wish wish =
                  wish(
                      call,
                      body,
                      front,
                      body.or("ServiceId", Loose.ID, current.placement().serviceId()));
              Choice choice = wish.choice();
              boolean sameLength =
                  choice.serviceId() == current.placement().serviceId()
                      && Objects.equals(choice.minutes(), current.placement().minutes());
              return bookings.reschedule(
                  caller,
                  current.id(),
                  new Move(
                      wish.start(),
                      choice.serviceId(),
                      choice.stylistId(),
                      choice.resourceId(),
                      sameLength ? null : choice.minutes(),
                      Set.of(),
                      choice.alongside()),
                  false);
            });
  }

  private Future<ShopFront> location(Caller caller, long shopId) {
    return backend
        .scheduling()
        .searches()
        .shopFront(caller, shopId)
        .recover(
            failure ->
                failedFuture(
                    Problem.is(failure, Problem.Code.NOT_FOUND)
                        ? Problem.invalid("LocationId", "names no location.")
                        : failure));
  }

  private Future<Optional<Contact>> customer(Caller caller, Fields body) {
    Fields given = body.optional("Customer", Loose.FIELDS);
    if (given == null) return succeededFuture(Optional.empty());
    Long id = given.optional("id", Loose.ID);
    if (id != null) return backend.customers().contactOf(caller, id).map(Optional::of);
    try {
      return succeededFuture(
          Optional.of(
              Contact.named(
                  given.required("firstName", Types.TEXT),
                  Loose.text(given, "lastName"),
                  given.required("email", Types.TEXT),
                  Loose.text(given, "phone"))));
    } catch (Problem invalid) {
      throw invalid.inside("Customer");
    }
  }

  private JsonObject json(Caller caller, Appointment appointment) {
    return caller.role() == Role.VISITOR
        ? AppointmentJson.trimmed(appointment, codes.of(Codes.Kind.HOLD, appointment.id()))
        : AppointmentJson.whole(appointment);
  }

  private static Wish wish(Call call, Fields body, ShopFront front, long serviceId) {
    Fields time = body.required("Unavailability", Loose.FIELDS);
    Instant start = time.required("startTime", Types.INSTANT);
    Instant end = time.optional("endTime", Types.INSTANT);
    boolean allDay =
        front.offer(serviceId).filter(offer -> offer.terms().timing().allDay()).isPresent();
    List<Long> resourceIds =
        body.or("ResourceIds", Types.listOf(Loose.ID), AvailabilityCalls.resourceIds(call));
    return new Wish(
        front.choose(
            serviceId,
            resourceIds,
            end == null || allDay ? null : Minutes.between(start, end, "Unavailability.endTime"),
            1),
        start,
        Set.of());
  }

  private static Remarks.Patch patch(Fields body) {
    return new Remarks.Patch(
        body.has("notes"),
        body.optional("notes", Types.TEXT),
        body.optional("metadata", Types.mapOf((field, key) -> key, Loose.scalar(Formats::text))),
        body.optional("CustomFields", Types.mapOf((field, key) -> key, Types.SCALAR)));
  }

  private static long id(Call call, Fields body, String name) {
    Long inQuery = call.optionalQuery(name, Formats::id);
    return inQuery != null ? inQuery : body.required(name, Loose.ID);
  }

  private static Caller sender(Call call, Fields body) {
    return body.or("skip_notifications", Loose.BOOLEAN, false)
        ? call.caller().quietly()
        : call.caller();
  }
}
