package io.chairtime.compat.woo;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.CountedList;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * WooCommerce's index route, which lists every appointment and every occurrence of an availability
 * rule in a period.
 */
final class AppointmentIndexRoutes {
  private static final int MAX_DAYS = 62;
  private static final int MAX_APPOINTMENTS = 10_000;

  private final SchedulingServices scheduling;
  private final ShopFromPath sites;

  AppointmentIndexRoutes(ApplicationServices backend, ShopFromPath sites) {
    this.scheduling = backend.scheduling();
    this.sites = sites;
  }

  Route route(String path) {
    return Route.get(
        path,
        Permission.MANAGE_SHOP,
        sites.at((call, site) -> new Search(PhpQueryString.of(call), site).answer()));
  }

  private final class Search {
    final PhpQueryString query;
    final ShopFromPath.Site site;
    final Instant from;
    final Instant to;
    final @Nullable Long productId;
    final List<Long> staffIds;
    final List<JsonObject> rows = new ArrayList<>();

    Search(PhpQueryString query, ShopFromPath.Site site) {
      this.query = query;
      this.site = site;
      this.from = query.or(WooTimes.in(site.zone()), scheduling.listings().now(), "start_ts");
      this.to = query.or(WooTimes.in(site.zone()), from.plus(Duration.ofDays(7)), "end_ts");
      this.productId = query.optional(TextValueFormats::count, "product_id");
      this.staffIds = query.ids("staff_ids");
      if (to.isBefore(from) || to.isAfter(from.plus(Duration.ofDays(MAX_DAYS))))
        throw Problem.invalid("end_ts", "must be within " + MAX_DAYS + " days after start_ts.");
    }

    Future<ApiResponse> answer() {
      Future<?> read = addAppointments(null);
      for (LocalDate date :
          LocalDate.ofInstant(from, site.zone())
              .datesUntil(LocalDate.ofInstant(to, site.zone()).plusDays(1))
              .toList())
        read =
            read.compose(
                    previous -> scheduling.searches().watch(site.caller(), site.id(), date, null))
                .onSuccess(dayView -> dayView.columns().forEach(this::addRules));
      return read.map(
          all -> {
            rows.sort(Comparator.comparing(row -> row.getLong("start_ts")));
            boolean paged = query.has("page") || query.has("per_page");
            PhpQueryString.Paging paging =
                paged ? query.paging() : new PhpQueryString.Paging(1, Math.max(1, rows.size()));
            return query.reply(
                paging, CountedList.slice(rows, paging.offset(), paging.size()), site.url());
          });
    }

    private Future<Void> addAppointments(@Nullable String cursor) {
      // Start a day earlier, since an appointment that began then may still be going on.
      AppointmentFilter filter =
          new AppointmentFilter(
              site.id(),
              null,
              null,
              null,
              new AppointmentFilter.At(from.minus(Duration.ofHours(25))),
              new AppointmentFilter.At(to.plusSeconds(1)),
              Stream.of(AppointmentStatus.values())
                  .filter(AppointmentStatus::takesTime)
                  .collect(Collectors.toSet()),
              false);
      return scheduling
          .bookings()
          .list(site.caller(), filter, new Page.Request(200, cursor))
          .compose(
              page -> {
                for (Appointment one : page.items()) {
                  AssignedSlot placement = one.placement();
                  if (productId != null && productId != placement.serviceId()) continue;
                  for (long id : placement.leadIds())
                    add(
                        row("appointment", id, placement.span(), false)
                            .put("source_id", one.id())
                            .put("product_id", placement.serviceId())
                            .put("qty", placement.quantity())
                            .put("status", WooStatuses.of(one)),
                        placement.span());
                }
                if (rows.size() > MAX_APPOINTMENTS)
                  throw Problem.invalid(
                      "end_ts", "spans more than " + MAX_APPOINTMENTS + " appointments.");
                return page.nextCursor() == null
                    ? succeededFuture()
                    : addAppointments(page.nextCursor());
              });
    }

    private void addRules(ShopDayView.Column column) {
      if (productId != null
          && site.overview()
              .offer(productId)
              .filter(shopService -> shopService.leadIds().contains(column.id()))
              .isEmpty()) return;
      for (MinuteRange shift : column.shifts())
        add(row("availability", column.id(), shift, true), shift);
      Stream.concat(
              column.breaks().stream().map(ShopDayView.Break::time), column.blocked().stream())
          .forEach(closed -> add(row("availability", column.id(), closed, false), closed));
    }

    private void add(JsonObject row, MinuteRange time) {
      if ((staffIds.isEmpty() || staffIds.contains(row.getLong("staff_id")))
          && time.overlaps(EpochMinutes.floor(from), EpochMinutes.floor(to) + 1)) rows.add(row);
    }

    private JsonObject row(String source, long staff, MinuteRange time, boolean open) {
      return JsonObject.of(
          "source",
          source,
          "source_id",
          staff,
          "product_id",
          0,
          "staff_id",
          staff,
          "scope",
          "staff",
          "appointable",
          open ? "yes" : "no",
          "qty",
          site.overview().member(staff).map(member -> member.details().capacity()).orElse(1),
          "start_ts",
          WooTimes.stamp(time.from(), site.zone()),
          "end_ts",
          WooTimes.stamp(time.to(), site.zone()),
          "status",
          "");
    }
  }
}
