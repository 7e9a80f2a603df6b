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
import io.chairtime.partners.PartnerBookings;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.BiFunction;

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
            "resource", (partner, id) -> referrals.listing(partner, id).map(IdMappingRoutes::json)),
        Route.post(BASE + "/venues/register/", Permission.BOOK_AS_PARTNER, this::registerVenue),
        lookup(
            "venue",
            (partner, id) ->
                referrals
                    .shop(partner, id)
                    .map(shopId -> JsonObject.of(EXTERNAL_ID, id, "venue_id", shopId))));
  }

  private static Route lookup(String what, BiFunction<Caller, String, Future<JsonObject>> find) {
    return Route.get(
        BASE + "/" + what + "s/lookup/",
        Permission.BOOK_AS_PARTNER,
        call -> {
          String id = call.query(EXTERNAL_ID, TextValueFormats::text);
          return find.apply(call.caller(), id)
              .map(ApiResponse::ok)
              .recover(
                  failure ->
                      failedFuture(
                          Problem.is(failure, Problem.Code.NOT_FOUND)
                              ? MatchEngineApi.error(
                                  404, "No " + what + " found with external_id: " + id)
                              : failure));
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
                    ? succeededFuture(
                        ApiResponse.ok(
                            json(known.get()).put("created", false).put("mapping_created", false)))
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
    return resources
        .byId(call, call.caller(), body.optional("venue_id", LenientTypes.ID), id)
        .map(
            found ->
                found.orElseThrow(
                    () ->
                        MatchEngineApi.refusal("resource_id", "No resource found with id: " + id)))
        .compose(
            found ->
                referrals.mapResource(call.caller(), externalId, found.bookable().shop().id(), id))
        .map(listing -> ApiResponse.created(json(listing)));
  }

  private Future<ApiResponse> registerVenue(ApiRequest call) {
    JsonFields body = call.json();
    String externalId = body.required(EXTERNAL_ID, LenientTypes.scalar(TextValueFormats::text));
    long id = body.required("venue_id", LenientTypes.ID);
    return referrals
        .mapShop(call.caller(), externalId, id)
        .map(
            shopId ->
                ApiResponse.created(JsonObject.of(EXTERNAL_ID, externalId, "venue_id", shopId)))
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
        user.contact().email());
  }

  private static JsonObject json(Partner.Listing listing) {
    return JsonObject.of(
        EXTERNAL_ID,
        listing.externalId(),
        "resource_id",
        listing.resourceId(),
        "venue_id",
        listing.shopId());
  }
}
