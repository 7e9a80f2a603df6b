package io.chairtime.transfer;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.Customers;
import io.chairtime.model.Contact;
import io.chairtime.model.Customer;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Customers, known by their phone or their email, as in a booking. */
final class CustomerTable implements Table {
  private static final Column NAME =
      new Column(
          Column.Use.REQUIRED,
          "name",
          "full name",
          "customer",
          "customer name",
          "client",
          "client name",
          "first name");

  private final Books books;
  private final Customers customers;
  private final Seen seen = new Seen();

  CustomerTable(Books books) {
    this.books = books;
    this.customers = books.customers;
  }

  @Override
  public List<Column> columns() {
    return List.of(NAME, Column.LAST_NAME, Column.EMAIL, Column.PHONE);
  }

  @Override
  public Future<Boolean> take(Row row) {
    return customers.addUnknown(books.caller, List.of(contactOf(row))).map(added -> added.get(0));
  }

  /** All in one transaction. If that is refused, one by one, to find whose fault it is. */
  @Override
  public List<Future<Boolean>> takeAll(List<Row> rows) {
    List<Future<Boolean>> outcomes = new ArrayList<>();
    Map<Integer, Contact> fresh = new LinkedHashMap<>();
    for (Row row : rows) {
      outcomes.add(
          Table.attempt(
              () -> {
                Contact contact = contactOf(row.whole());
                if (seen.addAll(Customers.keysOf(contact))) fresh.put(outcomes.size(), contact);
                return succeededFuture(false);
              }));
    }
    List<Contact> contacts = List.copyOf(fresh.values());
    try {
      Iterator<Boolean> added =
          (books.dryRun
                  ? customers.areUnknown(books.caller, contacts)
                  : customers.addUnknown(books.caller, contacts))
              .await()
              .iterator();
      fresh.keySet().forEach(place -> outcomes.set(place, succeededFuture(added.next())));
    } catch (Problem refused) {
      if (books.dryRun) throw refused;
      fresh
          .keySet()
          .forEach(
              place ->
                  outcomes.set(
                      place, Table.attempt(() -> succeededFuture(take(rows.get(place)).await()))));
    }
    return outcomes;
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    rows.accept(List.of("name", "email", "phone"));
    Books.<Customer>all(
            page -> customers.list(books.caller, new Customer.Search(null, null, null), page))
        .map(Customer::contact)
        .forEach(
            contact ->
                rows.accept(Arrays.asList(contact.name(), contact.email(), contact.phone())));
  }

  private static Contact contactOf(Row row) {
    return new Contact(row.fullName(NAME), row.optional(Column.EMAIL), row.phone());
  }
}
