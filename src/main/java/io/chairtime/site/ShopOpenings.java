package io.chairtime.site;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.OpeningHours;
import io.chairtime.model.time.DateRange;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.PerShopQuery;
import io.vertx.core.Future;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the hours and the next free time of the few shops that a finder shows. */
public final class ShopOpenings {
  public static final int MAX_SHOPS = 10;

  private static final int MAX_SERVICES_SEARCHED = 4;
  private static final int DAYS_SEARCHED = 31;

  /**
   * A shop's coming week.
   *
   * @param nextOpening the first minute at which something can be booked; null if none is known
   */
  public record Details(List<OpeningHours> hours, @Nullable Long nextOpening) {}

  private final Database database;
  private final InstantSource clock;
  private final AvailabilitySearches searches;

  ShopOpenings(Database database, InstantSource clock, AvailabilitySearches searches) {
    this.database = database;
    this.clock = clock;
    this.searches = searches;
  }

  /** Gives the details by shop id. A shop that has just been deleted has none. */
  public Future<Map<Long, Details>> of(Caller caller, List<Shop> shops) {
    Instant now = clock.instant();
    List<Long> ids = shops.stream().map(Shop::id).toList();
    Map<Long, Future<OptionalLong>> next = new HashMap<>();
    for (Shop shop : shops) next.put(shop.id(), nextOpening(caller, shop, now));
    return Future.all(List.copyOf(next.values()))
        .compose(
            searched -> database.read(sql -> StoredCatalog.read(new PerShopQuery(sql, ids), now)))
        .map(
            catalogs -> {
              Map<Long, Details> details = new HashMap<>();
              next.forEach(
                  (id, opening) -> {
                    StoredCatalog stored = catalogs.get(id);
                    if (stored == null) return;
                    OptionalLong first = opening.result();
                    details.put(
                        id,
                        new Details(
                            OpeningHours.weekOf(stored.catalog().online(), now),
                            first.isPresent() ? first.getAsLong() : null));
                  });
              return details;
            });
  }

  /** A shop that cannot answer just now is still shown, with no opening. */
  private Future<OptionalLong> nextOpening(Caller caller, Shop shop, Instant now) {
    LocalDate today = LocalDate.ofInstant(now, shop.settings().timeZone());
    DateRange dates = new DateRange(today, today.plusDays(DAYS_SEARCHED - 1));
    return searches
        .overview(caller, shop.id())
        .map(
            overview ->
                shortestServices(overview).stream()
                    .map(choice -> searches.earliest(caller, List.of(shop.id()), choice, dates))
                    .toList())
        .compose(
            asked ->
                Future.all(asked)
                    .map(
                        all ->
                            asked.stream()
                                .flatMap(answer -> answer.result().stream())
                                .mapToLong(found -> found.opening().start())
                                .min()))
        .recover(
            failure ->
                failure instanceof Problem
                    ? succeededFuture(OptionalLong.empty())
                    : Future.failedFuture(failure));
  }

  /** Each stylist's shortest service, since it fits wherever a longer one does. */
  private static List<ServiceChoice> shortestServices(ShopOverview overview) {
    List<ShopService> byLength =
        overview.offers().stream()
            .filter(ShopService::isBookable)
            .sorted(Comparator.comparingInt(service -> service.terms().timing().durationMinutes()))
            .toList();
    List<ServiceChoice> choices = new ArrayList<>();
    Set<Long> covered = new HashSet<>();
    for (ShopService service : byLength) {
      if (covered.containsAll(service.leadIds())) continue;
      choices.add(new ServiceChoice(service.serviceId(), null));
      if (choices.size() == MAX_SERVICES_SEARCHED) break;
      // A service with further needs may have no time when its stylists have.
      if (service.resourcePools().isEmpty()
          && service.terms().assignment() != Service.Assignment.ALL
          && service.terms().weekdays().size() == DayOfWeek.values().length)
        covered.addAll(service.leadIds());
    }
    return choices;
  }
}
