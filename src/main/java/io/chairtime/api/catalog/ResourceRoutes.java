package io.chairtime.api.catalog;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.INTEGER;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.api.json.BrandJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.Resources;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.model.catalog.Resource;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** Routes to manage stylists or other resources. There is one instance for each kind. */
public final class ResourceRoutes {
  private final Resources resources;
  private final Resource.Kind kind;

  public ResourceRoutes(CatalogServices catalog, Resource.Kind kind) {
    this.resources = catalog.resources(kind);
    this.kind = kind;
  }

  /** Returns a path pattern such as <code>/v1/shops/{shop}/stylists/{stylist}</code>. */
  public static String pathInShop(Resource.Kind kind) {
    return "/v1/shops/{shop}/%1$ss/{%1$s}".formatted(kind.noun());
  }

  public List<Route> routes() {
    String all = "/v1/" + kind.noun() + "s";
    String one = all + "/{" + kind.noun() + "}";
    return List.of(
        Route.get(
            all,
            Permission.WORK_ON_BOOKINGS,
            call ->
                resources
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, seenBy(call)))),
        Route.get(
            "/v1/shops/{shop}/" + kind.noun() + "s",
            Permission.BROWSE,
            call ->
                resources
                    .listIn(call.caller(), call.pathId("shop"), call.page())
                    .map(page -> ListJson.page(page, seenBy(call)))),
        Route.post(all, Permission.MANAGE_COMPANY, this::create),
        Route.get(
            one,
            Permission.WORK_ON_BOOKINGS,
            call ->
                resources
                    .get(call.caller(), call.pathId(kind.noun()))
                    .map(seenBy(call))
                    .map(ApiResponse::ok)),
        Route.patch(one, Permission.MANAGE_COMPANY, this::update),
        Route.delete(
            one,
            Permission.MANAGE_COMPANY,
            call -> resources.delete(call.caller(), call.pathId(kind.noun()))));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    Resource.Details details =
        details(body, new Resource.Details(body.required("name", TEXT), null, 1));
    return resources.create(call.caller(), details).map(seenBy(call)).map(ApiResponse::created);
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    body.ignore("id", "slug", "photoUrl");
    return resources
        .update(call.caller(), call.pathId(kind.noun()), current -> details(body, current))
        .map(seenBy(call))
        .map(ApiResponse::ok);
  }

  private Resource.Details details(JsonFields fields, Resource.Details base) {
    boolean person = kind == Resource.Kind.STYLIST;
    return fields.readAll(
        body ->
            new Resource.Details(
                body.or("name", TEXT, base.name()),
                person ? body.orKeep("screenName", TEXT, base.screenName()) : null,
                body.or("capacity", INTEGER, base.capacity()),
                person ? body.orKeep("email", TEXT, base.email()) : null,
                person ? body.orKeep("phone", TEXT, base.phone()) : null,
                person && !body.or("bookableOnline", BOOLEAN, !base.onlyForStaff()),
                person ? body.orKeep("about", TEXT, base.about()) : null));
  }

  /** Only those who run a desk see a stylist's email and phone. */
  private Function<Resource, JsonObject> seenBy(ApiRequest call) {
    if (kind != Resource.Kind.STYLIST || !call.caller().has(Permission.RUN_DESK))
      return ResourceRoutes::json;
    return stylist ->
        json(stylist)
            .put("email", stylist.details().email())
            .put("phone", stylist.details().phone());
  }

  private static JsonObject json(Resource resource) {
    Resource.Details details = resource.details();
    JsonObject json =
        new JsonObject().put("id", Long.toString(resource.id())).put("name", details.name());
    if (resource.kind() == Resource.Kind.STYLIST)
      json.put("slug", resource.slug())
          .put("screenName", details.screenName())
          .put("bookableOnline", !details.onlyForStaff())
          .put("about", details.about())
          .put("photoUrl", BrandJson.imageUrl(resource.photo()));
    return json.put("capacity", details.capacity());
  }
}
