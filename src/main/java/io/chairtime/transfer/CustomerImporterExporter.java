package io.chairtime.transfer;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.base.Suppliers;
import io.chairtime.catalog.ShopCountries;
import io.chairtime.customers.CustomerImports;
import io.chairtime.customers.CustomerRecord;
import io.chairtime.customers.Customers;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Imports and exports customers. Duplicates are matched by phone or email, as in a booking, and a
 * name alone by that name.
 */
final class CustomerImporterExporter implements CsvRowHandler {
  private static final CsvColumn NAME =
      new CsvColumn(
          CsvColumn.Use.REQUIRED,
          "name",
          "full name",
          "customer",
          "customer name",
          "client",
          "client name",
          "first name");

  private static final CsvColumn LANGUAGE = new CsvColumn(CsvColumn.Use.TEXT, "language");
  private static final CsvColumn NOTES =
      new CsvColumn(CsvColumn.Use.TEXT, "notes", "note", "customer notes", "client notes");
  private static final CsvColumn BARRED = new CsvColumn(CsvColumn.Use.TEXT, "barred", "blocked");

  /** In a list of customers, a "location" is as likely to be their town. */
  private static final CsvColumn SHOP = new CsvColumn(CsvColumn.Use.TEXT, "shop", "shop name");

  private static final Map<String, String> LANGUAGES_BY_NAME =
      Arrays.stream(Locale.getISOLanguages())
          .collect(
              Collectors.toUnmodifiableMap(
                  code ->
                      Locale.forLanguageTag(code)
                          .getDisplayLanguage(Locale.ENGLISH)
                          .toLowerCase(Locale.ROOT),
                  code -> code,
                  (first, second) -> first));

  private final Supplier<Optional<String>> usualCountry;
  private final ImportExportContext records;
  private final Customers customers;
  private final DuplicateRowDetector seen = new DuplicateRowDetector();

  CustomerImporterExporter(ImportExportContext records) {
    this.records = records;
    this.customers = records.customers;
    this.usualCountry =
        Suppliers.memoize(() -> records.customers.usualCountry(records.caller).await());
  }

  @Override
  public List<CsvColumn> columns() {
    return List.of(
        NAME, CsvColumn.LAST_NAME, CsvColumn.EMAIL, CsvColumn.PHONE, LANGUAGE, NOTES, BARRED, SHOP);
  }

  @Override
  public Future<Boolean> take(CsvRow row) {
    return customers.addUnknown(records.caller, List.of(entryOf(row))).map(added -> added.get(0));
  }

  /**
   * Adds the batch in one transaction. If that is refused, adds the rows one by one to find which
   * are at fault.
   */
  @Override
  public List<Future<Boolean>> takeAll(List<CsvRow> rows) {
    List<Future<Boolean>> outcomes = new ArrayList<>();
    Map<Integer, CustomerImports.Entry> fresh = new LinkedHashMap<>();
    for (CsvRow row : rows) {
      outcomes.add(
          CsvRowHandler.attempt(
              () -> {
                CustomerImports.Entry entry = entryOf(row.whole());
                if (seen.addAll(entry.keys())) fresh.put(outcomes.size(), entry);
                return succeededFuture(false);
              }));
    }
    List<CustomerImports.Entry> entries = List.copyOf(fresh.values());
    try {
      Iterator<Boolean> added =
          (records.dryRun
                  ? customers.areUnknown(records.caller, entries)
                  : customers.addUnknown(records.caller, entries))
              .await()
              .iterator();
      fresh.keySet().forEach(place -> outcomes.set(place, succeededFuture(added.next())));
    } catch (Problem refused) {
      if (records.dryRun) throw refused;
      fresh
          .keySet()
          .forEach(
              place ->
                  outcomes.set(
                      place,
                      CsvRowHandler.attempt(() -> succeededFuture(take(rows.get(place)).await()))));
    }
    return outcomes;
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    // A company that uses none of the last three gets the columns that release 1 gave it.
    int width = customers.anyHasDetails(records.caller).await() ? 6 : 3;
    rows.accept(List.of("name", "email", "phone", "language", "notes", "barred").subList(0, width));
    ImportExportContext.<CustomerRecord>all(
            page -> customers.list(records.caller, Customer.Search.EVERYONE, page))
        .forEach(record -> rows.accept(cellsOf(record).subList(0, width)));
  }

  private static List<@Nullable String> cellsOf(CustomerRecord record) {
    Contact contact = record.contact();
    return Arrays.asList(
        contact.name(),
        contact.email(),
        contact.phone(),
        contact.language(),
        record.notes(),
        record.barred() ? "yes" : null);
  }

  private CustomerImports.Entry entryOf(CsvRow row) {
    Contact contact =
        new Contact(
            row.fullName(NAME), row.optional(CsvColumn.EMAIL), row.phone(), languageOf(row), null);
    CustomerRecord record =
        new CustomerRecord(0, contact, row.optional(NOTES), row.isYes(BARRED, false));
    String shopName = row.optional(SHOP);
    if (shopName == null && records.shops().size() != 1)
      return new CustomerImports.Entry(record, null, usualCountry.get().orElse(null));
    Shop shop = shopName == null ? records.shops().get(0) : records.shopNamed(shopName);
    return new CustomerImports.Entry(record, shop.id(), ShopCountries.of(shop.settings()));
  }

  /** Other systems write a language's English name. */
  private static @Nullable String languageOf(CsvRow row) {
    String cell = row.optional(LANGUAGE);
    return cell == null
        ? null
        : LANGUAGES_BY_NAME.getOrDefault(cell.toLowerCase(Locale.ROOT), cell.replace('_', '-'));
  }
}
