package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.Bookings;
import io.chairtime.booking.Registers;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Billing;
import io.chairtime.model.Counted;
import io.chairtime.model.Directory;
import io.chairtime.model.Ids;
import io.chairtime.model.Milestones;
import io.chairtime.model.Minutes;
import io.chairtime.model.Partner;
import io.chairtime.model.Payment;
import io.chairtime.model.Placement;
import io.chairtime.model.PolicyChecks;
import io.chairtime.model.Price;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.model.Register;
import io.chairtime.model.Remarks;
import io.chairtime.model.Require;
import io.chairtime.model.Role;
import io.chairtime.model.Shop;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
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

/** Bookings, by a user for themselves or by a partner for one of its users, and their payment. */
final class BookingCalls {
  private static final String ALL = MatchEngineApi.BASE + "/bookings/";
  private static final String PARTICIPANTS = "participant_count";

  private final Backend backend;
  private final Bookings bookings;
  private final Registers registers;
  private final Resources resources;

  BookingCalls(Backend backend, Resources resources) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.registers = backend.scheduling().registers();
    this.resources = resources;
  }

  List<Route> routes() {
    return List.of(
        Route.post(ALL, Right.KEEP, this::create),
        Route.get(ALL, Right.KEEP, this::list),
        Route.get(ALL + "{id}/", Right.KEEP, call -> find(call).compose(this::json).map(Reply::ok)),
        Route.post(
            ALL + "{id}/cancel/",
            Right.KEEP,
            call ->
                find(call)
                    .compose(found -> bookings.cancel(call.caller(), found.id(), false, false))
                    .compose(this::json)
                    .map(Reply::ok)),
        Route.post(ALL + "{id}/create-payment-intent/", Right.KEEP, this::pay));
  }

  private Future<Reply> create(Call call) {
    Fields body = call.json();
    return userOf(call, true)
        .compose(
            user -> {
              Instant start = body.required("start_datetime", Types.INSTANT);
              int minutes =
                  Minutes.between(
                      start, body.required("end_datetime", Types.INSTANT), "end_datetime");
              int participants = body.or(PARTICIPANTS, Loose.INTEGER, 1);
              Require.range(PARTICIPANTS, participants, 1, 10_000);
              Remarks remarks =
                  new Remarks(
                      body.optional("notes", Types.TEXT),
                      participants == 1
                          ? Map.of()
                          : Map.of(PARTICIPANTS, Integer.toString(participants)),
                      Map.of());
              return resource(call, body)
                  .compose(
                      found -> {
                        long shopId = found.stall().shop().id();
                        Wish wish = new Wish(found.stall().choice(minutes), start, Set.of());
                        Reach.ByToken address =
                            backend.identity().access().visitorAt(call.address());
                        Future<Appointment> booked =
                            user.isPresent()
                                ? backend
                                    .referrals()
                                    .book(call.caller(), user.get(), shopId, wish, remarks, true)
                                : bookings.bookOwn(
                                    call.caller(), address, shopId, wish, remarks, true);
                        return booked.recover(
                            failure ->
                                failedFuture(
                                    Problem.is(failure, Problem.Code.OFF_GRID)
                                        ? offGrid(found.venue().slotMinutes())
                                        : failure));
                      });
            })
        .compose(this::json)
        .map(Reply::created);
  }

  private Future<Resources.Found> resource(Call call, Fields body) {
    String externalId = Loose.text(body, "resource_external_id");
    if (externalId != null) return resources.byExternalId(call, call.caller(), externalId);
    Long id = body.optional("resource", Loose.ID);
    if (id == null)
      throw MatchEngineApi.refusal(
          "non_field_errors", "Either resource or resource_external_id is required.");
    return resources
        .byId(call, call.caller(), body.optional("venue", Loose.ID), id)
        .map(
            found ->
                found.orElseThrow(
                    () ->
                        MatchEngineApi.refusal(
                            "resource", "Invalid pk \"" + id + "\" - object does not exist.")));
  }

  private Future<Reply> list(Call call) {
    Wire.Paging paging = Wire.paging(call);
    AppointmentFilter filter =
        new AppointmentFilter(
            null,
            null,
            null,
            null,
            null,
            null,
            EnumSet.range(Status.RESERVED, Status.NO_SHOW),
            false);
    return userOf(call, false)
        .compose(
            user ->
                registers.list(
                    call.caller(),
                    filter,
                    user.stream().<Register.Condition>map(Register.ForUser::new).toList(),
                    new Register.Window(Register.Key.START, true, paging.offset(), paging.size())))
        .compose(
            found ->
                json(found.items())
                    .map(
                        items ->
                            Wire.page(
                                call,
                                backend.publicUrl().get(),
                                new Counted<>(items, found.total()))));
  }

  private Future<Reply> pay(Call call) {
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
              return Reply.ok(
                      payment.account() == null
                          ? json
                          : json.put("stripe_account_id", payment.account()))
                  .uncached();
            });
  }

  /** A partner that names a user reaches only that user's. */
  private Future<Appointment> find(Call call) {
    return userOf(call, false)
        .compose(
            user ->
                bookings
                    .appointment(call.caller(), Wire.id(call.path("id")))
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

  /** The external id of the user whom a partner acts for. None for anyone but a partner. */
  private Future<Optional<String>> userOf(Call call, boolean required) {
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
            externalId == null ? Wire.id(requireNonNull(id)) : Ids.UNKNOWN,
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
    return registers
        .directoryOf(found)
        .compose(
            directory ->
                registers
                    .milestonesOf(found)
                    .map(
                        milestones ->
                            found.stream()
                                .map(
                                    one ->
                                        json(
                                            one,
                                            directory,
                                            requireNonNull(milestones.get(one.id()))))
                                .toList()));
  }

  private JsonObject json(Appointment booking, Directory directory, Milestones milestones) {
    Placement placement = booking.placement();
    Price price = placement.price();
    Shop.Settings venue = directory.shopOf(booking).settings();
    Remarks remarks = booking.particulars().remarks();
    long resourceId = placement.leadIds().get(0);
    String participants = remarks.metadata().getOrDefault(PARTICIPANTS, "");
    Instant now = registers.now();
    return new JsonObject()
        .put("id", Wire.uuid(booking.id()))
        .put(
            "reference_code",
            "BK-"
                + DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT)
                    .format(Minutes.toInstant(placement.start()).atZone(booking.zone()))
                + "-"
                + "%04X".formatted(booking.id() & 0xffff))
        .put("resource", resourceId)
        .put("resource_name", directory.resource(resourceId).details().name())
        .put("venue_name", venue.name())
        .put("venue_address", Objects.toString(venue.profile().address(), ""))
        .put("start_datetime", Formats.write(placement.start(), booking.zone()))
        .put("end_datetime", Formats.write(placement.end(), booking.zone()))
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
        .put("can_cancel", new PolicyChecks(venue.policies()).letsCustomerCancel(booking, now))
        .put("is_upcoming", booking.status().isPending() && placement.start() > Minutes.floor(now))
        .put("notes", Objects.toString(remarks.notes(), ""))
        .put("confirmed_at", Formats.writeUtc(milestones.confirmedAt()))
        .put("paid_at", Formats.writeUtc(booking.particulars().paidAt()))
        .put("cancelled_at", Formats.writeUtc(milestones.cancelledAt()))
        .put("created_at", Formats.writeUtc(booking.createdAt()))
        .put("updated_at", Formats.writeUtc(milestones.updatedAt()));
  }

  private static String statusOf(Appointment booking) {
    Billing.Standing money = Billing.standingOf(booking);
    if (money == Billing.Standing.REFUNDED) return "refunded";
    if (!booking.status().takesTime()) return "cancelled";
    if (booking.status() == Status.NO_SHOW) return "no_show";
    if (money == Billing.Standing.PAID) return "paid";
    return booking.status() == Status.CONFIRMED || booking.status() == Status.COMPLETED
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
