package io.chairtime.api.partners;

import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.TEXT;
import static java.util.Objects.requireNonNull;

import io.chairtime.api.booking.AvailabilityRoutes;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.CustomerJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.DateRange;
import io.chairtime.partners.PartnerBookings;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;

/** Routes that a partner calls, using its own ids for users, shops and resources. */
public final class ReferralRoutes {
  private static final String USER = "/v1/partner/users/{externalId}";
  private static final String RESOURCE = "/v1/partner/resources/{externalId}";

  private static final String SHOP = "/v1/partner/shops/{externalId}";

  private final PartnerBookings referrals;
  private final AvailabilitySearches searches;
  private final AppointmentJson appointments;

  public ReferralRoutes(
      PartnerBookings referrals, AvailabilitySearches searches, AppointmentJson appointments) {
    this.referrals = referrals;
    this.searches = searches;
    this.appointments = appointments;
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/v1/partner/appointments", Permission.BOOK_AS_PARTNER, this::book),
        Route.get(
            "/v1/partner",
            Permission.BOOK_AS_PARTNER,
            call -> referrals.self(call.caller()).map(PartnerRoutes::json).map(ApiResponse::ok)),
        Route.get(
            "/v1/partner/statements/{month}",
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .statement(call.caller(), PartnerRoutes.month(call), call.page())
                    .map(PartnerRoutes::statement)),
        Route.get(
            "/v1/partner/users",
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .users(call.caller(), call.page())
                    .map(page -> ListJson.page(page, ReferralRoutes::json))),
        Route.get(
            USER,
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .user(call.caller(), externalId(call))
                    .map(ReferralRoutes::json)
                    .map(ApiResponse::ok)),
        Route.put(
            USER,
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .mapUser(
                        call.caller(), externalId(call), call.json().readAll(CustomerJson::contact))
                    .map(ReferralRoutes::json)
                    .map(ApiResponse::ok)),
        Route.delete(
            USER,
            Permission.BOOK_AS_PARTNER,
            call -> referrals.unmapUser(call.caller(), externalId(call))),
        Route.get(
            "/v1/partner/resources",
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .listings(call.caller(), call.page())
                    .map(page -> ListJson.page(page, ReferralRoutes::json))),
        Route.get(
            RESOURCE,
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .listing(call.caller(), externalId(call))
                    .map(ReferralRoutes::json)
                    .map(ApiResponse::ok)),
        Route.get(
            SHOP,
            Permission.BOOK_AS_PARTNER,
            call -> referrals.shop(call.caller(), externalId(call)).map(id -> shop(call, id))),
        Route.put(
            SHOP,
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .mapShop(
                        call.caller(),
                        externalId(call),
                        call.json().readAll(body -> body.required("shopId", ID)))
                    .map(id -> shop(call, id))),
        Route.delete(
            SHOP,
            Permission.BOOK_AS_PARTNER,
            call -> referrals.unmapShop(call.caller(), externalId(call))),
        Route.put(RESOURCE, Permission.BOOK_AS_PARTNER, this::mapResource),
        Route.delete(
            RESOURCE,
            Permission.BOOK_AS_PARTNER,
            call -> referrals.unmapResource(call.caller(), externalId(call))),
        Route.get(RESOURCE + "/availability", Permission.BOOK_AS_PARTNER, this::availability));
  }

  public static JsonObject json(Partner.User user) {
    return new JsonObject()
        .put("externalId", user.externalId())
        .put("name", user.contact().name())
        .put("email", user.contact().email())
        .put("phone", user.contact().phone());
  }

  private Future<ApiResponse> book(ApiRequest call) {
    JsonFields body = call.json();
    String user = body.required("userExternalId", TEXT);
    String resource = body.optional("resourceExternalId", TEXT);
    Long shopId = body.optional("shopId", ID);
    RequestedSlot slotRequest = SlotRequestJson.slotRequest(body);
    boolean prepay = body.or("prepay", JsonTypes.BOOLEAN, false);
    BookingNotes notes = body.readAll(SlotRequestJson::notes);
    if ((shopId == null) == (resource == null))
      throw Problem.invalid("resourceExternalId", "or shopId is required, but not both.");
    Future<Appointment> booked =
        resource == null
            ? referrals.book(
                call.caller(), user, requireNonNull(shopId), slotRequest, notes, prepay)
            : referrals
                .listing(call.caller(), resource)
                .compose(
                    listed ->
                        referrals.book(
                            call.caller(),
                            user,
                            listed.shopId(),
                            new RequestedSlot(
                                listed.narrow(slotRequest.choice()),
                                slotRequest.start(),
                                slotRequest.waived()),
                            notes,
                            prepay));
    return booked.map(appointments.seenBy(Role.PARTNER)::of).map(ApiResponse::created);
  }

  private Future<ApiResponse> mapResource(ApiRequest call) {
    JsonFields body = call.json();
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
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> availability(ApiRequest call) {
    ServiceChoice choice = SlotRequestJson.choiceInQuery(call);
    DateRange dates = AvailabilityRoutes.dates(call);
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

  private static ApiResponse shop(ApiRequest call, long shopId) {
    return ApiResponse.ok(
        JsonObject.of("externalId", externalId(call), "shopId", Long.toString(shopId)));
  }

  private static String externalId(ApiRequest call) {
    return call.path("externalId");
  }

  private static JsonObject json(Partner.Listing listing) {
    return new JsonObject()
        .put("externalId", listing.externalId())
        .put("shopId", Long.toString(listing.shopId()))
        .put(listing.kind().noun() + "Id", Long.toString(listing.resourceId()));
  }
}
