package io.chairtime.api.visitors;

import io.chairtime.accounts.ApiCredentials;
import io.chairtime.api.booking.AvailabilityRoutes;
import io.chairtime.api.catalog.CompanyRoutes;
import io.chairtime.api.json.BrandJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.ServiceJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.access.Credential;
import io.chairtime.model.availability.PriceQuote;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.site.CompanyHomes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;

/** Public routes for the details, services and availability of shops that take bookings online. */
public final class PublicShopRoutes {
  private static final String SHOP = "/v1/public/shops/{shop}";
  private static final Set<String> STAFF_ONLY_FIELDS =
      Set.of(
          "bufferBeforeMinutes",
          "bufferAfterMinutes",
          "processing",
          "preventUnbookableGaps",
          "bookableOnline");

  private final Authenticator access;
  private final ApiCredentials apiCredentials;
  private final CompanyHomes homes;
  private final AvailabilitySearches searches;

  public PublicShopRoutes(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.apiCredentials = backend.accounts().apiCredentials();
    this.homes = backend.site().homes();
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
        Route.search(SHOP + "/quote", Permission.BOOK_AS_VISITOR, this::quote),
        Route.get("/v1/public/pages/{slug}", Permission.NONE, this::page),
        Route.get(SHOP, Permission.BOOK_AS_VISITOR, this::shop),
        Route.get(SHOP + "/services", Permission.BOOK_AS_VISITOR, this::services));
  }

  /** Returns the shop id and public key with which the built-in booking page starts. */
  private Future<ApiResponse> page(ApiRequest call) {
    return access
        .shopAt(call.path("slug"), call::address)
        .compose(
            shop ->
                searches.overview(access.asVisitorOf(shop.companyId(), call.address()), shop.id()))
        .compose(
            overview -> {
              Shop shop = overview.shop();
              Future<Credential> key = apiCredentials.forPageOf(shop);
              Future<CompanyHomes.Home> home = homes.of(shop.companyId());
              return Future.all(key, home)
                  .map(
                      read ->
                          ApiResponse.ok(
                                  new JsonObject()
                                      .put("shopId", Long.toString(shop.id()))
                                      .put("clientId", key.result().id())
                                      .put("apiKey", key.result().publicSecret())
                                      .put("company", BrandJson.of(home.result())))
                              .uncached());
            });
  }

  private Future<ApiResponse> quote(ApiRequest call) {
    List<ServiceChoice> steps =
        call.json()
            .readAll(
                body ->
                    body.required(
                        "steps", JsonTypes.listOf(JsonTypes.object(SlotRequestJson::choice))));
    return searches
        .quote(call.caller(), call.pathId("shop"), steps)
        .map(
            quote -> {
              PriceQuote.Line total = quote.total();
              return ApiResponse.ok(
                  json(total)
                      .put("currency", total.price().currency().getCurrencyCode())
                      .put("lines", ListJson.array(quote.lines(), PublicShopRoutes::json)));
            });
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

  private Future<ApiResponse> services(ApiRequest call) {
    return searches
        .overview(call.caller(), call.pathId("shop"))
        .map(
            overview ->
                ListJson.page(
                    AvailabilitySearches.menuOf(overview, call.page()),
                    offer -> json(offer).put("maxQuantity", overview.largestParty(offer))));
  }

  static JsonObject json(Shop shop) {
    Shop.Settings settings = shop.settings();
    return new JsonObject()
        .put("id", Long.toString(shop.id()))
        .put("slug", shop.slug())
        .put("name", settings.name())
        .put("address", settings.profile().address())
        .put("phone", settings.profile().phone())
        .put("latitude", settings.profile().latitude())
        .put("longitude", settings.profile().longitude())
        .put("language", settings.profile().languageOrDefault())
        .put("timeZone", settings.timeZone().getId())
        .put("currency", settings.currency().getCurrencyCode())
        .put("maxAdvanceDays", settings.maxAdvanceDays())
        .put("cancelCutoffMinutes", settings.policies().cancelCutoffMinutes())
        .put("rescheduleCutoffMinutes", settings.policies().rescheduleCutoffMinutes())
        .put("keepOnlyDeposit", settings.policies().keepsOnlyDeposit())
        .put("taxPercent", settings.tax().percent().toPlainString())
        .put("taxIncluded", settings.tax().included());
  }

  private static JsonObject json(Resource stylist) {
    return new JsonObject()
        .put("id", Long.toString(stylist.id()))
        .put("name", stylist.details().name())
        .put("screenName", stylist.details().screenName())
        .put("about", stylist.details().about())
        .put("photoUrl", BrandJson.imageUrl(stylist.photo()));
  }

  private static JsonObject json(ShopService shopService) {
    JsonObject json = ServiceJson.of(shopService);
    STAFF_ONLY_FIELDS.forEach(json::remove);
    return json.put(
        "stylistTerms",
        ListJson.array(
            shopService.stylistIds(),
            id -> {
              Service.Details own = shopService.termsWith(id);
              return new JsonObject()
                  .put("stylistId", id.toString())
                  .put("price", own.pricing().price().toPlainString())
                  .put("durationMinutes", own.timing().durationMinutes());
            }));
  }

  private static JsonObject json(PriceQuote.Line line) {
    return new JsonObject()
        .put("price", line.price().amount().toPlainString())
        .put("tax", line.price().tax().toPlainString())
        .put("deposit", line.price().deposit().toPlainString())
        .put("isFrom", line.mayRise());
  }
}
