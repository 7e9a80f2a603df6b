package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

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
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.catalog.Shop;
import io.chairtime.partners.PartnerBookings;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** MatchEngine's routes with which a partner maps its own ids to users, resources and venues. */
final class IdMappingRoutes {
  private static final String BASE = MatchEngineApi.BASE + "/client";
  private static final String EXTERNAL_ID = "external_id";

  private final ApplicationServices backend;
  private final PartnerBookings referrals;
  private final ResourceLookup resources;

  IdMappingRoutes(ApplicationServices backend, ResourceLookup resources) {
    this.backend = backend;
    this.referrals = backend.referrals();
    this.resources = resources;
  }

  List<Route> routes() {
    return List.of(
        Route.post(BASE + "/users/register/", Permission.BOOK_AS_PARTNER, this::registerUser),
        lookup("user", (partner, id) -> referrals.user(partner, id).map(IdMappingRoutes::json)),
        Route.get(
            BASE + "/users/mappings/",
            Permission.BOOK_AS_PARTNER,
            call ->
                referrals
                    .users(
                        call.caller(),
                        MatchEngineFormats.paging(call).offset(),
                        MatchEngineFormats.paging(call).size())
                    .map(
                        found ->
                            MatchEngineFormats.page(
                                call,
                                backend.publicUrl().get(),
                                found.map(IdMappingRoutes::json)))),
        Route.post(
            BASE + "/resources/register/", Permission.BOOK_AS_PARTNER, this::registerResource),
        lookup(
            "resource",
            (partner, id) ->
                referrals.listing(partner, id).compose(listing -> json(partner, listing))),
        Route.post(BASE + "/venues/register/", Permission.BOOK_AS_PARTNER, this::registerVenue),
        lookup(
            "venue",
            (partner, id) ->
                referrals.shop(partner, id).compose(shopId -> venue(partner, id, shopId))));
  }

  private static Route lookup(String what, BiFunction<Caller, String, Future<JsonObject>> find) {
    return Route.get(
        BASE + "/" + what + "s/lookup/",
        Permission.BOOK_AS_PARTNER,
        call -> {
          String id = call.query(EXTERNAL_ID, TextValueFormats::text);
          return find.apply(call.caller(), id)
              .map(ApiResponse::ok)
              .recover(failure -> failedFuture(MatchEngineApi.unmapped(what, id, failure)));
        });
  }

  /**
   * Only the partner's own users count as existing, so the response reveals nothing about anyone
   * else.
   */
  private Future<ApiResponse> registerUser(ApiRequest call) {
    JsonFields body = call.json();
    String externalId = body.required(EXTERNAL_ID, LenientTypes.scalar(TextValueFormats::text));
    String email = body.required("email", JsonTypes.TEXT);
    String first = LenientTypes.text(body, "first_name");
    String last = LenientTypes.text(body, "last_name");
    Contact contact =
        Contact.named(
            first == null && last == null ? email.replaceFirst("@.*", "") : first,
            last,
            email,
            LenientTypes.text(body, "phone"));
    return referrals
        .findUser(call.caller(), AppointmentIds.UNKNOWN, externalId, email)
        .compose(
            known ->
                known.isPresent()
                    ? succeededFuture(ApiResponse.ok(json(known.get())))
                    : referrals
                        .mapUser(call.caller(), externalId, contact)
                        .map(
                            user ->
                                ApiResponse.created(
                                    json(user).put("created", true).put("mapping_created", true))));
  }

  private Future<ApiResponse> registerResource(ApiRequest call) {
    JsonFields body = call.json();
    String externalId = body.required(EXTERNAL_ID, LenientTypes.scalar(TextValueFormats::text));
    long id = body.required("resource_id", LenientTypes.ID);
    refuseExternalData(body);
    return resources
        .byId(call, call.caller(), body.optional("venue_id", LenientTypes.ID), id)
        .map(
            found ->
                found.orElseThrow(
                    () ->
                        MatchEngineApi.refusal("resource_id", "No resource found with id: " + id)))
        .compose(
            found ->
                registered(
                    referrals.listing(call.caller(), externalId),
                    () ->
                        referrals
                            .mapResource(
                                call.caller(), externalId, found.bookable().shop().id(), id)
                            .compose(listing -> json(call.caller(), listing))));
  }

  private Future<ApiResponse> registerVenue(ApiRequest call) {
    JsonFields body = call.json();
    String externalId = body.required(EXTERNAL_ID, LenientTypes.scalar(TextValueFormats::text));
    long id = body.required("venue_id", LenientTypes.ID);
    refuseExternalData(body);
    return registered(
            referrals.shop(call.caller(), externalId),
            () ->
                referrals
                    .mapShop(call.caller(), externalId, id)
                    .compose(shopId -> venue(call.caller(), externalId, shopId)))
        .recover(
            failure ->
                failedFuture(
                    Problem.is(failure, Problem.Code.NOT_FOUND)
                        ? MatchEngineApi.refusal("venue_id", "No venue found with id: " + id)
                        : failure));
  }

  private static JsonObject json(Partner.User user) {
    return JsonObject.of(
        "user_id",
        MatchEngineFormats.uuid(user.id()),
        EXTERNAL_ID,
        user.externalId(),
        "email",
        user.contact().email(),
        "created",
        false,
        "mapping_created",
        false);
  }

  /** Saves a mapping, and says whether its external id is new. */
  private static Future<ApiResponse> registered(
      Future<?> previous, Supplier<Future<JsonObject>> save) {
    return previous
        .compose(
            known -> succeededFuture(false),
            failure ->
                Problem.is(failure, Problem.Code.NOT_FOUND)
                    ? succeededFuture(true)
                    : Future.<Boolean>failedFuture(failure))
        .compose(isNew -> save.get().map(json -> ApiResponse.created(json.put("created", isNew))));
  }

  /** A mapping has no room for a client's own data. The vendor's client sends an empty object. */
  private static void refuseExternalData(JsonFields body) {
    if (body.or("external_data", (field, value) -> !value.isObject() || !value.isEmpty(), false))
      throw Problem.invalid("external_data", "is not supported, and must be empty.");
  }

  private Future<JsonObject> json(Caller partner, Partner.Listing listing) {
    return backend
        .scheduling()
        .searches()
        .overview(partner, listing.shopId())
        .map(
            venue ->
                json(listing.externalId(), venue.shop())
                    .put("resource_id", listing.resourceId())
                    .put(
                        "resource_name",
                        venue
                            .member(listing.resourceId())
                            .orElseThrow(() -> Problem.notFound("resource"))
                            .details()
                            .name()));
  }

  private Future<JsonObject> venue(Caller partner, String externalId, long shopId) {
    return backend
        .scheduling()
        .searches()
        .overview(partner, shopId)
        .map(venue -> json(externalId, venue.shop()));
  }

  private static JsonObject json(String externalId, Shop venue) {
    return JsonObject.of(
        EXTERNAL_ID,
        externalId,
        "venue_id",
        venue.id(),
        "venue_name",
        venue.settings().name(),
        "created",
        false);
  }
}
