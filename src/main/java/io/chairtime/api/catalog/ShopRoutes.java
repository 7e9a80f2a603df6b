package io.chairtime.api.catalog;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.INTEGER;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.TimesJson;
import io.chairtime.catalog.ShopCountries;
import io.chairtime.catalog.Shops;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.OnlineBookingSettings;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.ShopProfile;
import io.chairtime.model.catalog.SmsSettings;
import io.chairtime.model.catalog.Tax;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;

/** Routes to create, list, change and delete shops. */
public final class ShopRoutes {
  private static final JsonFields.Type<ZoneId> ZONE = JsonTypes.text(TextValueFormats::zone);
  private static final JsonFields.Type<Currency> CURRENCY =
      JsonTypes.text(TextValueFormats::currency);

  private final Shops shops;
  private final AppointmentJson appointments;

  public ShopRoutes(Shops shops, AppointmentJson appointments) {
    this.shops = shops;
    this.appointments = appointments;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/shops",
            Permission.BROWSE,
            call ->
                shops
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, ShopRoutes::json))),
        Route.post("/v1/shops", Permission.MANAGE_COMPANY, this::create),
        Route.get(
            "/v1/shops/{shop}",
            Permission.BROWSE,
            call ->
                shops
                    .get(call.caller(), call.pathId("shop"))
                    .map(ShopRoutes::json)
                    .map(ApiResponse::ok)),
        Route.patch("/v1/shops/{shop}", Permission.MANAGE_SHOP, this::update),
        Route.delete(
            "/v1/shops/{shop}",
            Permission.MANAGE_COMPANY,
            call -> shops.delete(call.caller(), call.pathId("shop"))));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    Shop.Settings defaults =
        Shop.Settings.defaults(
            body.required("name", TEXT),
            body.required("timeZone", ZONE),
            body.required("currency", CURRENCY));
    return shops
        .create(call.caller(), settings(body, defaults))
        .map(ShopRoutes::json)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    body.ignore("id", "slug", "shopKey");
    return shops
        .update(call.caller(), call.pathId("shop"), current -> settings(body, current))
        .map(
            change ->
                ApiResponse.ok(
                    appointments.withOutsideHours(json(change.shop()), change.outsideHours())));
  }

  private static Shop.Settings settings(JsonFields fields, Shop.Settings base) {
    return fields.readAll(
        body ->
            new Shop.Settings(
                body.or("name", TEXT, base.name()),
                body.or("timeZone", ZONE, base.timeZone()),
                body.or("currency", CURRENCY, base.currency()),
                body.or("slotMinutes", INTEGER, base.slotMinutes()),
                body.or("holdSeconds", INTEGER, base.holdSeconds()),
                body.or("minNoticeMinutes", INTEGER, base.minNoticeMinutes()),
                body.or("maxAdvanceDays", INTEGER, base.maxAdvanceDays()),
                body.or("autoConfirm", BOOLEAN, base.autoConfirm()),
                new OnlineBookingSettings(
                    body.or("onlineBooking", BOOLEAN, base.online().open()),
                    body.or("listed", BOOLEAN, base.online().listed()),
                    body.or("visitorHoldsPerOrder", INTEGER, base.online().holdsPerOrder()),
                    body.or("visitorHoldsPerAddress", INTEGER, base.online().holdsPerAddress()),
                    body.orKeep(
                        "visitorBookingsPerContact", INTEGER, base.online().bookingsPerContact()),
                    body.orKeep(
                        "visitorBookingsPerAddress", INTEGER, base.online().bookingsPerAddress())),
                profile(body, base.profile()),
                new Tax(
                    body.or("taxPercent", JsonTypes.DECIMAL, base.tax().percent()),
                    body.or("taxIncluded", BOOLEAN, base.tax().included())),
                policies(body, base.policies()),
                body.or("holidays", TimesJson.HOLIDAYS, base.holidays())));
  }

  private static ShopProfile profile(JsonFields body, ShopProfile base) {
    return new ShopProfile(
        body.orKeep("address", TEXT, base.address()),
        body.orKeep("email", TEXT, base.email()),
        body.orKeep("reminderMinutes", INTEGER, base.reminderMinutes()),
        body.orKeep("stripeAccountId", TEXT, base.stripeAccountId()),
        body.orKeep("country", TEXT, base.country()),
        new SmsSettings(
            body.orKeep("smsCountries", JsonTypes.listOf(TEXT), base.smsOrDefault().countries()),
            body.orKeep(
                "quietHours",
                JsonTypes.object(TimesJson::hours),
                base.smsOrDefault().quietHours())),
        body.orKeep("language", TEXT, base.language()),
        body.orKeep("phone", TEXT, base.phone()),
        body.orKeep("latitude", JsonTypes.NUMBER, base.latitude()),
        body.orKeep("longitude", JsonTypes.NUMBER, base.longitude()));
  }

  private static BookingDeadlinePolicies policies(JsonFields body, BookingDeadlinePolicies base) {
    return new BookingDeadlinePolicies(
        body.or("cancelCutoffMinutes", INTEGER, base.cancelCutoffMinutes()),
        body.or("rescheduleCutoffMinutes", INTEGER, base.rescheduleCutoffMinutes()),
        body.orKeep("unansweredExpirySeconds", INTEGER, base.unansweredExpirySeconds()),
        body.orKeep("unpaidExpirySeconds", INTEGER, base.unpaidExpirySeconds()),
        body.or("waitlistOfferSeconds", INTEGER, base.waitlistOfferSeconds()),
        body.or("keepOnlyDeposit", BOOLEAN, base.keepsOnlyDeposit()));
  }

  private static JsonObject json(Shop shop) {
    Shop.Settings settings = shop.settings();
    BookingDeadlinePolicies policies = settings.policies();
    TimeOfDayRange quietHours = settings.profile().smsOrDefault().quietHours();
    return new JsonObject()
        .put("id", Long.toString(shop.id()))
        .put("slug", shop.slug())
        .put("shopKey", shop.shopKey())
        .put("name", settings.name())
        .put("timeZone", settings.timeZone().getId())
        .put("currency", settings.currency().getCurrencyCode())
        .put("slotMinutes", settings.slotMinutes())
        .put("holdSeconds", settings.holdSeconds())
        .put("minNoticeMinutes", settings.minNoticeMinutes())
        .put("maxAdvanceDays", settings.maxAdvanceDays())
        .put("autoConfirm", settings.autoConfirm())
        .put("onlineBooking", settings.online().open())
        .put("listed", settings.online().listed())
        .put("visitorHoldsPerOrder", settings.online().holdsPerOrder())
        .put("visitorHoldsPerAddress", settings.online().holdsPerAddress())
        .put("visitorBookingsPerContact", settings.online().contactLimit())
        .put("visitorBookingsPerAddress", settings.online().addressLimit())
        .put("address", settings.profile().address())
        .put("email", settings.profile().email())
        .put("phone", settings.profile().phone())
        .put("latitude", settings.profile().latitude())
        .put("longitude", settings.profile().longitude())
        .put("reminderMinutes", settings.profile().reminderMinutes())
        .put("country", ShopCountries.of(settings))
        .put("language", settings.profile().languageOrDefault())
        .put("smsCountries", ShopCountries.textedBy(settings))
        .put("quietHours", quietHours == null ? null : TimesJson.of(quietHours))
        .put("stripeAccountId", settings.profile().stripeAccountId())
        .put("taxPercent", settings.tax().percent().toPlainString())
        .put("taxIncluded", settings.tax().included())
        .put("cancelCutoffMinutes", policies.cancelCutoffMinutes())
        .put("rescheduleCutoffMinutes", policies.rescheduleCutoffMinutes())
        .put("unansweredExpirySeconds", policies.unansweredExpirySeconds())
        .put("unpaidExpirySeconds", policies.unpaidExpirySeconds())
        .put("waitlistOfferSeconds", policies.waitlistOfferSeconds())
        .put("keepOnlyDeposit", policies.keepsOnlyDeposit())
        .put("holidays", ListJson.array(settings.holidays(), TimesJson::of));
  }
}
