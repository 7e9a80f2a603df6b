package io.chairtime.api.visitors;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.api.json.BrandJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.TimesJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Credential;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.GlobePoint;
import io.chairtime.site.ShopOpenings;
import io.chairtime.site.SiteServices;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Public routes for a company's home page: its brand, and the finder of its shops. */
public final class FinderRoutes {
  private static final String DEGREES =
      "\\s*([-+]?\\d{1,3}(?:\\.\\d{1,30})?(?:[eE]-\\d{1,2})?)\\s*";
  private static final Pattern PLACE = Pattern.compile(DEGREES + "," + DEGREES);

  private final Authenticator access;
  private final SiteServices site;

  public FinderRoutes(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.site = backend.site();
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/v1/public/companies/{slug}", Permission.NONE, this::home),
        Route.get("/v1/public/shops", Permission.BOOK_AS_VISITOR, this::find));
  }

  private Future<ApiResponse> home(ApiRequest call) {
    access.countSlugLookup(call.address());
    return site.homes()
        .companyAt(call.path("slug"))
        .compose(site.homes()::of)
        .map(
            home -> {
              Credential key = home.key();
              if (key == null) throw Problem.notFound("company");
              return ApiResponse.ok(
                      BrandJson.of(home)
                          .put(
                              "key",
                              JsonObject.of("clientId", key.id(), "apiKey", key.publicSecret())))
                  .uncached();
            });
  }

  private Future<ApiResponse> find(ApiRequest call) {
    GlobePoint near = call.optionalQuery("near", FinderRoutes::place);
    boolean detailed = call.queryOr("details", TextValueFormats::flag, false);
    return site.finder()
        .find(
            call.caller(),
            call.optionalQuery("q", (field, text) -> text),
            near,
            detailed ? smallPage(call) : call.page())
        .compose(
            page -> {
              Future<Map<Long, ShopOpenings.Details>> details =
                  detailed
                      ? site.openings().of(call.caller(), page.items())
                      : succeededFuture(Map.of());
              return details.map(
                  byId -> ListJson.page(page, shop -> json(shop, near, byId.get(shop.id()))));
            });
  }

  private static Page.Request smallPage(ApiRequest call) {
    int limit = call.queryOr("limit", TextValueFormats::integer, ShopOpenings.MAX_SHOPS);
    if (limit > ShopOpenings.MAX_SHOPS)
      throw Problem.invalid("limit", "may be at most " + ShopOpenings.MAX_SHOPS + " with details.");
    return new Page.Request(limit, call.page().cursor());
  }

  private static GlobePoint place(String field, String text) {
    Matcher parts = PLACE.matcher(text);
    if (parts.matches()) {
      double latitude = Double.parseDouble(parts.group(1));
      double longitude = Double.parseDouble(parts.group(2));
      if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
        return GlobePoint.at(latitude, longitude);
    }
    throw Problem.invalid(
        field, "must be a latitude (-90 to 90) and a longitude (-180 to 180), such as 51.5,-0.12.");
  }

  private static JsonObject json(
      Shop shop, @Nullable GlobePoint near, ShopOpenings.@Nullable Details details) {
    Double latitude = shop.settings().profile().latitude();
    Double longitude = shop.settings().profile().longitude();
    JsonObject json =
        PublicShopRoutes.json(shop)
            .put(
                "distanceMeters",
                near == null || latitude == null || longitude == null
                    ? null
                    : near.metersTo(GlobePoint.at(latitude, longitude)));
    if (details == null) return json;
    Long next = details.nextOpening();
    return json.put(
            "hours",
            ListJson.array(
                details.hours(),
                day ->
                    JsonObject.of(
                        "date",
                        day.date().toString(),
                        "open",
                        ListJson.array(day.open(), TimesJson::of))))
        .put(
            "nextOpening",
            next == null ? null : TextValueFormats.write(next, shop.settings().timeZone()));
  }
}
