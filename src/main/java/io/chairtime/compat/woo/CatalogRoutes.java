package io.chairtime.compat.woo;

import static io.vertx.core.Future.succeededFuture;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Rotation;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.DateRange;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;

/** WooCommerce's read-only routes for products, staff and availability rules. */
final class CatalogRoutes {
  private final CatalogServices catalog;
  private final ShopFromPath sites;
  private final DetailedAppointmentLists listings;

  CatalogRoutes(ApplicationServices backend, ShopFromPath sites) {
    this.catalog = backend.catalog();
    this.sites = sites;
    this.listings = backend.scheduling().listings();
  }

  /** A category in Chairtime is only a name, so its id is a hash of the name. No category is 0. */
  static long categoryId(ShopService shopService) {
    String name = shopService.terms().category();
    return name == null ? 0 : 1 + (Hashing.crc32().hashString(name, UTF_8).padToLong() >>> 2);
  }

  List<Route> routes(String base) {
    List<Route> routes = new ArrayList<>(listAndItems(base + "/products", CatalogRoutes::products));
    routes.addAll(listAndItems(base + "/staff", CatalogRoutes::staff));
    routes.add(
        Route.get(
            base + "/availabilities", Permission.MANAGE_SHOP, sites.at(this::availabilities)));
    return routes;
  }

  private List<Route> listAndItems(String path, Function<ShopOverview, List<JsonObject>> all) {
    return List.of(
        Route.get(
            path,
            Permission.MANAGE_SHOP,
            sites.at(
                (call, site) -> succeededFuture(page(call, site, all.apply(site.overview()))))),
        Route.get(
            path + "/{id}",
            Permission.MANAGE_SHOP,
            sites.at(
                (call, site) ->
                    succeededFuture(
                        ApiResponse.ok(
                            all.apply(site.overview()).stream()
                                .filter(one -> one.getLong("id") == call.pathId("id"))
                                .findFirst()
                                .orElseThrow(
                                    () ->
                                        WooApi.refusal(
                                            Problem.Code.NOT_FOUND,
                                            404,
                                            "woocommerce_rest_invalid_id",
                                            "Invalid ID.")))))));
  }

  private static ApiResponse page(ApiRequest call, ShopFromPath.Site site, List<JsonObject> all) {
    PhpQueryString query = PhpQueryString.of(call).withoutWordPressFilters();
    PhpQueryString.Paging paging = query.paging();
    return query.reply(paging, CountedList.slice(all, paging.offset(), paging.size()), site.url());
  }

  private static List<JsonObject> products(ShopOverview overview) {
    Shop.Settings shop = overview.shop().settings();
    return overview.offers().stream()
        .filter(ShopService::isBookable)
        .map(
            shopService -> {
              Service.Details terms = shopService.terms();
              ServiceTiming timing = terms.timing();
              return new JsonObject()
                  .put("id", shopService.serviceId())
                  .put("name", terms.name())
                  .put("price", terms.pricing().price().toPlainString())
                  .put("duration", timing.allDay() ? 1 : timing.durationMinutes())
                  .put("duration_unit", timing.allDay() ? "day" : "minute")
                  .put("interval", shop.slotMinutes())
                  .put(
                      "padding",
                      Math.max(timing.bufferBeforeMinutes(), timing.bufferAfterMinutes()))
                  .put(
                      "qty",
                      shopService.leadIds().stream()
                          .mapToInt(id -> overview.member(id).orElseThrow().details().capacity())
                          .max()
                          .orElse(1))
                  .put("requires_confirmation", !shop.autoConfirm())
                  .put("cal_color", AppointmentJson.COLOUR)
                  .put(
                      "staff_assignment",
                      terms.assignment() == Service.Assignment.ALL
                          ? "all"
                          : terms.assignment() == Service.Assignment.CHOICE
                              ? "customer"
                              : "automatic")
                  .put("staff_ids", shopService.leadIds())
                  .put(
                      "categories",
                      terms.category() == null
                          ? List.of()
                          : List.of(
                              JsonObject.of(
                                  "id", categoryId(shopService), "name", terms.category())));
            })
        .toList();
  }

  private static List<JsonObject> staff(ShopOverview overview) {
    return overview.members().stream()
        .map(
            member ->
                JsonObject.of(
                    "id",
                    member.id(),
                    "display_name",
                    member.details().name(),
                    "full_name",
                    member.details().name(),
                    "products",
                    overview.offers().stream()
                        .filter(shopService -> shopService.leadIds().contains(member.id()))
                        .map(ShopService::serviceId)
                        .toList()))
        .toList();
  }

  private Future<ApiResponse> availabilities(ApiRequest call, ShopFromPath.Site site) {
    List<Long> named = PhpQueryString.of(call).ids("staff_ids");
    List<JsonObject> rules = new ArrayList<>();
    for (Holiday day : site.overview().shop().settings().holidays())
      rules.add(dated(0, "custom:daterange", day.from(), day.to(), false));
    Future<?> read = succeededFuture();
    for (Resource member : site.overview().members()) {
      if (!named.isEmpty() && !named.contains(member.id())) continue;
      read =
          read.compose(
                  previous ->
                      catalog.schedules(member.kind()).get(site.caller(), site.id(), member.id()))
              .map(
                  shopSchedule ->
                      rules.addAll(rulesOf(shopSchedule, site.overview().shop().settings())))
              .compose(
                  hours ->
                      catalog.blocks(member.kind()).upcoming(site.caller(), site.id(), member.id()))
              .map(blocks -> rules.addAll(blocks.stream().map(CatalogRoutes::ruleOf).toList()));
    }
    return read.map(all -> page(call, site, rules));
  }

  /** Writes a schedule as rules, in which a later rule overrides an earlier one. */
  private List<JsonObject> rulesOf(ResourceScheduleInShop shopSchedule, Shop.Settings shop) {
    long id = shopSchedule.resourceId();
    Schedule schedule = shopSchedule.schedule();
    List<JsonObject> rules = new ArrayList<>();
    new TreeMap<>(schedule.weekly())
        .forEach(
            (day, shifts) ->
                shifts.forEach(
                    hours -> rules.add(timed(rule(id, "time:" + day.getValue(), true), hours))));
    Rotation rotation = schedule.rotation();
    if (rotation != null) rules.addAll(rotationRules(id, rotation, shop));
    new TreeMap<>(schedule.overrides())
        .forEach(
            (date, shifts) -> {
              rules.add(dated(id, "custom:daterange", date, date, false));
              shifts.forEach(
                  hours -> rules.add(timed(dated(id, "time:range", date, date, true), hours)));
            });
    for (Schedule.Break pause : schedule.breaks())
      pause
          .days()
          .forEach(
              day -> rules.add(timed(rule(id, "time:" + day.getValue(), false), pause.hours())));
    return rules;
  }

  /** WooCommerce has no rotation, so each date that can be booked gets rules of its own. */
  private List<JsonObject> rotationRules(long id, Rotation rotation, Shop.Settings shop) {
    LocalDate today = LocalDate.ofInstant(listings.now(), shop.timeZone());
    List<JsonObject> rules = new ArrayList<>();
    rotation
        .writtenOut(new DateRange(today, today.plusDays(shop.maxAdvanceDays())))
        .forEach(
            (date, shifts) ->
                shifts.forEach(
                    hours -> rules.add(timed(dated(id, "time:range", date, date, true), hours))));
    return rules;
  }

  private static JsonObject ruleOf(Block block) {
    LocalDateTime from = WooTimes.local(block.span().from(), block.zone());
    LocalDateTime to = WooTimes.local(block.span().to(), block.zone());
    return dated(
            block.resourceId(), "custom:daterange", from.toLocalDate(), to.toLocalDate(), false)
        .put("id", block.id())
        .put("from_range", from.toLocalTime().toString())
        .put("to_range", to.toLocalTime().toString());
  }

  private static JsonObject rule(long staffId, String type, boolean open) {
    return JsonObject.of(
        "id",
        0,
        "kind",
        staffId == 0 ? "availability#global" : "availability#staff",
        "kind_id",
        staffId,
        "range_type",
        type,
        "from_date",
        "",
        "to_date",
        "",
        "from_range",
        "00:00",
        "to_range",
        "24:00",
        "appointable",
        open ? "yes" : "no");
  }

  private static JsonObject dated(
      long staffId, String type, LocalDate from, LocalDate to, boolean open) {
    return rule(staffId, type, open)
        .put("from_date", from.toString())
        .put("to_date", to.toString());
  }

  private static JsonObject timed(JsonObject rule, TimeOfDayRange hours) {
    return rule.put("from_range", hours.startOnClock()).put("to_range", hours.endOnClock());
  }
}
