package io.chairtime.api;

import static io.chairtime.http.Types.TEXT;

import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Commission;
import io.chairtime.model.Ids;
import io.chairtime.model.Partner;
import io.chairtime.partners.Partners;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;

/** A company's partners. */
final class PartnerRoutes {
  private static final String ONE = "/v1/partners/{partner}";

  private final Partners partners;

  PartnerRoutes(Partners partners) {
    this.partners = partners;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/partners",
            Right.OWN,
            call ->
                partners
                    .list(call.caller(), call.page())
                    .map(page -> Lists.page(page, PartnerRoutes::json))),
        Route.post("/v1/partners", Right.OWN, this::create),
        Route.get(
            ONE,
            Right.OWN,
            call ->
                partners
                    .get(call.caller(), call.pathId("partner"))
                    .map(PartnerRoutes::json)
                    .map(Reply::ok)),
        Route.get(
            ONE + "/statements/{month}",
            Right.OWN,
            call ->
                partners
                    .statement(call.caller(), call.pathId("partner"), month(call), call.page())
                    .map(PartnerRoutes::statement)),
        Route.patch(ONE, Right.OWN, this::update),
        Route.delete(
            ONE, Right.OWN, call -> partners.delete(call.caller(), call.pathId("partner"))));
  }

  static JsonObject json(Partner partner) {
    return new JsonObject()
        .put("id", Long.toString(partner.id()))
        .put("name", partner.name())
        .put("commissionPercent", partner.commissionPercent().toPlainString());
  }

  static YearMonth month(Call call) {
    return Formats.month("month", call.path("month"));
  }

  static Reply statement(Commission.Statement statement) {
    return Reply.ok(
        Lists.json(
                statement.lines(),
                line ->
                    JsonObject.of(
                        "appointmentId",
                        Long.toString(line.appointmentId()),
                        "kind",
                        line.reversal() ? "reversed" : "earned",
                        "amount",
                        line.amount().toPlainString(),
                        "currency",
                        line.currency().getCurrencyCode(),
                        "at",
                        Formats.writeUtc(line.at())))
            .put("month", statement.month().toString())
            .put(
                "totals",
                Lists.array(
                    statement.totals().entrySet(),
                    total ->
                        JsonObject.of(
                            "currency",
                            total.getKey().getCurrencyCode(),
                            "amount",
                            total.getValue().toPlainString()))));
  }

  private Future<Reply> create(Call call) {
    Fields body = call.json();
    Partner draft =
        partner(body, new Partner(Ids.UNKNOWN, body.required("name", TEXT), BigDecimal.ZERO));
    return partners.create(call.caller(), draft).map(PartnerRoutes::json).map(Reply::created);
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    body.ignore("id");
    return partners
        .update(call.caller(), call.pathId("partner"), current -> partner(body, current))
        .map(PartnerRoutes::json)
        .map(Reply::ok);
  }

  private static Partner partner(Fields fields, Partner base) {
    return fields.readAll(
        body ->
            new Partner(
                base.id(),
                body.or("name", TEXT, base.name()),
                body.or("commissionPercent", Types.DECIMAL, base.commissionPercent())));
  }
}
