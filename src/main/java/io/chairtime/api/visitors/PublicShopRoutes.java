package io.chairtime.api.visitors;

import io.chairtime.accounts.ApiCredentials;
import io.chairtime.api.booking.AvailabilityRoutes;
import io.chairtime.api.catalog.CompanyRoutes;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.ServiceJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;

/** Public routes for the details, services and availability of shops that take bookings online. */
public final class PublicShopRoutes {
  private static final String SHOP = "/v1/public/shops/{shop}";
  private static final Set<String> STAFF_ONLY_FIELDS =
      Set.of("bufferBeforeMinutes", "bufferAfterMinutes", "processing", "preventUnbookableGaps");

  private final Authenticator access;
  private final ApiCredentials apiCredentials;
  private final CatalogServices catalog;
  private final AvailabilitySearches searches;

  public PublicShopRoutes(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.apiCredentials = backend.accounts().apiCredentials();
    this.catalog = backend.catalog();
    this.searches = backend.scheduling().searches();
  }

  public List<Route> routes() {
    AvailabilityRoutes availability = new AvailabilityRoutes(searches);
    return List.of(
        Route.get(
            SHOP + "/availability",
            Permission.BOOK_AS_VISITOR,
            call -> availability.availability(call, null)),
        Route.get(SHOP + "/free-ranges", Permission.BOOK_AS_VISITOR, availability::freeRanges),
        Route.search(SHOP + "/visits/search", Permission.BOOK_AS_VISITOR, availability::visits),
        Route.get(
            "/v1/public/availability/earliest", Permission.BOOK_AS_VISITOR, availability::earliest),
        Route.get(
            "/v1/public/shops",
            Permission.BOOK_AS_VISITOR,
            call ->
                catalog
                    .shops()
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, PublicShopRoutes::json))),
        Route.get("/v1/public/pages/{slug}", Permission.NONE, this::page),
        Route.get(SHOP, Permission.BOOK_AS_VISITOR, this::shop),
        Route.get(
            SHOP + "/services",
            Permission.BOOK_AS_VISITOR,
            call ->
                searches
                    .menu(call.caller(), call.pathId("shop"), call.page())
                    .map(page -> ListJson.page(page, PublicShopRoutes::json))));
  }

  /** Returns the shop id and public key with which the built-in booking page starts. */
  private Future<ApiResponse> page(ApiRequest call) {
    return access
        .shopAt(call.path("slug"), call::address)
        .compose(
            shop ->
                searches.overview(access.asVisitorOf(shop.companyId(), call.address()), shop.id()))
        .compose(
            overview ->
                apiCredentials
                    .forPageOf(overview.shop())
                    .map(
                        key ->
                            ApiResponse.ok(
                                    JsonObject.of(
                                        "shopId",
                                        Long.toString(overview.shop().id()),
                                        "clientId",
                                        key.id(),
                                        "apiKey",
                                        key.publicSecret()))
                                .uncached()));
  }

  private Future<ApiResponse> shop(ApiRequest call) {
    return searches
        .overview(call.caller(), call.pathId("shop"))
        .map(
            overview ->
                ApiResponse.ok(
                    json(overview.shop())
                        .put(
                            "stylists", ListJson.array(overview.stylists(), PublicShopRoutes::json))
                        .put(
                            "customFields",
                            ListJson.array(overview.customFields(), CompanyRoutes::json))));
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

  private static JsonObject json(ShopService shopService) {
    JsonObject json = ServiceJson.of(shopService);
    STAFF_ONLY_FIELDS.forEach(json::remove);
    return json;
  }
}
