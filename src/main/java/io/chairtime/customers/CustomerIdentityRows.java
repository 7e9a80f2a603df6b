package io.chairtime.customers;

import io.chairtime.model.Contact;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.store.booking.WaitlistRows;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The SQL for a {@link CustomerIdentity}, and for the waitlist entries that it leads to. */
final class CustomerIdentityRows {
  private static final String KEYS =
      """
      select key, typed, false as own from customer_keys where customer_id = $1
      union all
      select key, typed, true from customers, lateral (values (email_key, email), (phone_key, phone)) k (key, typed)
      where id = $1 and key is not null
      """;

  private static final String SHARERS =
      """
      select id, name, key, shared
      from (select id, email_key as key, false as shared from customers where company_id = $1 and email_key = any($2)
            union all
            select id, phone_key, false from customers where company_id = $1 and phone_key = any($2)
            union all
            select customer_id, key, true from customer_keys where company_id = $1 and key = any($2)) k
      join customers using (id) where id <> $3 order by id limit 200
      """;

  private CustomerIdentityRows() {}

  static Future<CustomerIdentity> read(Sql sql, long companyId, CustomerRecord record) {
    Future<Optional<String>> country = PhoneCountryRows.usual(sql, companyId, null);
    Future<List<Row>> stored = sql.rows(KEYS, record.id());
    Future<List<Long>> ids =
        sql.list("select unnest(customer_ids($1))", row -> row.getLong(0), record.id());
    return Sql.all(country, stored, ids)
        .compose(
            read -> {
              Set<String> keys = new HashSet<>();
              Set<String> held = new HashSet<>();
              for (Row row : stored.result()) {
                Set<String> forms = formsOf(row, country.result().orElse(null));
                keys.addAll(forms);
                if (row.getBoolean("own")) held.addAll(forms);
              }
              return sql.list(
                      SHARERS,
                      row ->
                          new CustomerIdentity.Sharer(
                              row.getLong("id"),
                              row.getString("name"),
                              row.getBoolean("shared") || !held.contains(row.getString("key"))),
                      companyId,
                      keys.toArray(String[]::new),
                      record.id())
                  .map(
                      sharers ->
                          new CustomerIdentity(
                              record,
                              ids.result(),
                              keys,
                              otherContacts(record.contact(), stored.result()),
                              held.containsAll(keys),
                              sharers));
            });
  }

  static Future<List<WaitlistEntry>> waitlistOf(
      Sql sql, long companyId, CustomerIdentity customer, Instant now) {
    return WaitlistRows.where(
            sql,
            now,
            """
            s.company_id = $1 and (email_key = any($2) or phone_key = any($2)
                                   or request #>> '{customer,customerId}' = any($3))
            """,
            companyId,
            customer.keyArray(),
            customer.ids().stream().map(String::valueOf).toArray(String[]::new))
        .map(all -> all.stream().filter(one -> customer.owns(one.request().customer())).toList());
  }

  private static Set<String> formsOf(Row row, @Nullable String usualCountry) {
    String key = row.getString("key");
    Set<String> forms = new HashSet<>(List.of(key));
    if (key.contains("@")) return forms;
    String country = PhoneNumberNormalizer.countryOf(key, usualCountry);
    forms.addAll(PhoneNumberNormalizer.storedForms(key, country));
    forms.addAll(PhoneNumberNormalizer.storedForms(row.getString("typed"), country));
    return forms;
  }

  private static List<String> otherContacts(Contact own, List<Row> keys) {
    return keys.stream()
        .map(row -> row.getString("typed"))
        .filter(typed -> !typed.equals(own.email()) && !typed.equals(own.phone()))
        .distinct()
        .sorted()
        .toList();
  }
}
