package io.chairtime.customers;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds customers in bulk, leaving out those who are known already. */
public final class CustomerImports {
  /**
   * A customer to import.
   *
   * @param shopId the shop to which their record will be open, if any
   * @param country by which their phone is read
   */
  public record Entry(CustomerRecord record, @Nullable Long shopId, @Nullable String country) {
    /** Two entries are the same customer if they have one of these in common. */
    public List<String> keys() {
      Contact contact = record.contact();
      return contact.hasNameAlone() ? List.of("name " + contact.name()) : lookup(0).keys();
    }

    private CustomerLookup lookup(long companyId) {
      return CustomerLookup.of(
          companyId, shopId == null ? CustomerLookup.NO_SHOP : shopId, country, record.contact());
    }
  }

  private CustomerImports() {}

  /** Returns, for each entry, whether it matches no customer. With {@code add}, those are added. */
  static Future<List<Boolean>> unknown(Sql sql, long companyId, List<Entry> entries, boolean add) {
    Future<List<String>> knownNames =
        CustomerRecordRows.namesAlone(
            sql,
            companyId,
            entries.stream()
                .map(entry -> entry.record.contact())
                .filter(Contact::hasNameAlone)
                .map(Contact::name)
                .toList());
    Future<List<CustomerRows.Match>> matches =
        CustomerRows.match(sql, entries.stream().map(entry -> entry.lookup(companyId)).toList());
    return Sql.all(knownNames, matches)
        .compose(
            read -> {
              List<Boolean> unknown = new ArrayList<>();
              List<CustomerRows.Match> added = new ArrayList<>();
              List<CustomerRecord> withDetails = new ArrayList<>();
              for (int i = 0; i < entries.size(); i++) {
                CustomerRows.Match match = matches.result().get(i);
                CustomerRecord given = entries.get(i).record;
                Contact contact = given.contact();
                unknown.add(
                    contact.hasNameAlone()
                        ? !knownNames.result().contains(contact.name())
                        : match.known() == null);
                if (!add || !unknown.get(i)) continue;
                added.add(match);
                if (given.notes() != null || given.barred())
                  withDetails.add(
                      new CustomerRecord(match.id(), contact, given.notes(), given.barred()));
              }
              return Sql.all(
                      CustomerRows.add(sql, added),
                      CustomerRecordRows.saveDetails(sql, withDetails),
                      CustomerRecordRows.openToTheirShops(sql, added))
                  .map(unknown);
            })
        .recover(
            failure ->
                failedFuture(
                    CustomerRows.isDuplicate(failure)
                        ? new Problem(
                            Problem.Code.ALREADY_EXISTS, "The customer has just been added.")
                        : failure));
  }
}
