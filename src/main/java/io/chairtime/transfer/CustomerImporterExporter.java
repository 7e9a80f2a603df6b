package io.chairtime.transfer;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.customers.Customers;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Imports and exports customers. Duplicates are matched by phone or email, as in a booking. */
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

  private final ImportExportContext records;
  private final Customers customers;
  private final DuplicateRowDetector seen = new DuplicateRowDetector();

  CustomerImporterExporter(ImportExportContext records) {
    this.records = records;
    this.customers = records.customers;
  }

  @Override
  public List<CsvColumn> columns() {
    return List.of(NAME, CsvColumn.LAST_NAME, CsvColumn.EMAIL, CsvColumn.PHONE);
  }

  @Override
  public Future<Boolean> take(CsvRow row) {
    return customers.addUnknown(records.caller, List.of(contactOf(row))).map(added -> added.get(0));
  }

  /**
   * Adds the batch in one transaction. If that is refused, adds the rows one by one to find which
   * are at fault.
   */
  @Override
  public List<Future<Boolean>> takeAll(List<CsvRow> rows) {
    List<Future<Boolean>> outcomes = new ArrayList<>();
    Map<Integer, Contact> fresh = new LinkedHashMap<>();
    for (CsvRow row : rows) {
      outcomes.add(
          CsvRowHandler.attempt(
              () -> {
                Contact contact = contactOf(row.whole());
                if (seen.addAll(Customers.keysOf(contact))) fresh.put(outcomes.size(), contact);
                return succeededFuture(false);
              }));
    }
    List<Contact> contacts = List.copyOf(fresh.values());
    try {
      Iterator<Boolean> added =
          (records.dryRun
                  ? customers.areUnknown(records.caller, contacts)
                  : customers.addUnknown(records.caller, contacts))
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
    rows.accept(List.of("name", "email", "phone"));
    ImportExportContext.<Customer>all(
            page -> customers.list(records.caller, new Customer.Search(null, null, null), page))
        .map(Customer::contact)
        .forEach(
            contact ->
                rows.accept(Arrays.asList(contact.name(), contact.email(), contact.phone())));
  }

  private static Contact contactOf(CsvRow row) {
    return new Contact(row.fullName(NAME), row.optional(CsvColumn.EMAIL), row.phone());
  }
}
