package io.chairtime.partners;

import io.chairtime.catalog.CompanyEdits;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Commission;
import io.chairtime.model.catalog.Partner;
import io.vertx.core.Future;
import java.time.YearMonth;
import java.util.function.UnaryOperator;

/** A company's partners. Each gets in with credentials that name it. */
public final class Partners {
  private static final int MAX_PARTNERS = 1000;

  private final CompanyEdits edits;

  public Partners(CompanyEdits edits) {
    this.edits = edits;
  }

  public Future<Partner> get(Caller caller, long id) {
    return edits.read(sql -> PartnerRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Partner>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> PartnerRows.list(sql, caller.companyId(), page));
  }

  /** A partner that has been removed may still be owed, so it is found too. */
  public Future<Commission.Statement> statement(
      Caller caller, long id, YearMonth month, Page.Request page) {
    return edits.read(
        sql ->
            PartnerRows.requireEverOf(sql, caller.companyId(), id)
                .compose(own -> CommissionRows.statement(sql, id, month, page)));
  }

  /** The draft's id does not count. */
  public Future<Partner> create(Caller caller, Partner draft) {
    return edits.apply(
        caller,
        Partner.class,
        edit ->
            PartnerRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      CompanyEdits.requireRoom(count, MAX_PARTNERS, "partners of a company");
                      return PartnerRows.insert(edit.sql, edit.companyId, draft);
                    }));
  }

  /** Bookings keep the rate that they were made under. */
  public Future<Partner> update(Caller caller, long id, UnaryOperator<Partner> change) {
    return edits.apply(
        caller,
        Partner.class,
        edit ->
            PartnerRows.find(edit.sql, edit.companyId, id)
                .compose(partner -> PartnerRows.update(edit.sql, change.apply(partner))));
  }

  /** Revokes its credentials. Its bookings stand. */
  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> {
          edit.withdrawsAccess();
          return PartnerRows.find(edit.sql, edit.companyId, id)
              .compose(partner -> PartnerRows.delete(edit.sql, edit.companyId, id))
              .map(true);
        });
  }
}
