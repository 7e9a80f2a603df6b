package io.chairtime.api;

import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.accounts.Staff;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Invitation;
import io.chairtime.model.Job;
import io.chairtime.model.Role;
import io.chairtime.model.StaffMember;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** A company's staff, and invitations to it. */
final class StaffRoutes {
  private final Staff staff;

  StaffRoutes(Staff staff) {
    this.staff = staff;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/staff",
            Right.OWN,
            call ->
                staff
                    .list(call.caller(), call.page())
                    .map(page -> Lists.page(page, StaffRoutes::json))),
        Route.put(
            "/v1/staff/{account}",
            Right.OWN,
            call ->
                staff
                    .reassign(
                        call.caller(),
                        call.pathId("account"),
                        call.json().readAll(StaffRoutes::job))
                    .map(StaffRoutes::json)
                    .map(Reply::ok)),
        Route.delete(
            "/v1/staff/{account}",
            Right.OWN,
            call -> staff.remove(call.caller(), call.pathId("account"))),
        Route.get(
            "/v1/invitations",
            Right.OWN,
            call ->
                staff
                    .invitations(call.caller(), call.page())
                    .map(page -> Lists.page(page, StaffRoutes::json))),
        Route.post("/v1/invitations", Right.OWN, this::invite),
        Route.delete(
            "/v1/invitations/{invitation}",
            Right.OWN,
            call -> staff.withdraw(call.caller(), call.pathId("invitation"))));
  }

  static JsonObject json(Job job) {
    return new JsonObject()
        .put("role", Formats.write(job.role()))
        .put("shopIds", Lists.ids(job.shopIds()))
        .put("stylistId", Lists.id(job.stylistId()));
  }

  private Future<Reply> invite(Call call) {
    Fields body = call.json();
    return staff
        .invite(call.caller(), body.required("email", TEXT), body.readAll(StaffRoutes::job))
        .map(StaffRoutes::json)
        .map(Reply::created);
  }

  private static Job job(Fields body) {
    return new Job(
        body.required("role", Types.oneOf(Role.class)),
        body.or("shopIds", Types.listOf(ID), List.of()),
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
        .put("expiresAt", Formats.writeUtc(invitation.expiresAt()));
  }
}
