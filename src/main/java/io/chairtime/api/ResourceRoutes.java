package io.chairtime.api;

import static io.chairtime.http.Types.INTEGER;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Resources;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Page;
import io.chairtime.model.Resource;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Stylists, or the other resources: the same routes under another name. */
final class ResourceRoutes {
  private final Resources resources;
  private final Resource.Kind kind;

  ResourceRoutes(Catalog catalog, Resource.Kind kind) {
    this.resources = catalog.resources(kind);
    this.kind = kind;
  }

  /** Such as <code>/v1/shops/{shop}/stylists/{stylist}</code>. */
  static String pathInShop(Resource.Kind kind) {
    return "/v1/shops/{shop}/%1$ss/{%1$s}".formatted(kind.noun());
  }

  List<Route> routes() {
    String all = "/v1/" + kind.noun() + "s";
    String one = all + "/{" + kind.noun() + "}";
    return List.of(
        Route.get(
            all,
            Right.ATTEND,
            call -> resources.list(call.caller(), call.page()).map(ResourceRoutes::page)),
        Route.get(
            "/v1/shops/{shop}/" + kind.noun() + "s",
            Right.BROWSE,
            call ->
                resources
                    .listIn(call.caller(), call.pathId("shop"), call.page())
                    .map(ResourceRoutes::page)),
        Route.post(all, Right.OWN, this::create),
        Route.get(
            one,
            Right.ATTEND,
            call ->
                resources
                    .get(call.caller(), call.pathId(kind.noun()))
                    .map(ResourceRoutes::json)
                    .map(Reply::ok)),
        Route.patch(one, Right.OWN, this::update),
        Route.delete(
            one, Right.OWN, call -> resources.delete(call.caller(), call.pathId(kind.noun()))));
  }

  private Future<Reply> create(Call call) {
    Fields body = call.json();
    Resource.Details details =
        details(body, new Resource.Details(body.required("name", TEXT), null, 1));
    return resources.create(call.caller(), details).map(ResourceRoutes::json).map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    body.ignore("id");
    return resources
        .update(call.caller(), call.pathId(kind.noun()), current -> details(body, current))
        .map(ResourceRoutes::json)
        .map(Reply::ok);
  }

  private Resource.Details details(Fields fields, Resource.Details base) {
    return fields.readAll(
        body ->
            new Resource.Details(
                body.or("name", TEXT, base.name()),
                kind == Resource.Kind.STYLIST
                    ? body.orKeep("screenName", TEXT, base.screenName())
                    : null,
                body.or("capacity", INTEGER, base.capacity())));
  }

  private static Reply page(Page<Resource> page) {
    return Lists.page(page, ResourceRoutes::json);
  }

  private static JsonObject json(Resource resource) {
    Resource.Details details = resource.details();
    JsonObject json =
        new JsonObject().put("id", Long.toString(resource.id())).put("name", details.name());
    if (resource.kind() == Resource.Kind.STYLIST) json.put("screenName", details.screenName());
    return json.put("capacity", details.capacity());
  }
}
