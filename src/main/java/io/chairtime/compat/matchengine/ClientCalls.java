package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Contact;
import io.chairtime.model.Ids;
import io.chairtime.model.Partner;
import io.chairtime.model.Problem;
import io.chairtime.partners.Referrals;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.BiFunction;

/** A partner's own ids for users, resources and venues. */
final class ClientCalls {
  private static final String BASE = MatchEngineApi.BASE + "/client";
  private static final String EXTERNAL_ID = "external_id";

  private final Backend backend;
  private final Referrals referrals;
  private final Resources resources;

  ClientCalls(Backend backend, Resources resources) {
    this.backend = backend;
    this.referrals = backend.referrals();
    this.resources = resources;
  }

  List<Route> routes() {
    return List.of(
        Route.post(BASE + "/users/register/", Right.REFER, this::registerUser),
        lookup("user", (partner, id) -> referrals.user(partner, id).map(ClientCalls::json)),
        Route.get(
            BASE + "/users/mappings/",
            Right.REFER,
            call ->
                referrals
                    .users(call.caller(), Wire.paging(call).offset(), Wire.paging(call).size())
                    .map(
                        found ->
                            Wire.page(
                                call, backend.publicUrl().get(), found.map(ClientCalls::json)))),
        Route.post(BASE + "/resources/register/", Right.REFER, this::registerResource),
        lookup("resource", (partner, id) -> referrals.listing(partner, id).map(ClientCalls::json)),
        Route.post(BASE + "/venues/register/", Right.REFER, this::registerVenue),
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
        Right.REFER,
        call -> {
          String id = call.query(EXTERNAL_ID, Formats::text);
          return find.apply(call.caller(), id)
              .map(Reply::ok)
              .recover(
                  failure ->
                      failedFuture(
                          Problem.is(failure, Problem.Code.NOT_FOUND)
                              ? MatchEngineApi.error(
                                  404, "No " + what + " found with external_id: " + id)
                              : failure));
        });
  }

  /** Only the partner's own users count as existing, so the answer tells nothing of anyone else. */
  private Future<Reply> registerUser(Call call) {
    Fields body = call.json();
    String externalId = body.required(EXTERNAL_ID, Loose.scalar(Formats::text));
    String email = body.required("email", Types.TEXT);
    String first = Loose.text(body, "first_name");
    String last = Loose.text(body, "last_name");
    Contact contact =
        Contact.named(
            first == null && last == null ? email.replaceFirst("@.*", "") : first,
            last,
            email,
            Loose.text(body, "phone"));
    return referrals
        .findUser(call.caller(), Ids.UNKNOWN, externalId, email)
        .compose(
            known ->
                known.isPresent()
                    ? succeededFuture(
                        Reply.ok(
                            json(known.get()).put("created", false).put("mapping_created", false)))
                    : referrals
                        .mapUser(call.caller(), externalId, contact)
                        .map(
                            user ->
                                Reply.created(
                                    json(user).put("created", true).put("mapping_created", true))));
  }

  private Future<Reply> registerResource(Call call) {
    Fields body = call.json();
    String externalId = body.required(EXTERNAL_ID, Loose.scalar(Formats::text));
    long id = body.required("resource_id", Loose.ID);
    return resources
        .byId(call, call.caller(), body.optional("venue_id", Loose.ID), id)
        .map(
            found ->
                found.orElseThrow(
                    () ->
                        MatchEngineApi.refusal("resource_id", "No resource found with id: " + id)))
        .compose(
            found ->
                referrals.mapResource(call.caller(), externalId, found.stall().shop().id(), id))
        .map(listing -> Reply.created(json(listing)));
  }

  private Future<Reply> registerVenue(Call call) {
    Fields body = call.json();
    String externalId = body.required(EXTERNAL_ID, Loose.scalar(Formats::text));
    long id = body.required("venue_id", Loose.ID);
    return referrals
        .mapShop(call.caller(), externalId, id)
        .map(shopId -> Reply.created(JsonObject.of(EXTERNAL_ID, externalId, "venue_id", shopId)))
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
        Wire.uuid(user.id()),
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
