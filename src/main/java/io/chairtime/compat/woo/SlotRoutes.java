package io.chairtime.compat.woo;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.availability.SlotListing;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** WooCommerce's route that lists bookable slots. */
final class SlotRoutes {
  private static final int MAX_RECORDS = 50_000;
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm", Locale.ROOT);

  /** A {@code staffId} of 0 means all staff combined. */
  private record Slot(
      ShopService product, long start, long end, long staffId, int free, int taken) {}

  private final ApplicationServices backend;
  private final ShopFromPath sites;
  private final int version;

  SlotRoutes(ApplicationServices backend, ShopFromPath sites, int version) {
    this.backend = backend;
    this.sites = sites;
    this.version = version;
  }

  List<Route> routes(String base) {
    return List.of(
        Route.get(
            base + "/slots",
            Permission.NONE,
            sites.openAt((call, site) -> new Search(PhpQueryString.of(call), site).answer())));
  }

  private final class Search {
    final PhpQueryString query;
    final ShopFromPath.Site site;
    final MinuteRange window;
    final List<ShopService> products;
    final List<Long> staffIds;
    final boolean combined;
    final boolean freeOnly;
    final List<Slot> found = new ArrayList<>();

    Search(PhpQueryString query, ShopFromPath.Site site) {
      this.query = query;
      this.site = site;
      this.staffIds = query.ids("staff_ids");
      this.combined = version == 2 && query.or(LenientTypes::flag, false, "combine_staff");
      this.freeOnly = query.or(LenientTypes::flag, false, "hide_unavailable");
      List<Long> ids = query.ids("product_ids");
      List<Long> categories = query.ids("category_ids");
      this.products =
          site.overview().offers().stream()
              .filter(
                  shopService ->
                      shopService.isBookable()
                          && (ids.isEmpty() || ids.contains(shopService.serviceId()))
                          && (categories.isEmpty()
                              || categories.contains(CatalogRoutes.categoryId(shopService))))
              .toList();

      WallClock clock = WallClock.of(site.zone());
      Instant today =
          EpochMinutes.toInstant(
              clock.at(clock.dateOf(EpochMinutes.floor(backend.scheduling().listings().now())), 0));
      long from =
          EpochMinutes.ceil(query.or(WooTimes.in(site.zone()), today, "min_timestamp", "min_date"));
      this.window =
          new MinuteRange(
              from,
              EpochMinutes.ceil(
                  query.or(
                      WooTimes.in(site.zone()),
                      EpochMinutes.toInstant(clock.at(clock.dateOf(from), EpochMinutes.PER_DAY)),
                      "max_timestamp",
                      "max_date")));
    }

    Future<ApiResponse> answer() {
      boolean paged = query.has("page") || query.has("per_page") || query.has("limit");
      PhpQueryString.Paging paging =
          paged ? query.paging() : new PhpQueryString.Paging(1, MAX_RECORDS);
      boolean streamed = paged && combined && query.or(LenientTypes::flag, false, "paged_stream");
      DateRange dates = DateRange.covering(window, site.zone());
      Future<?> read =
          streamed
              ? readUntil(
                  paging.offset() + paging.size(), dates.ofAtMost(Shop.MAX_ADVANCE_DAYS + 1))
              : read(dates);
      return read.map(
          done -> {
            found.sort(Comparator.comparingLong(Slot::start));
            List<JsonObject> records =
                CountedList.slice(found, paging.offset(), paging.size()).items().stream()
                    .map(this::json)
                    .toList();
            return ApiResponse.ok(
                version == 1 ? records : JsonObject.of("records", records, "count", found.size()));
          });
    }

    /** Reads one day at a time, and stops once there are enough slots. */
    private Future<Void> readUntil(long enough, DateRange left) {
      return read(new DateRange(left.from(), left.from()))
          .compose(
              done ->
                  found.size() >= enough || left.from().equals(left.to())
                      ? succeededFuture()
                      : readUntil(enough, new DateRange(left.from().plusDays(1), left.to())));
    }

    private Future<?> read(DateRange dates) {
      boolean withPast = query.or(LenientTypes::flag, false, "get_past_times");
      Future<?> done = succeededFuture();
      for (ShopService product : products)
        done =
            done.compose(
                    previous ->
                        backend
                            .scheduling()
                            .searches()
                            .slots(
                                site.caller(),
                                site.id(),
                                new ServiceChoice(product.serviceId(), null),
                                dates,
                                withPast))
                .map(table -> add(product, table));
      return done;
    }

    private boolean add(ShopService product, SlotListing table) {
      Map<List<Long>, Slot> slots = new LinkedHashMap<>();
      for (SlotListing.Row row : table.rows()) {
        if (!window.overlaps(row.start(), row.start() + 1)) continue;
        List<Long> named =
            row.leadIds().stream()
                .filter(id -> staffIds.isEmpty() || staffIds.contains(id))
                .limit(combined ? 1 : Long.MAX_VALUE)
                .toList();
        for (long id : named) {
          Slot slot =
              new Slot(product, row.start(), row.end(), combined ? 0 : id, row.free(), row.taken());
          slots.merge(
              List.of(slot.start, slot.staffId),
              slot,
              (one, other) ->
                  new Slot(
                      product,
                      one.start,
                      one.end,
                      0,
                      one.free + other.free,
                      one.taken + other.taken));
        }
      }
      if (found.size() + slots.size() > MAX_RECORDS)
        throw Problem.invalid(
            "max_date",
            "spans more than " + MAX_RECORDS + " slots; ask for fewer days or products.");
      return found.addAll(
          slots.values().stream().filter(slot -> slot.free > 0 || !freeOnly).toList());
    }

    private JsonObject json(Slot slot) {
      LocalDateTime start = WooTimes.local(slot.start, site.zone());
      boolean allDay = slot.product.terms().timing().allDay();
      return new JsonObject()
          .put("product_id", slot.product.serviceId())
          .put("product_name", slot.product.terms().name())
          .put("date", version == 1 ? start.toLocalDate().toString() : MINUTE.format(start))
          .put("timestamp", WooTimes.stamp(slot.start, site.zone()))
          .put("duration", allDay ? 1 : slot.end - slot.start)
          .put("duration_unit", allDay ? "day" : "minute")
          .put("available", version == 1 ? (Object) (slot.free > 0) : (Object) slot.free)
          .put("scheduled", slot.taken)
          .put("staff_id", slot.staffId);
    }
  }
}
