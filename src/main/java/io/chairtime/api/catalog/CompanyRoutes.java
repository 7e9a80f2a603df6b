package io.chairtime.api.catalog;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.BrandJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.TimesJson;
import io.chairtime.catalog.Companies;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.CustomField;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.model.site.CompanySite;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to read, change and delete the caller's company, and to see the usage of its plan. */
public final class CompanyRoutes {
  private static final JsonFields.Type<List<CustomField>> CUSTOM_FIELDS =
      JsonTypes.listOf(
          JsonTypes.object(
              field -> {
                String key = field.required("key", TEXT);
                return new CustomField(
                    key,
                    field.or("label", TEXT, key),
                    field.required("type", JsonTypes.oneOf(CustomField.Type.class)),
                    field.or("required", BOOLEAN, false),
                    field.or("options", JsonTypes.listOf(TEXT), List.of()));
              }));

  private final Companies companies;
  private final AppointmentJson appointments;

  public CompanyRoutes(Companies companies, AppointmentJson appointments) {
    this.companies = companies;
    this.appointments = appointments;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/company",
            Permission.WORK_ON_BOOKINGS,
            call -> companies.get(call.caller()).compose(company -> withSite(call, json(company)))),
        Route.get(
            "/v1/company/plan",
            Permission.MANAGE_COMPANY,
            call -> companies.usage(call.caller()).map(CompanyRoutes::json).map(ApiResponse::ok)),
        Route.patch("/v1/company", Permission.MANAGE_COMPANY, this::update),
        Route.delete(
            "/v1/company", Permission.MANAGE_COMPANY, call -> companies.delete(call.caller())));
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields fields = call.json();
    // The site's fields are read after the others have been checked.
    fields.ignore("id", "logoUrl", "slug", "brandColor");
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
                            old.plan())),
            old ->
                new CompanySite(
                    fields.or("slug", TEXT, old.slug()),
                    fields.orKeep("brandColor", TEXT, old.brandColor()),
                    old.logo()))
        .compose(
            change ->
                withSite(
                    call,
                    appointments.withOutsideHours(json(change.company()), change.outsideHours())));
  }

  private Future<ApiResponse> withSite(ApiRequest call, JsonObject company) {
    return companies
        .site(call.caller())
        .map(
            site ->
                ApiResponse.ok(
                    company
                        .put("slug", site.slug())
                        .put("brandColor", site.brandColor())
                        .put("logoUrl", BrandJson.imageUrl(site.logo()))));
  }

  private static JsonObject json(Company company) {
    return new JsonObject()
        .put("id", Long.toString(company.id()))
        .put("name", company.name())
        .put("holidays", ListJson.array(company.holidays(), TimesJson::of))
        .put("customFields", ListJson.array(company.customFields(), CompanyRoutes::json));
  }

  private static JsonObject json(SubscriptionPlan.Usage usage) {
    SubscriptionPlan plan = usage.plan();
    return new JsonObject()
        .put("customers", JsonObject.of("used", usage.customers(), "cap", plan.customers()))
        .put(
            "appointmentsPerMonth",
            JsonObject.of(
                "used", usage.appointmentsThisMonth(), "cap", plan.appointmentsPerMonth()))
        .put("trialEndsAt", TextValueFormats.writeUtc(plan.trialEndsAt()));
  }

  public static JsonObject json(CustomField field) {
    return new JsonObject()
        .put("key", field.key())
        .put("label", field.label())
        .put("type", TextValueFormats.write(field.type()))
        .put("required", field.required())
        .put("options", field.options());
  }
}
