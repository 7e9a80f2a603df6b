package io.chairtime.api;

import io.chairtime.accounts.Keyring;
import io.chairtime.booking.Searches;
import io.chairtime.catalog.Catalog;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Right;
import io.chairtime.model.Offer;
import io.chairtime.model.Resource;
import io.chairtime.model.Shop;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;

/** What anyone may see of the shops that take bookings online. */
final class ShopWindowRoutes {
  private static final String SHOP = "/v1/public/shops/{shop}";
  private static final Set<String> BACKSTAGE =
      Set.of("bufferBeforeMinutes", "bufferAfterMinutes", "processing", "preventUnbookableGaps");

  private final Access access;
  private final Keyring keyring;
  private final Catalog catalog;
  private final Searches searches;

  ShopWindowRoutes(Backend backend) {
    this.access = backend.identity().access();
    this.keyring = backend.accounts().keyring();
    this.catalog = backend.catalog();
    this.searches = backend.scheduling().searches();
  }

  List<Route> routes() {
    AvailabilityRoutes free = new AvailabilityRoutes(searches);
    return List.of(
        Route.get(SHOP + "/availability", Right.VISIT, call -> free.availability(call, null)),
        Route.get(SHOP + "/free-ranges", Right.VISIT, free::freeRanges),
        Route.search(SHOP + "/visits/search", Right.VISIT, free::visits),
        Route.get("/v1/public/availability/earliest", Right.VISIT, free::earliest),
        Route.get(
            "/v1/public/shops",
            Right.VISIT,
            call ->
                catalog
                    .shops()
                    .list(call.caller(), call.page())
                    .map(page -> Lists.page(page, ShopWindowRoutes::json))),
        Route.get("/v1/public/pages/{slug}", Right.OPEN, this::page),
        Route.get(SHOP, Right.VISIT, this::shop),
        Route.get(
            SHOP + "/services",
            Right.VISIT,
            call ->
                searches
                    .menu(call.caller(), call.pathId("shop"), call.page())
                    .map(page -> Lists.page(page, ShopWindowRoutes::json))));
  }

  /** What the installation's own booking page needs to begin. */
  private Future<Reply> page(Call call) {
    return access
        .shopAt(call.path("slug"), call::address)
        .compose(
            shop ->
                searches.shopFront(access.asVisitorOf(shop.companyId(), call.address()), shop.id()))
        .compose(
            front ->
                keyring
                    .forPageOf(front.shop())
                    .map(
                        key ->
                            Reply.ok(
                                    JsonObject.of(
                                        "shopId",
                                        Long.toString(front.shop().id()),
                                        "clientId",
                                        key.id(),
                                        "apiKey",
                                        key.publicSecret()))
                                .uncached()));
  }

  private Future<Reply> shop(Call call) {
    return searches
        .shopFront(call.caller(), call.pathId("shop"))
        .map(
            front ->
                Reply.ok(
                    json(front.shop())
                        .put("stylists", Lists.array(front.stylists(), ShopWindowRoutes::json))
                        .put(
                            "customFields",
                            Lists.array(front.customFields(), CompanyRoutes::json))));
  }

  private static JsonObject json(Shop shop) {
    Shop.Settings settings = shop.settings();
    return new JsonObject()
        .put("id", Long.toString(shop.id()))
        .put("slug", shop.slug())
        .put("name", settings.name())
        .put("address", settings.profile().address())
        .put("timeZone", settings.timeZone().getId())
        .put("currency", settings.currency().getCurrencyCode())
        .put("maxAdvanceDays", settings.maxAdvanceDays())
        .put("cancelCutoffMinutes", settings.policies().cancelCutoffMinutes())
        .put("rescheduleCutoffMinutes", settings.policies().rescheduleCutoffMinutes());
  }

  private static JsonObject json(Resource stylist) {
    return new JsonObject()
        .put("id", Long.toString(stylist.id()))
        .put("name", stylist.details().name())
        .put("screenName", stylist.details().screenName());
  }

  private static JsonObject json(Offer offer) {
    JsonObject json = ServiceJson.of(offer);
    BACKSTAGE.forEach(json::remove);
    return json;
  }
}
