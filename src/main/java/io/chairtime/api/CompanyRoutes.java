package io.chairtime.api;

import static io.chairtime.http.Types.BOOLEAN;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.catalog.Companies;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Company;
import io.chairtime.model.CustomField;
import io.chairtime.model.Plan;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The caller's company. */
final class CompanyRoutes {
  private static final Fields.Type<List<CustomField>> CUSTOM_FIELDS =
      Types.listOf(
          Types.object(
              field -> {
                String key = field.required("key", TEXT);
                return new CustomField(
                    key,
                    field.or("label", TEXT, key),
                    field.required("type", Types.oneOf(CustomField.Type.class)),
                    field.or("required", BOOLEAN, false),
                    field.or("options", Types.listOf(TEXT), List.of()));
              }));

  private final Companies companies;
  private final AppointmentJson appointments;

  CompanyRoutes(Companies companies, AppointmentJson appointments) {
    this.companies = companies;
    this.appointments = appointments;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/company",
            Right.ATTEND,
            call -> companies.get(call.caller()).map(CompanyRoutes::json).map(Reply::ok)),
        Route.get(
            "/v1/company/plan",
            Right.OWN,
            call -> companies.usage(call.caller()).map(CompanyRoutes::json).map(Reply::ok)),
        Route.patch("/v1/company", Right.OWN, this::update),
        Route.delete("/v1/company", Right.OWN, call -> companies.delete(call.caller())));
  }

  private Future<Reply> update(Call call) {
    Fields fields = call.json();
    fields.ignore("id");
    return companies
        .update(
            call.caller(),
            old ->
                fields.readAll(
                    body ->
                        new Company(
                            old.id(),
                            body.or("name", TEXT, old.name()),
                            body.or("holidays", TimesJson.HOLIDAYS, old.holidays()),
                            body.or("customFields", CUSTOM_FIELDS, old.customFields()),
                            old.plan())))
        .map(
            change ->
                Reply.ok(
                    appointments.withOutsideHours(json(change.company()), change.outsideHours())));
  }

  private static JsonObject json(Company company) {
    return new JsonObject()
        .put("id", Long.toString(company.id()))
        .put("name", company.name())
        .put("holidays", Lists.array(company.holidays(), TimesJson::of))
        .put("customFields", Lists.array(company.customFields(), CompanyRoutes::json));
  }

  private static JsonObject json(Plan.Usage usage) {
    Plan plan = usage.plan();
    return new JsonObject()
        .put("customers", JsonObject.of("used", usage.customers(), "cap", plan.customers()))
        .put(
            "appointmentsPerMonth",
            JsonObject.of(
                "used", usage.appointmentsThisMonth(), "cap", plan.appointmentsPerMonth()))
        .put("trialEndsAt", Formats.writeUtc(plan.trialEndsAt()));
  }

  static JsonObject json(CustomField field) {
    return new JsonObject()
        .put("key", field.key())
        .put("label", field.label())
        .put("type", Formats.write(field.type()))
        .put("required", field.required())
        .put("options", field.options());
  }
}
