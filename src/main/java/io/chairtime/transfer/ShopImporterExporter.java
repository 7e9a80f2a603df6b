package io.chairtime.transfer;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Imports and exports shops. Duplicates are matched by name. */
final class ShopImporterExporter implements CsvRowHandler {
  private static final CsvColumn NAME =
      new CsvColumn(CsvColumn.Use.REQUIRED, "name", "shop", "shop name");
  private static final CsvColumn ZONE = new CsvColumn(CsvColumn.Use.REQUIRED, "time zone", "zone");
  private static final CsvColumn CURRENCY = new CsvColumn(CsvColumn.Use.REQUIRED, "currency");
  private static final CsvColumn ADDRESS = new CsvColumn(CsvColumn.Use.TEXT, "address");

  private final ImportExportContext records;
  private final Set<String> known = new HashSet<>();

  ShopImporterExporter(ImportExportContext records) {
    this.records = records;
    records.shops().forEach(shop -> known.add(CsvColumn.keyOf(shop.settings().name())));
  }

  @Override
  public List<CsvColumn> columns() {
    return List.of(NAME, ZONE, CURRENCY, ADDRESS, CsvColumn.EMAIL);
  }

  @Override
  public Future<Boolean> take(CsvRow row) {
    Shop.Settings settings =
        Shop.Settings.defaults(
                row.required(NAME), zone(row.required(ZONE)), currency(row.required(CURRENCY)))
            .reachedAt(row.optional(ADDRESS), row.optional(CsvColumn.EMAIL));
    boolean added = known.add(CsvColumn.keyOf(settings.name()));
    if (added && !records.dryRun) records.catalog.shops().create(records.caller, settings).await();
    return succeededFuture(added);
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    rows.accept(columns().stream().map(CsvColumn::name).toList());
    for (Shop shop : records.shops()) {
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
