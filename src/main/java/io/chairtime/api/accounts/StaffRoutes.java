package io.chairtime.api.accounts;

import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.accounts.Invitation;
import io.chairtime.accounts.Staff;
import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.identity.StaffMember;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.StaffPosition;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to manage a company's staff and invitations. */
public final class StaffRoutes {
  private final Staff staff;

  public StaffRoutes(Staff staff) {
    this.staff = staff;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/staff",
            Permission.MANAGE_COMPANY,
            call ->
                staff
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, StaffRoutes::json))),
        Route.put(
            "/v1/staff/{account}",
            Permission.MANAGE_COMPANY,
            call ->
                staff
                    .reassign(
                        call.caller(),
                        call.pathId("account"),
                        call.json().readAll(StaffRoutes::position))
                    .map(StaffRoutes::json)
                    .map(ApiResponse::ok)),
        Route.delete(
            "/v1/staff/{account}",
            Permission.MANAGE_COMPANY,
            call -> staff.remove(call.caller(), call.pathId("account"))),
        Route.get(
            "/v1/invitations",
            Permission.MANAGE_COMPANY,
            call ->
                staff
                    .invitations(call.caller(), call.page())
                    .map(page -> ListJson.page(page, StaffRoutes::json))),
        Route.post("/v1/invitations", Permission.MANAGE_COMPANY, this::invite),
        Route.delete(
            "/v1/invitations/{invitation}",
            Permission.MANAGE_COMPANY,
            call -> staff.withdraw(call.caller(), call.pathId("invitation"))));
  }

  static JsonObject json(StaffPosition position) {
    return new JsonObject()
        .put("role", TextValueFormats.write(position.role()))
        .put("shopIds", ListJson.ids(position.shopIds()))
        .put("stylistId", ListJson.id(position.stylistId()));
  }

  private Future<ApiResponse> invite(ApiRequest call) {
    JsonFields body = call.json();
    return staff
        .invite(call.caller(), body.required("email", TEXT), body.readAll(StaffRoutes::position))
        .map(StaffRoutes::json)
        .map(ApiResponse::created);
  }

  private static StaffPosition position(JsonFields body) {
    return new StaffPosition(
        body.required("role", JsonTypes.oneOf(Role.class)),
        body.or("shopIds", JsonTypes.listOf(ID), List.of()),
        body.optional("stylistId", ID));
  }

  private static JsonObject json(StaffMember member) {
    return AccountRoutes.json(member.account()).mergeIn(json(member.job()));
  }

  private static JsonObject json(Invitation invitation) {
    return new JsonObject()
        .put("id", Long.toString(invitation.id()))
        .put("email", invitation.email())
        .mergeIn(json(invitation.job()))
        .put("expiresAt", TextValueFormats.writeUtc(invitation.expiresAt()));
  }
}
