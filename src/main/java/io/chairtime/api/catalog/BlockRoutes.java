package io.chairtime.api.catalog;

import static io.chairtime.http.JsonTypes.INSTANT;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.catalog.Blocks;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Resource;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.UnaryOperator;

/** Routes for blocks: one-off periods in which a stylist or a resource cannot be booked. */
public final class BlockRoutes {

  private final Blocks blocks;
  private final AppointmentJson appointments;
  private final Resource.Kind kind;
  private final String path;

  public BlockRoutes(CatalogServices catalog, Resource.Kind kind, AppointmentJson appointments) {
    this.blocks = catalog.blocks(kind);
    this.kind = kind;
    this.path = ResourceRoutes.pathInShop(kind) + "/blocks";
    this.appointments = appointments;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(path, Permission.RUN_DESK, this::list),
        Route.post(path, Permission.RUN_DESK, this::create),
        Route.get(path + "/{block}", Permission.RUN_DESK, this::get),
        Route.patch(path + "/{block}", Permission.RUN_DESK, this::update),
        Route.delete(
            path + "/{block}",
            Permission.RUN_DESK,
            call ->
                blocks.delete(
                    call.caller(),
                    call.pathId("shop"),
                    call.pathId(kind.noun()),
                    call.pathId("block"))));
  }

  private Future<ApiResponse> list(ApiRequest call) {
    return blocks
        .list(
            call.caller(),
            call.pathId("shop"),
            call.pathId(kind.noun()),
            call.optionalQuery("endsAfter", TextValueFormats::instantInQuery),
            call.optionalQuery("startsBefore", TextValueFormats::instantInQuery),
            call.page())
        .map(page -> ListJson.page(page, this::json));
  }

  private Future<ApiResponse> get(ApiRequest call) {
    return blocks
        .get(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), call.pathId("block"))
        .map(this::json)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> create(ApiRequest call) {
    Block.Details details =
        call.json()
            .readAll(
                body ->
                    new Block.Details(
                        body.required("start", INSTANT),
                        body.required("end", INSTANT),
                        body.optional("reason", TEXT)));
    return blocks
        .create(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), details)
        .map(this::json)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields fields = call.json();
    fields.ignore("id", "shopId", kind.noun() + "Id");
    UnaryOperator<Block.Details> change =
        current ->
            fields.readAll(
                body ->
                    new Block.Details(
                        body.or("start", INSTANT, current.start()),
                        body.or("end", INSTANT, current.end()),
                        body.orKeep("reason", TEXT, current.reason())));
    return blocks
        .update(
            call.caller(),
            call.pathId("shop"),
            call.pathId(kind.noun()),
            call.pathId("block"),
            change)
        .map(this::json)
        .map(ApiResponse::ok);
  }

  private JsonObject json(Blocks.BlockChange change) {
    return appointments.withOutsideHours(json(change.block()), change.outsideHours());
  }

  private JsonObject json(Block block) {
    return new JsonObject()
        .put("id", Long.toString(block.id()))
        .put("shopId", Long.toString(block.shopId()))
        .put(kind.noun() + "Id", Long.toString(block.resourceId()))
        .put("start", TextValueFormats.write(block.details().start(), block.zone()))
        .put("end", TextValueFormats.write(block.details().end(), block.zone()))
        .put("reason", block.details().reason());
  }
}
