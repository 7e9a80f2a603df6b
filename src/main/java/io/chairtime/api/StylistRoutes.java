package io.chairtime.api;

import static io.chairtime.http.Types.TEXT;

import io.chairtime.catalog.Stylists;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.model.Page;
import io.chairtime.model.Stylist;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Stylists. */
final class StylistRoutes {
  private final Stylists stylists;

  StylistRoutes(Stylists stylists) {
    this.stylists = stylists;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/stylists",
            call -> stylists.list(call.caller(), call.page()).map(StylistRoutes::page)),
        Route.get(
            "/v1/shops/{shop}/stylists",
            call ->
                stylists
                    .listIn(call.caller(), call.pathId("shop"), call.page())
                    .map(StylistRoutes::page)),
        Route.post("/v1/stylists", this::create),
        Route.get(
            "/v1/stylists/{stylist}",
            call ->
                stylists
                    .get(call.caller(), call.pathId("stylist"))
                    .map(StylistRoutes::json)
                    .map(Reply::ok)),
        Route.patch("/v1/stylists/{stylist}", this::update),
        Route.delete(
            "/v1/stylists/{stylist}",
            call -> stylists.delete(call.caller(), call.pathId("stylist"))));
  }

  private Future<Reply> create(Call call) {
    Stylist.Details details =
        call.json()
            .readAll(
                body ->
                    new Stylist.Details(
                        body.required("name", TEXT), body.optional("screenName", TEXT)));
    return stylists.create(call.caller(), details).map(StylistRoutes::json).map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields fields = call.json();
    fields.ignore("id");
    return stylists
        .update(
            call.caller(),
            call.pathId("stylist"),
            current ->
                fields.readAll(
                    body ->
                        new Stylist.Details(
                            body.or("name", TEXT, current.name()),
                            body.orKeep("screenName", TEXT, current.screenName()))))
        .map(StylistRoutes::json)
        .map(Reply::ok);
  }

  private static Reply page(Page<Stylist> page) {
    return Lists.page(page, StylistRoutes::json);
  }

  private static JsonObject json(Stylist stylist) {
    return new JsonObject()
        .put("id", Long.toString(stylist.id()))
        .put("name", stylist.details().name())
        .put("screenName", stylist.details().screenName());
  }
}
