package io.chairtime.customers;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.catalog.CompanyEditTransactions.Edit;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerLookup.Candidate;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds, changes and merges records within one edit, once the caller's access has been checked. */
record CustomerEdits(Edit edit, Caller caller) {
  Future<CustomerRecord> add(CustomerRecord given, Customers.SaveOptions options) {
    Long shopId = options.shopId();
    Set<Long> shopIds = shopId != null ? Set.of(shopId) : caller.shopIds();
    Contact nameAlone = new Contact(given.contact().name(), null, null, null, null);
    return CustomerRecordRows.insert(edit.sql, edit.companyId, nameAlone.name())
        .map(id -> new CustomerRecord(id, given.contact(), given.notes(), given.barred()))
        .compose(
            record ->
                save(nameAlone, record, options)
                    .compose(
                        saved ->
                            shopIds == null
                                ? succeededFuture()
                                : CustomerRecordRows.openTo(edit.sql, record.id(), shopIds))
                    .map(record));
  }

  Future<CustomerRecord> change(
      CustomerRecord before, CustomerRecord after, Customers.SaveOptions options) {
    if (before.contact().equals(after.contact()))
      return save(before.contact(), after, options).map(after);
    return UpcomingBookingRows.lock(edit, before)
        .compose(
            upcoming ->
                save(before.contact(), after, options)
                    .compose(saved -> UpcomingBookingRows.follow(edit, caller, upcoming, after)))
        .map(after);
  }

  /** The bookings to come of both follow the merged record, as they would a correction. */
  Future<CustomerRecord> merge(CustomerRecord survivor, CustomerRecord from) {
    CustomerRecord merged = survivor.mergedWith(from);
    return edit.readAppointments(paused -> UpcomingBookingRows.lock(edit, survivor))
        .compose(
            own ->
                UpcomingBookingRows.lock(edit, from)
                    .compose(
                        others ->
                            CustomerMergeRows.merge(edit.sql, merged, from.id())
                                .compose(
                                    done -> UpcomingBookingRows.follow(edit, caller, own, merged))
                                .compose(
                                    done ->
                                        UpcomingBookingRows.follow(edit, caller, others, merged))))
        .map(merged);
  }

  /** Only an email or phone that changes is checked, so that a stored duplicate can be edited. */
  private Future<Void> save(Contact before, CustomerRecord record, Customers.SaveOptions options) {
    Contact after = record.contact();
    return PhoneCountryRows.of(edit.sql, caller, options.shopId())
        .map(
            country ->
                CustomerLookup.of(
                    edit.companyId, CustomerLookup.NO_SHOP, country.orElse(null), after))
        .compose(lookup -> CustomerRows.match(edit.sql, lookup))
        .compose(match -> CustomerRecordRows.update(edit.sql, record).map(match))
        .compose(
            match -> {
              CustomerLookup lookup = match.lookup();
              CustomerLookup old =
                  CustomerLookup.of(edit.companyId, lookup.shopId(), lookup.country(), before);
              return Sql.all(
                  Objects.equals(before.email(), after.email())
                      ? succeededFuture()
                      : saveKey(
                          record.id(),
                          "email",
                          after.email(),
                          lookup.emailKey(),
                          withKey(match, Stream.ofNullable(lookup.emailKey()).toList()),
                          options.allowSharedContact()
                              || Objects.equals(old.emailKey(), lookup.emailKey())),
                  Objects.equals(before.phone(), after.phone())
                      ? succeededFuture()
                      : saveKey(
                          record.id(),
                          "phone",
                          after.phone(),
                          lookup.phoneKey(),
                          withKey(match, lookup.phoneKeys()),
                          options.allowSharedContact()
                              || Objects.equals(old.phoneKey(), lookup.phoneKey())));
            });
  }

  private static List<Candidate> withKey(CustomerRows.Match match, List<String> keys) {
    return match.candidates().stream()
        .filter(one -> one.key() != null && keys.contains(one.key()))
        .toList();
  }

  /**
   * Makes an email or phone lead to a record.
   *
   * @param known those to whom it led before the record was saved
   */
  private Future<Void> saveKey(
      long id,
      String field,
      @Nullable String typed,
      @Nullable String key,
      List<Candidate> known,
      boolean mayShare) {
    if (key == null) return succeededFuture();
    Problem taken = new Problem(Problem.Code.ALREADY_EXISTS, field, "belongs to another customer.");
    if (known.stream().allMatch(one -> one.id() == id))
      return CustomerRecordRows.holdKey(edit.sql, id, field, key)
          .recover(failure -> failedFuture(CustomerRows.isDuplicate(failure) ? taken : failure));
    // Whoever had it first still does when it is only written in another way.
    for (Candidate one : known) {
      if (one.id() == id && !one.isShared())
        return CustomerRecordRows.holdKey(edit.sql, id, field, requireNonNull(one.key()));
    }
    if (!mayShare) return failedFuture(taken);
    // Otherwise one shop could draw another shop's bookings to a record of its own making.
    boolean everywhere = caller.shopIds() == null;
    return CustomerRecordRows.shareKey(
        edit.sql, edit.companyId, id, key, requireNonNull(typed), everywhere);
  }
}
