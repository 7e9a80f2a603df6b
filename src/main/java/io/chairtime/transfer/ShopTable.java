package io.chairtime.transfer;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.Shop;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shops, known by their names. */
final class ShopTable implements Table {
  private static final Column NAME = new Column(Column.Use.REQUIRED, "name", "shop", "shop name");
  private static final Column ZONE = new Column(Column.Use.REQUIRED, "time zone", "zone");
  private static final Column CURRENCY = new Column(Column.Use.REQUIRED, "currency");
  private static final Column ADDRESS = new Column(Column.Use.TEXT, "address");

  private final Books books;
  private final Set<String> known = new HashSet<>();

  ShopTable(Books books) {
    this.books = books;
    books.shops().forEach(shop -> known.add(Column.keyOf(shop.settings().name())));
  }

  @Override
  public List<Column> columns() {
    return List.of(NAME, ZONE, CURRENCY, ADDRESS, Column.EMAIL);
  }

  @Override
  public Future<Boolean> take(Row row) {
    Shop.Settings settings =
        Shop.Settings.defaults(
                row.required(NAME), zone(row.required(ZONE)), currency(row.required(CURRENCY)))
            .reachedAt(row.optional(ADDRESS), row.optional(Column.EMAIL));
    boolean added = known.add(Column.keyOf(settings.name()));
    if (added && !books.dryRun) books.catalog.shops().create(books.caller, settings).await();
    return succeededFuture(added);
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    rows.accept(columns().stream().map(Column::name).toList());
    for (Shop shop : books.shops()) {
      Shop.Settings settings = shop.settings();
      rows.accept(
          Arrays.asList(
              settings.name(),
              settings.timeZone(),
              settings.currency(),
              settings.profile().address(),
              settings.profile().email()));
    }
  }

  private static ZoneId zone(String text) {
    return ZoneId.of(
        ZoneId.getAvailableZoneIds().stream()
            .filter(text.replace(' ', '_')::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () -> Problem.invalid(ZONE.name(), "must be a name such as Europe/Berlin.")));
  }

  private static Currency currency(String text) {
    return Currency.getAvailableCurrencies().stream()
        .filter(
            one ->
                one.getCurrencyCode().equalsIgnoreCase(text) && one.getDefaultFractionDigits() >= 0)
        .findFirst()
        .orElseThrow(() -> Problem.invalid(CURRENCY.name(), "must be a code such as EUR."));
  }
}
