package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.Customer;
import io.chairtime.model.Page;
import io.chairtime.store.CustomerRows;
import io.vertx.core.Future;
import java.util.function.UnaryOperator;

/** A company's customers. Booking adds them too, but never edits one. */
public final class Customers {
  private final Edits edits;

  Customers(Edits edits) {
    this.edits = edits;
  }

  public Future<Customer> get(Caller caller, long id) {
    return edits.read(sql -> CustomerRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Customer>> list(Caller caller, Customer.Search search, Page.Request page) {
    return edits.read(sql -> CustomerRows.list(sql, caller.companyId(), search, page));
  }

  public Future<Customer> create(Caller caller, Contact contact) {
    return edits.apply(
        caller, Customer.class, edit -> CustomerRows.insert(edit.sql, edit.companyId, contact));
  }

  public Future<Customer> update(Caller caller, long id, UnaryOperator<Contact> change) {
    return edits.apply(
        caller,
        Customer.class,
        edit ->
            CustomerRows.find(edit.sql, edit.companyId, id)
                .compose(
                    customer ->
                        CustomerRows.update(edit.sql, id, change.apply(customer.contact()))));
  }

  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            CustomerRows.find(edit.sql, edit.companyId, id)
                .compose(customer -> CustomerRows.delete(edit.sql, id))
                .map(true));
  }
}
