package io.chairtime.compat.booxi;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Bookings;
import io.chairtime.booking.Registers;
import io.chairtime.booking.Tracking;
import io.chairtime.http.Backend;
import io.chairtime.http.BookingPages;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.http.Worded;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Minutes;
import io.chairtime.model.Move;
import io.chairtime.model.Placement;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reading and changing a booking: by its id with a key, or by its tracking code. */
final class BookingCalls {
  private static final String ONE = "/booking/v1/booking/{id}";
  private static final String TRACKED = "/api/tracking/{code}";

  private final Backend backend;
  private final Bookings bookings;
  private final Registers registers;
  private final BookingJson json;

  BookingCalls(Backend backend) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.registers = backend.scheduling().registers();
    this.json = new BookingJson(backend.tracking());
  }

  List<Route> routes() {
    return Stream.concat(
            Stream.of(
                Route.get(ONE, Right.ATTEND, call -> shown(find(call))),
                Route.put(ONE, Right.ATTEND, this::update)),
            BookingPages.withPreflights(
                List.of(
                    Route.get(
                        TRACKED,
                        Right.OPEN,
                        tracked((caller, current, body) -> succeededFuture(current))),
                    Route.post(
                        TRACKED + "/cancel",
                        Right.OPEN,
                        tracked(
                            (caller, current, body) ->
                                bookings.cancel(caller, current.id(), false, true))),
                    Route.post(
                        TRACKED + "/modify",
                        Right.OPEN,
                        tracked(
                            (caller, current, body) ->
                                move(
                                    caller, current, body, body.optional("serviceId", Loose.ID))))))
                .stream())
        .toList();
  }

  private interface Change {
    Future<Appointment> apply(Caller caller, Appointment current, Fields body);
  }

  private Route.Endpoint tracked(Change change) {
    return call -> {
      BookingPages.letRead(call);
      String code = call.path("code");
      return succeededFuture()
          .map(
              ready ->
                  call.madeBy(backend.identity().access().withTrackingCode(code, call.address())))
          .compose(
              caller ->
                  bookings
                      .appointment(caller, Tracking.idOf(caller))
                      .compose(current -> change.apply(caller, current, call.optionalJson())))
          .compose(
              booking ->
                  registers.described(
                      booking,
                      (one, directory) -> Reply.ok(BookingJson.tracked(code, one, directory))))
          .recover(
              failure ->
                  failedFuture(
                      failure instanceof Problem problem
                              && problem.code() == Problem.Code.NOT_FOUND
                              && problem.field() == null
                          ? new Worded(
                              Problem.Code.NOT_FOUND,
                              404,
                              JsonObject.of(
                                  "error",
                                  "Booking not found",
                                  "message",
                                  "Booking not found",
                                  "code",
                                  404))
                          : failure));
    };
  }

  /**
   * What already is as the request has it stays so, since a client may send back all that it read.
   */
  private Future<Reply> update(Call call) {
    Fields body = call.json();
    Caller caller = call.caller();
    List<Fields> items = body.or("items", Types.listOf(Loose.FIELDS), List.of());
    if (items.size() > 1) throw Problem.invalid("items", "may have only one service.");
    Long serviceId = items.isEmpty() ? null : items.get(0).optional("serviceId", Loose.ID);
    String status = oneOf(body, "status", "PendingStaffApproval|Approved|Cancelled");
    Fields client = body.optional("client", Loose.FIELDS);
    String presence = client == null ? null : oneOf(client, "presence", "Expecting|Arrived|NoShow");
    boolean completed = body.or("isCompleted", Loose.BOOLEAN, false);

    return shown(
        find(call)
            .compose(current -> move(caller.step("move"), current, body, serviceId))
            .compose(
                current ->
                    status == null || status.equals(BookingJson.statusOf(current))
                        ? succeededFuture(current)
                        : bookings.step(
                            caller.step("status"),
                            current.id(),
                            status.equals("Cancelled")
                                ? Status.CANCELLED
                                : status.equals("Approved") ? Status.CONFIRMED : Status.REQUESTED))
            .compose(
                current ->
                    presence == null || presence.equals(BookingJson.presenceOf(current))
                        ? succeededFuture(current)
                        : note(caller.step("presence"), current, presence))
            .compose(
                current ->
                    !completed || current.status() == Status.COMPLETED
                        ? succeededFuture(current)
                        : bookings.step(caller.step("complete"), current.id(), Status.COMPLETED)));
  }

  private Future<Appointment> note(Caller caller, Appointment current, String presence) {
    if (presence.equals("Expecting"))
      throw new Problem(Problem.Code.INVALID_TRANSITION, "A client cannot be expected again.");
    return presence.equals("Arrived")
        ? bookings.arrive(caller, current.id())
        : bookings.step(caller, current.id(), Status.NO_SHOW);
  }

  private Future<Appointment> move(
      Caller caller, Appointment current, Fields body, @Nullable Long serviceId) {
    Placement now = current.placement();
    Instant start = body.or("startsOn", Types.INSTANT, Minutes.toInstant(now.start()));
    long staffId = body.or("staffId", Loose.ID, now.leadIds().get(0));
    boolean sameStaff = now.leadIds().contains(staffId);
    if (sameStaff
        && start.equals(Minutes.toInstant(now.start()))
        && (serviceId == null || serviceId == now.serviceId())) return succeededFuture(current);
    Long named = sameStaff ? null : staffId;
    boolean staffed = !now.stylistIds().isEmpty();
    return bookings.reschedule(
        caller,
        current.id(),
        new Move(
            start, serviceId, staffed ? named : null, staffed ? null : named, null, Set.of(), null),
        false);
  }

  private Future<Appointment> find(Call call) {
    return bookings
        .appointment(call.caller(), BookingJson.idIn(call.path("id")))
        .map(
            found -> {
              if (found.status().isHold()) throw Problem.notFound("appointment");
              return found;
            });
  }

  private Future<Reply> shown(Future<Appointment> booking) {
    return booking.compose(found -> registers.described(found, json::of)).map(Reply::ok);
  }

  private static @Nullable String oneOf(Fields body, String name, String words) {
    String word = body.optional(name, Types.TEXT);
    if (word != null && !word.matches(words))
      throw Problem.invalid(name, "must be one of: " + words.replace("|", ", ") + ".");
    return word;
  }
}
