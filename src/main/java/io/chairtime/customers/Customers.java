package io.chairtime.customers;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Customer;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.catalog.SubscriptionPlanRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Manages a company's customers. Booking also adds customers, but never edits one. An owner has
 * access to all of them; {@link ManagerVisibleCustomerRows} defines what a manager sees.
 */
public final class Customers {
  private final CompanyEditTransactions edits;

  public Customers(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Future<Customer> get(Caller caller, long id) {
    return edits.read(sql -> find(sql, caller, id));
  }

  /**
   * The contact details for booking a customer by id. A manager may also name a customer whom no
   * shop has booked yet.
   */
  public Future<Contact> contactOf(Caller caller, long id) {
    caller.require(Permission.RUN_DESK);
    Set<Long> shopIds = caller.shopIds();
    return edits
        .read(
            sql ->
                shopIds == null
                    ? CustomerRows.find(sql, caller.companyId(), id)
                    : ManagerVisibleCustomerRows.findToBook(sql, caller.companyId(), shopIds, id))
        .map(
            found ->
                found
                    .orElseThrow(
                        () ->
                            new Problem(Problem.Code.NOT_FOUND, "customerId", "names no customer."))
                    .contact());
  }

  public Future<Page<Customer>> list(Caller caller, Customer.Search search, Page.Request page) {
    return edits.read(
        sql ->
            CustomerSearchRows.list(
                sql, caller.companyId(), caller.shopIds(), search, page, edits.now()));
  }

  public Future<Customer> create(Caller caller, Contact contact) {
    return edits.apply(
        caller,
        Customer.class,
        edit -> withinPlan(edit, CustomerRows.insert(edit.sql, edit.companyId, contact)));
  }

  public static List<String> keysOf(Contact contact) {
    return CustomerRows.keysOf(contact);
  }

  public Future<List<Boolean>> areUnknown(Caller caller, List<Contact> contacts) {
    return edits.read(sql -> CustomerRows.unknown(sql, caller.companyId(), contacts, false));
  }

  /**
   * Adds the contacts that are not customers yet, all or none. Returns for each contact whether it
   * was new.
   */
  public Future<List<Boolean>> addUnknown(Caller caller, List<Contact> contacts) {
    return edits
        .apply(
            caller,
            Boolean[].class,
            edit ->
                withinPlan(edit, CustomerRows.unknown(edit.sql, edit.companyId, contacts, true))
                    .map(added -> added.toArray(Boolean[]::new)))
        .map(Arrays::asList);
  }

  public Future<Customer> update(Caller caller, long id, UnaryOperator<Contact> change) {
    return edits.apply(
        caller,
        Customer.class,
        edit ->
            findWhole(edit.sql, caller, id)
                .compose(
                    customer ->
                        CustomerRows.update(edit.sql, id, change.apply(customer.contact()))));
  }

  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            findWhole(edit.sql, caller, id)
                .compose(customer -> CustomerRows.delete(edit.sql, id))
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

  private static Future<CustomerExport> customerExport(
      Sql sql, Caller caller, long id, Instant now) {
    return findWhole(sql, caller, id)
        .compose(customer -> CustomerExportRows.read(sql, caller.companyId(), customer, now));
  }

  /**
   * The customer as the caller may see them. A manager may get only the details that were given to
   * their own shops.
   */
  private static Future<Customer> find(Sql sql, Caller caller, long id) {
    Set<Long> shopIds = caller.shopIds();
    Future<Optional<Customer>> found =
        shopIds == null
            ? CustomerRows.find(sql, caller.companyId(), id)
            : ManagerVisibleCustomerRows.findKnown(sql, caller.companyId(), shopIds, id);
    return found.map(customer -> customer.orElseThrow(() -> Problem.notFound("customer")));
  }

  /** The customer's full record. Fails unless the caller may change it. */
  private static Future<Customer> findWhole(Sql sql, Caller caller, long id) {
    Set<Long> shopIds = caller.shopIds();
    if (shopIds == null) return find(sql, caller, id);
    return find(sql, caller, id)
        .compose(known -> ManagerVisibleCustomerRows.findOpen(sql, caller.companyId(), shopIds, id))
        .map(
            open ->
                open.orElseThrow(
                    () ->
                        Problem.forbidden(
                            "This customer was not added by your shop. An owner can change"
                                + " them.")));
  }
}
