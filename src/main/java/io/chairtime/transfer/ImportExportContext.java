package io.chairtime.transfer;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.customers.Customers;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives an import or an export access to one company's records, and caches its shops. Its methods
 * block.
 */
final class ImportExportContext {
  final Caller caller;
  final CatalogServices catalog;
  final Customers customers;
  final SchedulingServices scheduling;
  final boolean dryRun;
  private final Supplier<List<Shop>> shops;
  private final Supplier<ImmutableListMultimap<String, Shop>> shopsByName;
  private final LoadingCache<Long, ShopOverview> overviews;

  ImportExportContext(
      Caller caller,
      CatalogServices catalog,
      Customers customers,
      SchedulingServices scheduling,
      boolean dryRun) {
    this.caller = caller;
    this.catalog = catalog;
    this.customers = customers;
    this.scheduling = scheduling;
    this.dryRun = dryRun;
    this.shops = Suppliers.memoize(() -> all(page -> catalog.shops().list(caller, page)).toList());
    this.shopsByName =
        Suppliers.memoize(
            () -> Multimaps.index(shops.get(), shop -> CsvColumn.keyOf(shop.settings().name())));
    this.overviews =
        Caffeine.newBuilder()
            .maximumSize(500)
            .build(id -> scheduling.searches().overview(caller, id).await());
  }

  /** Streams a whole list, reading one page at a time. */
  static <T> Stream<T> all(Function<Page.Request, Future<Page<T>>> list) {
    Function<@Nullable String, Page<T>> after =
        cursor -> list.apply(new Page.Request(200, cursor)).await();
    return Stream.iterate(
            Optional.of(after.apply(null)),
            Optional::isPresent,
            page -> page.map(Page::nextCursor).map(after))
        .flatMap(page -> page.orElseThrow().items().stream());
  }

  static <T> T theOne(CsvColumn column, List<T> named, String what) {
    if (named.size() == 1) return named.get(0);
    throw Problem.invalid(
        column.name(),
        named.isEmpty() ? "names no " + what + "." : "names more than one " + what + ".");
  }

  List<Shop> shops() {
    return shops.get();
  }

  Stream<Resource> stylists() {
    return all(page -> catalog.resources(Resource.Kind.STYLIST).list(caller, page));
  }

  /** Finds a row's shop by name or slug. A company with only one shop need not name it. */
  Shop shopOf(CsvRow row) {
    if (row.optional(CsvColumn.SHOP) == null && shops().size() == 1) return shops().get(0);
    return shopNamed(row.required(CsvColumn.SHOP));
  }

  Shop shopNamed(String name) {
    List<Shop> named = shopsByName.get().get(CsvColumn.keyOf(name));
    return theOne(
        CsvColumn.SHOP,
        named.size() == 1
            ? named
            : shops().stream()
                .filter(shop -> shop.slug().equals(name))
                .findFirst()
                .map(List::of)
                .orElse(named),
        "shop");
  }

  ShopOverview overviewOf(Shop shop) {
    return overviews.get(shop.id());
  }
}
