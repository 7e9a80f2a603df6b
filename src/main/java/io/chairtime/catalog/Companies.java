package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Company;
import io.chairtime.store.AppointmentRows;
import io.chairtime.store.CompanyRows;
import io.vertx.core.Future;
import java.util.function.UnaryOperator;

/** The caller's own company. A new one is founded by the operator's command. */
public final class Companies {
  private final Edits edits;

  Companies(Edits edits) {
    this.edits = edits;
  }

  public Future<Company> get(Caller caller) {
    return edits.read(sql -> CompanyRows.find(sql, caller.companyId()));
  }

  public Future<Company> update(Caller caller, UnaryOperator<Company> change) {
    return edits.apply(
        caller,
        Company.class,
        edit ->
            CompanyRows.find(edit.sql, edit.companyId)
                .compose(company -> CompanyRows.update(edit.sql, change.apply(company))));
  }

  /** Closes its shops and ends its credentials. Refused while appointments are still to come. */
  public Future<Boolean> delete(Caller caller) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            AppointmentRows.countPending(edit.sql, edit.companyId, null, edit.now)
                .compose(
                    pending -> {
                      Edits.requireNonePending(pending);
                      edit.concernsAllShops();
                      edit.withdrawsAccess();
                      return CompanyRows.delete(edit.sql, edit.companyId).map(true);
                    }));
  }
}
