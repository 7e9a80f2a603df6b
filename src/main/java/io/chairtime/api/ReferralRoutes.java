package io.chairtime.api;

import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.TEXT;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.Searches;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.Dates;
import io.chairtime.model.Partner;
import io.chairtime.model.Problem;
import io.chairtime.model.Remarks;
import io.chairtime.model.Role;
import io.chairtime.model.Wish;
import io.chairtime.partners.Referrals;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;

/** What a partner calls, with its own ids for users and resources. */
final class ReferralRoutes {
  private static final String USER = "/v1/partner/users/{externalId}";
  private static final String RESOURCE = "/v1/partner/resources/{externalId}";

  private static final String SHOP = "/v1/partner/shops/{externalId}";

  private final Referrals referrals;
  private final Searches searches;
  private final AppointmentJson appointments;

  ReferralRoutes(Referrals referrals, Searches searches, AppointmentJson appointments) {
    this.referrals = referrals;
    this.searches = searches;
    this.appointments = appointments;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/partner/appointments", Right.REFER, this::book),
        Route.get(
            "/v1/partner",
            Right.REFER,
            call -> referrals.self(call.caller()).map(PartnerRoutes::json).map(Reply::ok)),
        Route.get(
            "/v1/partner/statements/{month}",
            Right.REFER,
            call ->
                referrals
                    .statement(call.caller(), PartnerRoutes.month(call), call.page())
                    .map(PartnerRoutes::statement)),
        Route.get(
            "/v1/partner/users",
            Right.REFER,
            call ->
                referrals
                    .users(call.caller(), call.page())
                    .map(page -> Lists.page(page, ReferralRoutes::json))),
        Route.get(
            USER,
            Right.REFER,
            call ->
                referrals
                    .user(call.caller(), externalId(call))
                    .map(ReferralRoutes::json)
                    .map(Reply::ok)),
        Route.put(
            USER,
            Right.REFER,
            call ->
                referrals
                    .mapUser(
                        call.caller(),
                        externalId(call),
                        call.json().readAll(body -> CustomerJson.contact(body, null)))
                    .map(ReferralRoutes::json)
                    .map(Reply::ok)),
        Route.delete(
            USER, Right.REFER, call -> referrals.unmapUser(call.caller(), externalId(call))),
        Route.get(
            "/v1/partner/resources",
            Right.REFER,
            call ->
                referrals
                    .listings(call.caller(), call.page())
                    .map(page -> Lists.page(page, ReferralRoutes::json))),
        Route.get(
            RESOURCE,
            Right.REFER,
            call ->
                referrals
                    .listing(call.caller(), externalId(call))
                    .map(ReferralRoutes::json)
                    .map(Reply::ok)),
        Route.get(
            SHOP,
            Right.REFER,
            call -> referrals.shop(call.caller(), externalId(call)).map(id -> shop(call, id))),
        Route.put(
            SHOP,
            Right.REFER,
            call ->
                referrals
                    .mapShop(
                        call.caller(),
                        externalId(call),
                        call.json().readAll(body -> body.required("shopId", ID)))
                    .map(id -> shop(call, id))),
        Route.delete(
            SHOP, Right.REFER, call -> referrals.unmapShop(call.caller(), externalId(call))),
        Route.put(RESOURCE, Right.REFER, this::mapResource),
        Route.delete(
            RESOURCE,
            Right.REFER,
            call -> referrals.unmapResource(call.caller(), externalId(call))),
        Route.get(RESOURCE + "/availability", Right.REFER, this::availability));
  }

  static JsonObject json(Partner.User user) {
    return new JsonObject()
        .put("externalId", user.externalId())
        .put("name", user.contact().name())
        .put("email", user.contact().email())
        .put("phone", user.contact().phone());
  }

  private Future<Reply> book(Call call) {
    Fields body = call.json();
    String user = body.required("userExternalId", TEXT);
    String resource = body.optional("resourceExternalId", TEXT);
    Long shopId = body.optional("shopId", ID);
    Wish wish = Wishes.wish(body);
    boolean prepay = body.or("prepay", Types.BOOLEAN, false);
    Remarks remarks = body.readAll(Wishes::remarks);
    if ((shopId == null) == (resource == null))
      throw Problem.invalid("resourceExternalId", "or shopId is required, but not both.");
    Future<Appointment> booked =
        resource == null
            ? referrals.book(call.caller(), user, requireNonNull(shopId), wish, remarks, prepay)
            : referrals
                .listing(call.caller(), resource)
                .compose(
                    listed ->
                        referrals.book(
                            call.caller(),
                            user,
                            listed.shopId(),
                            new Wish(listed.narrow(wish.choice()), wish.start(), wish.waived()),
                            remarks,
                            prepay));
    return booked.map(appointments.seenBy(Role.PARTNER)::of).map(Reply::created);
  }

  private Future<Reply> mapResource(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Long stylistId = body.optional("stylistId", ID);
    Long resourceId = body.optional("resourceId", ID);
    body.refuseOthers();
    if ((stylistId == null) == (resourceId == null))
      throw Problem.invalid("resourceId", "or stylistId is required, but not both.");
    return referrals
        .mapResource(
            call.caller(),
            externalId(call),
            shopId,
            Objects.requireNonNullElse(stylistId, resourceId))
        .map(ReferralRoutes::json)
        .map(Reply::ok);
  }

  private Future<Reply> availability(Call call) {
    Choice choice = Wishes.choiceInQuery(call);
    Dates dates = AvailabilityRoutes.dates(call);
    return referrals
        .listing(call.caller(), externalId(call))
        .compose(
            listed ->
                searches.availability(
                    call.caller(),
                    listed.shopId(),
                    listed.narrow(choice),
                    dates,
                    Availability.Listing.BY_TIME,
                    null))
        .map(AvailabilityRoutes::slots);
  }

  private static Reply shop(Call call, long shopId) {
    return Reply.ok(JsonObject.of("externalId", externalId(call), "shopId", Long.toString(shopId)));
  }

  private static String externalId(Call call) {
    return call.path("externalId");
  }

  private static JsonObject json(Partner.Listing listing) {
    return new JsonObject()
        .put("externalId", listing.externalId())
        .put("shopId", Long.toString(listing.shopId()))
        .put(listing.kind().noun() + "Id", Long.toString(listing.resourceId()));
  }
}
