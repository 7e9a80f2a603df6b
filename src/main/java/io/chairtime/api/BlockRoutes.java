package io.chairtime.api;

import static io.chairtime.http.Types.INSTANT;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.catalog.Blocks;
import io.chairtime.catalog.Catalog;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Block;
import io.chairtime.model.Resource;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.UnaryOperator;

/** Blocks. */
final class BlockRoutes {

  private final Blocks blocks;
  private final AppointmentJson appointments;
  private final Resource.Kind kind;
  private final String path;

  BlockRoutes(Catalog catalog, Resource.Kind kind, AppointmentJson appointments) {
    this.blocks = catalog.blocks(kind);
    this.kind = kind;
    this.path = ResourceRoutes.pathInShop(kind) + "/blocks";
    this.appointments = appointments;
  }

  List<Route> routes() {
    return List.of(
        Route.get(path, Right.MANAGE, this::list),
        Route.post(path, Right.MANAGE, this::create),
        Route.get(path + "/{block}", Right.MANAGE, this::get),
        Route.patch(path + "/{block}", Right.MANAGE, this::update),
        Route.delete(
            path + "/{block}",
            Right.MANAGE,
            call ->
                blocks.delete(
                    call.caller(),
                    call.pathId("shop"),
                    call.pathId(kind.noun()),
                    call.pathId("block"))));
  }

  private Future<Reply> list(Call call) {
    return blocks
        .list(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), call.page())
        .map(page -> Lists.page(page, this::json));
  }

  private Future<Reply> get(Call call) {
    return blocks
        .get(call.caller(), call.pathId("shop"), call.pathId(kind.noun()), call.pathId("block"))
        .map(this::json)
        .map(Reply::ok);
  }

  private Future<Reply> create(Call call) {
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
        .map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields fields = call.json();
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
        .map(Reply::ok);
  }

  private JsonObject json(Blocks.BlockChange change) {
    return appointments.withOutsideHours(json(change.block()), change.outsideHours());
  }

  private JsonObject json(Block block) {
    return new JsonObject()
        .put("id", Long.toString(block.id()))
        .put("shopId", Long.toString(block.shopId()))
        .put(kind.noun() + "Id", Long.toString(block.resourceId()))
        .put("start", Formats.write(block.details().start(), block.zone()))
        .put("end", Formats.write(block.details().end(), block.zone()))
        .put("reason", block.details().reason());
  }
}
