package io.chairtime.customers;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.NameWords;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.appointment.Customer;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.catalog.SubscriptionPlanRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Manages a company's customers. Booking also adds customers, but never edits one. An owner has
 * access to all of them; {@link ManagerVisibleCustomerRows} defines what a manager sees.
 */
public final class Customers {
  private static final int MAX_SUMMARIES = 200;
  private static final int MAX_DUPLICATES = 20;

  /**
   * How a record is saved.
   *
   * @param shopId the shop at whose desk it is typed, by whose country its phone is read; null for
   *     the caller's shops
   * @param allowSharedContact whether it may have the email or phone of another customer
   */
  public record SaveOptions(@Nullable Long shopId, boolean allowSharedContact) {}

  private final CompanyEditTransactions edits;
  private final CustomerIndexer indexer;

  public Customers(CompanyEditTransactions edits) {
    this.edits = edits;
    this.indexer = new CustomerIndexer(edits);
  }

  public Future<CustomerRecord> get(Caller caller, long id) {
    return edits.read(sql -> find(sql, caller, id));
  }

  /**
   * The contact for booking a customer by id. A manager may also name a customer whom no shop knows
   * yet, and a stylist only one whom they have had.
   */
  public Future<Contact> contactOf(Caller caller, long id) {
    caller.require(Permission.WORK_ON_BOOKINGS);
    return edits
        .read(sql -> findToBook(sql, caller, id))
        .map(found -> found.orElseThrow(() -> namesNoCustomer("customerId")))
        .map(record -> record.contact().ofCustomer(record.id()));
  }

  /**
   * As {@link #contactOf}, for the APIs that could name a customer in release 1. Its nodes refuse a
   * contact with an id, so that is left out if the details alone lead to the same customer.
   */
  public Future<Contact> plainContactOf(Caller caller, long id) {
    return contactOf(caller, id)
        .compose(
            named -> {
              CustomerLookup plain =
                  CustomerLookup.of(
                      caller.companyId(), CustomerLookup.NO_SHOP, null, named.ofCustomer(null));
              return edits
                  .read(sql -> CustomerRows.match(sql, plain))
                  .map(match -> isOnlyMatch(match, named) ? plain.contact() : named);
            });
  }

  private static boolean isOnlyMatch(CustomerRows.Match match, Contact named) {
    return Objects.equals(match.id(), named.customerId())
        && match.candidates().size() == match.lookup().keys().size()
        && match.candidates().stream().allMatch(one -> one.id() == match.id());
  }

  public Future<Page<CustomerRecord>> list(
      Caller caller, Customer.Search search, Page.Request page) {
    return edits
        .read(sql -> search(sql, caller, search, page))
        .andThen(
            answered -> {
              if (search.text() != null) indexer.catchUp(caller.companyId());
            });
  }

  public Future<List<CustomerSummary>> summaries(Caller caller, List<Long> ids) {
    Require.atMost("ids", ids.size(), MAX_SUMMARIES);
    List<Long> distinct = ids.stream().distinct().toList();
    return edits.read(sql -> CustomerSummaryRows.read(sql, caller, distinct, edits.now()));
  }

  /**
   * Those who may be the same person, and whom the caller could merge: first those with the same
   * phone or email, and then those with the same name.
   */
  public Future<List<CustomerRecord>> duplicatesOf(Caller caller, long id) {
    return edits
        .read(
            sql ->
                find(sql, caller, id)
                    .compose(known -> findOpen(sql, caller, id))
                    .compose(
                        open ->
                            open.isEmpty()
                                ? succeededFuture(List.<CustomerRecord>of())
                                : duplicatesOf(sql, caller, open.get())))
        .andThen(answered -> indexer.catchUp(caller.companyId()));
  }

  public Future<CustomerRecord> create(Caller caller, CustomerRecord record, SaveOptions options) {
    return edits.apply(
        caller,
        CustomerRecord.class,
        edit -> withinPlan(edit, new CustomerEdits(edit, caller).add(record, options)));
  }

  /** The country by which a phone is read when no shop is named. */
  public Future<Optional<String>> usualCountry(Caller caller) {
    return edits.read(sql -> PhoneCountryRows.of(sql, caller, null));
  }

  /** Whether any of the company's customers has a language or notes, or is barred. */
  public Future<Boolean> anyHasDetails(Caller caller) {
    caller.require(Permission.MANAGE_COMPANY);
    return edits.read(sql -> CustomerRecordRows.anyHasDetails(sql, caller.companyId()));
  }

  public Future<List<Boolean>> areUnknown(Caller caller, List<CustomerImports.Entry> entries) {
    return edits.read(sql -> CustomerImports.unknown(sql, caller.companyId(), entries, false));
  }

  /** Adds those who are not customers yet, all or none. Returns for each whether they were new. */
  public Future<List<Boolean>> addUnknown(Caller caller, List<CustomerImports.Entry> entries) {
    return edits
        .apply(
            caller,
            Boolean[].class,
            edit ->
                withinPlan(edit, CustomerImports.unknown(edit.sql, edit.companyId, entries, true))
                    .map(added -> added.toArray(Boolean[]::new)))
        .map(Arrays::asList);
  }

  /** Their bookings and waitlist entries to come follow, as {@link ContactCorrection} describes. */
  public Future<CustomerRecord> update(
      Caller caller, long id, UnaryOperator<CustomerRecord> change, SaveOptions options) {
    return edits.apply(
        caller,
        CustomerRecord.class,
        edit ->
            findWhole(edit.sql, caller, id)
                .compose(
                    old ->
                        new CustomerEdits(edit, caller).change(old, change.apply(old), options)));
  }

  /** Gives one customer all that another has. Nothing happens if they have been merged already. */
  public Future<CustomerRecord> merge(Caller caller, long id, long fromId) {
    if (id == fromId) throw Problem.invalid("from", "must be another customer.");
    return edits.apply(
        caller,
        CustomerRecord.class,
        edit ->
            findWhole(edit.sql, caller, id)
                .compose(
                    survivor ->
                        findWhole(edit.sql, caller, fromId)
                            .recover(
                                failure ->
                                    failedFuture(
                                        Problem.is(failure, Problem.Code.NOT_FOUND)
                                            ? namesNoCustomer("from")
                                            : failure))
                            .compose(
                                from ->
                                    from.id() == survivor.id()
                                        ? succeededFuture(survivor)
                                        : new CustomerEdits(edit, caller).merge(survivor, from))));
  }

  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            findWhole(edit.sql, caller, id)
                .compose(
                    customer ->
                        edit.readAppointments(sql -> CustomerRecordRows.delete(sql, customer.id())))
                .map(true));
  }

  public Future<CustomerExport> export(Caller caller, long id) {
    return edits.read(sql -> customerExport(sql, caller, id, edits.now()));
  }

  /**
   * Removes the customer from every record. Refused while they have an upcoming appointment or are
   * on a waitlist.
   */
  public Future<Boolean> erase(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            customerExport(edit.sql, caller, id, edit.now)
                .compose(
                    customerExport -> {
                      long pending = customerExport.pending(edit.now);
                      if (pending == 0)
                        return CustomerExportRows.erase(edit.sql, edit.companyId, customerExport);
                      throw new Problem(
                          Problem.Code.IN_USE,
                          "There are still "
                              + pending
                              + " appointments or waitlist entries to come; cancel them first.");
                    })
                .map(true));
  }

  private static <T> Future<T> withinPlan(CompanyEditTransactions.Edit edit, Future<T> adding) {
    return adding
        .compose(
            added ->
                CompanyRows.find(edit.sql, edit.companyId)
                    .compose(
                        company ->
                            SubscriptionPlanRows.requireCustomersFit(edit.sql, company, edit.now))
                    .map(added))
        .recover(failure -> failedFuture(SubscriptionPlanRows.explain(failure)));
  }

  private Future<Page<CustomerRecord>> search(
      Sql sql, Caller caller, Customer.Search search, Page.Request page) {
    boolean needsCountry =
        search.phone() != null
            || search.shopId() != null
            || (search.text() != null && SearchReading.mayHavePhone(search.text()));
    Future<Optional<String>> country =
        needsCountry
            ? PhoneCountryRows.of(sql, caller, search.shopId())
            : succeededFuture(Optional.empty());
    return country.compose(
        found ->
            CustomerSearchRows.list(
                sql,
                caller.companyId(),
                caller.shopIds(),
                search,
                found.orElse(null),
                page,
                edits.now()));
  }

  private Future<List<CustomerRecord>> duplicatesOf(Sql sql, Caller caller, CustomerRecord own) {
    String name = own.contact().name();
    Future<CustomerIdentity> identity = CustomerIdentityRows.read(sql, caller.companyId(), own);
    Future<Page<CustomerRecord>> byName =
        search(
            sql,
            caller,
            new Customer.Search(null, null, null, name, null),
            new Page.Request(200, null));
    return Sql.all(identity, byName)
        .compose(
            read -> {
              Stream<Long> namesakes =
                  byName.result().items().stream()
                      .filter(
                          one ->
                              one.id() != own.id() && NameWords.areSame(name, one.contact().name()))
                      .map(CustomerRecord::id);
              List<Future<Optional<CustomerRecord>>> found =
                  Stream.concat(identity.result().likelyDuplicates().stream(), namesakes)
                      .distinct()
                      .limit(MAX_DUPLICATES)
                      .map(other -> findOpen(sql, caller, other))
                      .toList();
              return Future.all(found)
                  .map(all -> found.stream().flatMap(one -> one.result().stream()).toList());
            });
  }

  private static Future<CustomerExport> customerExport(
      Sql sql, Caller caller, long id, Instant now) {
    return findWhole(sql, caller, id)
        .compose(record -> CustomerIdentityRows.read(sql, caller.companyId(), record))
        .compose(customer -> CustomerExportRows.read(sql, caller.companyId(), customer, now));
  }

  /**
   * The customer as the caller may see them. A manager may get only the details that were given to
   * their own shops.
   */
  private static Future<CustomerRecord> find(Sql sql, Caller caller, long id) {
    Set<Long> shopIds = caller.shopIds();
    Future<Optional<CustomerRecord>> found =
        shopIds == null
            ? CustomerRecordRows.find(sql, caller.companyId(), id)
            : ManagerVisibleCustomerRows.findKnown(sql, caller.companyId(), shopIds, id);
    return found.map(customer -> customer.orElseThrow(() -> Problem.notFound("customer")));
  }

  private static Future<Optional<CustomerRecord>> findOpen(Sql sql, Caller caller, long id) {
    Set<Long> shopIds = caller.shopIds();
    return shopIds == null
        ? CustomerRecordRows.find(sql, caller.companyId(), id)
        : ManagerVisibleCustomerRows.findOpen(sql, caller.companyId(), shopIds, id);
  }

  /** The customer's full record. Fails unless the caller may change it. */
  private static Future<CustomerRecord> findWhole(Sql sql, Caller caller, long id) {
    return findOpen(sql, caller, id)
        .compose(
            open ->
                open.isPresent()
                    ? succeededFuture(open.get())
                    : find(sql, caller, id)
                        .compose(
                            known ->
                                failedFuture(
                                    Problem.forbidden(
                                        "This customer was not added by your shop. An owner can"
                                            + " change them."))));
  }

  private static Future<Optional<CustomerRecord>> findToBook(Sql sql, Caller caller, long id) {
    Set<Long> shopIds = caller.shopIds();
    if (caller.grant().reach() instanceof AppointmentAccess.WithStylist own)
      return ManagerVisibleCustomerRows.findToBookWith(
          sql, caller.companyId(), own.stylistId(), id);
    return shopIds == null
        ? CustomerRecordRows.find(sql, caller.companyId(), id)
        : ManagerVisibleCustomerRows.findToBook(sql, caller.companyId(), shopIds, id);
  }

  private static Problem namesNoCustomer(String field) {
    return new Problem(Problem.Code.NOT_FOUND, field, "names no customer.");
  }
}
