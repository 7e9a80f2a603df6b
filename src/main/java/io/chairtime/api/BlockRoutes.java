package io.chairtime.api;

import static io.chairtime.http.Types.INSTANT;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.catalog.Blocks;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.model.Block;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.UnaryOperator;

/** Blocks. */
final class BlockRoutes {
  private static final String BLOCKS = "/v1/shops/{shop}/stylists/{stylist}/blocks";

  private final Blocks blocks;
  private final AppointmentJson appointments;

  BlockRoutes(Blocks blocks, AppointmentJson appointments) {
    this.blocks = blocks;
    this.appointments = appointments;
  }

  List<Route> routes() {
    return List.of(
        Route.get(BLOCKS, this::list),
        Route.post(BLOCKS, this::create),
        Route.get(BLOCKS + "/{block}", this::get),
        Route.patch(BLOCKS + "/{block}", this::update),
        Route.delete(
            BLOCKS + "/{block}",
            call ->
                blocks.delete(
                    call.caller(),
                    call.pathId("shop"),
                    call.pathId("stylist"),
                    call.pathId("block"))));
  }

  private Future<Reply> list(Call call) {
    return blocks
        .list(call.caller(), call.pathId("shop"), call.pathId("stylist"), call.page())
        .map(page -> Lists.page(page, BlockRoutes::json));
  }

  private Future<Reply> get(Call call) {
    return blocks
        .get(call.caller(), call.pathId("shop"), call.pathId("stylist"), call.pathId("block"))
        .map(BlockRoutes::json)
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
        .create(call.caller(), call.pathId("shop"), call.pathId("stylist"), details)
        .map(this::json)
        .map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields fields = call.json();
    fields.ignore("id", "shopId", "stylistId");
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
            call.pathId("stylist"),
            call.pathId("block"),
            change)
        .map(this::json)
        .map(Reply::ok);
  }

  private JsonObject json(Blocks.BlockChange change) {
    return appointments.withOutsideHours(json(change.block()), change.outsideHours());
  }

  private static JsonObject json(Block block) {
    return new JsonObject()
        .put("id", Long.toString(block.id()))
        .put("shopId", Long.toString(block.shopId()))
        .put("stylistId", Long.toString(block.stylistId()))
        .put("start", Formats.write(block.details().start(), block.zone()))
        .put("end", Formats.write(block.details().end(), block.zone()))
        .put("reason", block.details().reason());
  }
}
