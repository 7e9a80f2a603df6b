package io.chairtime.compat.woo;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AppointmentListTerms;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * WooCommerce's routes to list, read, create, update and delete appointments, singly or in batches.
 */
final class AppointmentRoutes {
  private static final int MAX_BATCH = 100;

  private final ApplicationServices backend;
  private final DetailedAppointmentLists listings;
  private final ShopFromPath sites;
  private final int version;

  AppointmentRoutes(ApplicationServices backend, ShopFromPath sites, int version) {
    this.backend = backend;
    this.listings = backend.scheduling().listings();
    this.sites = sites;
    this.version = version;
  }

  List<Route> routes(String base) {
    String all = base + "/appointments";
    String one = all + "/{id}";
    Route.Endpoint update =
        sites.at(
            (call, site) ->
                json(writes(site, call.json()).update(call.pathId("id"))).map(ApiResponse::ok));
    return List.of(
        Route.get(all, Permission.MANAGE_SHOP, sites.at(this::list)),
        Route.post(
            all,
            Permission.MANAGE_SHOP,
            sites.at(
                (call, site) ->
                    json(writes(site, call.json()).create()).map(ApiResponse::created))),
        Route.post(all + "/batch", Permission.MANAGE_SHOP, sites.at(this::batch)),
        Route.put(all + "/batch", Permission.MANAGE_SHOP, sites.at(this::batch)),
        Route.get(
            one,
            Permission.MANAGE_SHOP,
            sites.at(
                (call, site) ->
                    json(AppointmentWrites.find(backend, site, call.pathId("id"), 404))
                        .map(ApiResponse::ok))),
        Route.put(one, Permission.MANAGE_SHOP, update),
        Route.patch(one, Permission.MANAGE_SHOP, update),
        new Route(
            HttpMethod.DELETE,
            one,
            Permission.MANAGE_SHOP,
            CredentialScope.WRITE,
            sites.at(this::delete)));
  }

  private Future<ApiResponse> list(ApiRequest call, ShopFromPath.Site site) {
    PhpQueryString query = PhpQueryString.of(call).withoutWordPressFilters();
    PhpQueryString.Paging paging = query.paging();
    WooStatuses.Search status =
        WooStatuses.searchFor(query.or(TextValueFormats::text, "any", "status"));
    List<AppointmentListTerms.Condition> conditions = new ArrayList<>(status.conditions());
    Optional.ofNullable(query.optional(TextValueFormats::count, "product_id"))
        .map(AppointmentListTerms.OfService::new)
        .ifPresent(conditions::add);
    List<Long> staffIds = query.ids("staff_ids");
    if (staffIds.size() == 1) conditions.add(new AppointmentListTerms.With(staffIds.get(0)));
    if (staffIds.size() > 1) conditions.add(new AppointmentListTerms.WithAny(staffIds));
    if (query.has("customer_id") && status.statuses().stream().anyMatch(AppointmentStatus::isHold))
      throw Problem.invalid("customer_id", "cannot filter carts.");
    BiFunction<String, String, Instant> time = WooTimes.in(site.zone());
    AppointmentFilter filter =
        new AppointmentFilter(
            site.id(),
            null,
            null,
            query.optional(TextValueFormats::count, "customer_id"),
            query.optional(time.andThen(AppointmentFilter.At::new), "date_from"),
            // The range includes its end, so a date with no time means that whole day.
            query.optional(
                (field, text) ->
                    new AppointmentFilter.At(
                        time.apply(field, text.matches(".{4}-..-..") ? text + " 23:59" : text)
                            .plusSeconds(1)),
                "date_to"),
            status.statuses(),
            status.trashed());
    AppointmentListTerms.Window window =
        new AppointmentListTerms.Window(
            query.or(AppointmentRoutes::sortKey, AppointmentListTerms.Key.CREATED, "orderby"),
            query.or(AppointmentRoutes::isDescending, true, "order"),
            paging.offset(),
            paging.size());

    return listings
        .list(site.caller(), filter, conditions, window)
        .compose(
            found ->
                listings
                    .directoryOf(found.items())
                    .map(
                        directory ->
                            query.reply(
                                paging,
                                found.map(one -> AppointmentJson.whole(one, directory, version)),
                                site.url())));
  }

  private Future<ApiResponse> delete(ApiRequest call, ShopFromPath.Site site) {
    JsonFields body = call.optionalJson();
    return json(writes(site, body)
            .delete(
                call.pathId("id"),
                PhpQueryString.of(call)
                    .or(
                        LenientTypes::flag,
                        body.or("force", LenientTypes.BOOLEAN, false),
                        "force")))
        .map(ApiResponse::ok);
  }

  /**
   * Runs the items in order. A failed item gets an error in its place, and the others are not
   * undone.
   */
  private Future<ApiResponse> batch(ApiRequest call, ShopFromPath.Site site) {
    JsonFields body = call.json();
    List<JsonFields> creates = body.or("create", JsonTypes.listOf(LenientTypes.FIELDS), List.of());
    List<JsonFields> updates = body.or("update", JsonTypes.listOf(LenientTypes.FIELDS), List.of());
    List<Long> deletes = body.or("delete", JsonTypes.listOf(LenientTypes.ID), List.of());
    List<Long> updated =
        updates.stream()
            .map(item -> item.or("id", LenientTypes.ID, AppointmentIds.UNKNOWN))
            .toList();
    if (creates.size() + updates.size() + deletes.size() > MAX_BATCH)
      throw WooApi.refusal(
          Problem.Code.TOO_LARGE,
          413,
          "woocommerce_rest_request_entity_too_large",
          "Unable to accept more than " + MAX_BATCH + " items for this request.");

    Batch batch = new Batch(site);
    for (JsonFields item : creates)
      batch.add("create", AppointmentIds.UNKNOWN, item, AppointmentWrites::create);
    for (int i = 0; i < updates.size(); i++) {
      long id = updated.get(i);
      batch.add("update", id, updates.get(i), writes -> writes.update(id));
    }
    for (long id : deletes) batch.add("delete", id, body, writes -> writes.delete(id, true));
    return batch.done.map(all -> ApiResponse.ok(batch.answers));
  }

  private final class Batch {
    final ShopFromPath.Site site;
    final Map<String, List<JsonObject>> answers = new LinkedHashMap<>();
    Future<?> done = succeededFuture();
    int size;

    Batch(ShopFromPath.Site site) {
      this.site = site;
    }

    void add(
        String action,
        long id,
        JsonFields item,
        Function<AppointmentWrites, Future<Appointment>> write) {
      AppointmentWrites writes =
          new AppointmentWrites(backend, site, site.caller().step("item " + size++), item);
      done =
          done.compose(
              previous ->
                  json(succeededFuture(writes).compose(write))
                      .recover(
                          failure ->
                              failure instanceof Problem problem
                                  ? succeededFuture(
                                      JsonObject.of("id", id, "error", WooApi.error(problem)))
                                  : failedFuture(failure))
                      .map(
                          answer ->
                              answers
                                  .computeIfAbsent(action, first -> new ArrayList<>())
                                  .add(answer)));
    }
  }

  private AppointmentWrites writes(ShopFromPath.Site site, JsonFields body) {
    return new AppointmentWrites(backend, site, site.caller(), body);
  }

  private Future<JsonObject> json(Future<Appointment> appointment) {
    return appointment.compose(
        found ->
            listings.described(
                found, (one, directory) -> AppointmentJson.whole(one, directory, version)));
  }

  private static AppointmentListTerms.Key sortKey(String field, String text) {
    return switch (text) {
      case "date", "date_created" -> AppointmentListTerms.Key.CREATED;
      case "id" -> AppointmentListTerms.Key.ID;
      case "start", "start_date" -> AppointmentListTerms.Key.START;
      default -> throw Problem.invalid(field, "must be date, id or start.");
    };
  }

  private static boolean isDescending(String field, String text) {
    if (!text.matches("(?i)asc|desc")) throw Problem.invalid(field, "must be asc or desc.");
    return text.equalsIgnoreCase("desc");
  }
}
