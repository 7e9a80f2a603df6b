package io.chairtime.api.partners;

import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.appointment.PartnerCommission;
import io.chairtime.model.catalog.Partner;
import io.chairtime.partners.Partners;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;

/** Routes with which an owner manages partners and reads their commission statements. */
public final class PartnerRoutes {
  private static final String ONE = "/v1/partners/{partner}";

  private final Partners partners;

  public PartnerRoutes(Partners partners) {
    this.partners = partners;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/partners",
            Permission.MANAGE_COMPANY,
            call ->
                partners
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, PartnerRoutes::json))),
        Route.post("/v1/partners", Permission.MANAGE_COMPANY, this::create),
        Route.get(
            ONE,
            Permission.MANAGE_COMPANY,
            call ->
                partners
                    .get(call.caller(), call.pathId("partner"))
                    .map(PartnerRoutes::json)
                    .map(ApiResponse::ok)),
        Route.get(
            ONE + "/statements/{month}",
            Permission.MANAGE_COMPANY,
            call ->
                partners
                    .statement(call.caller(), call.pathId("partner"), month(call), call.page())
                    .map(PartnerRoutes::statement)),
        Route.patch(ONE, Permission.MANAGE_COMPANY, this::update),
        Route.delete(
            ONE,
            Permission.MANAGE_COMPANY,
            call -> partners.delete(call.caller(), call.pathId("partner"))));
  }

  static JsonObject json(Partner partner) {
    return new JsonObject()
        .put("id", Long.toString(partner.id()))
        .put("name", partner.name())
        .put("commissionPercent", partner.commissionPercent().toPlainString());
  }

  static YearMonth month(ApiRequest call) {
    return TextValueFormats.month("month", call.path("month"));
  }

  static ApiResponse statement(PartnerCommission.Statement statement) {
    return ApiResponse.ok(
        ListJson.json(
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
                        TextValueFormats.writeUtc(line.at())))
            .put("month", statement.month().toString())
            .put(
                "totals",
                ListJson.array(
                    statement.totals().entrySet(),
                    total ->
                        JsonObject.of(
                            "currency",
                            total.getKey().getCurrencyCode(),
                            "amount",
                            total.getValue().toPlainString()))));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    Partner draft =
        partner(
            body,
            new Partner(AppointmentIds.UNKNOWN, body.required("name", TEXT), BigDecimal.ZERO));
    return partners.create(call.caller(), draft).map(PartnerRoutes::json).map(ApiResponse::created);
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    body.ignore("id");
    return partners
        .update(call.caller(), call.pathId("partner"), current -> partner(body, current))
        .map(PartnerRoutes::json)
        .map(ApiResponse::ok);
  }

  private static Partner partner(JsonFields fields, Partner base) {
    return fields.readAll(
        body ->
            new Partner(
                base.id(),
                body.or("name", TEXT, base.name()),
                body.or("commissionPercent", JsonTypes.DECIMAL, base.commissionPercent())));
  }
}
