package io.chairtime.partners;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.PartnerCommission;
import io.chairtime.model.catalog.Partner;
import io.vertx.core.Future;
import java.time.YearMonth;
import java.util.function.UnaryOperator;

/** Manages a company's partners. A partner authenticates with credentials that carry its id. */
public final class Partners {
  private static final int MAX_PARTNERS = 1000;

  private final CompanyEditTransactions edits;

  public Partners(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Future<Partner> get(Caller caller, long id) {
    return edits.read(sql -> PartnerRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Partner>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> PartnerRows.list(sql, caller.companyId(), page));
  }

  /** Also works for a deleted partner, because it may still be owed commission. */
  public Future<PartnerCommission.Statement> statement(
      Caller caller, long id, YearMonth month, Page.Request page) {
    return edits.read(
        sql ->
            PartnerRows.requireEverOf(sql, caller.companyId(), id)
                .compose(own -> CommissionRows.statement(sql, id, month, page)));
  }

  /** The draft's id is ignored. */
  public Future<Partner> create(Caller caller, Partner draft) {
    return edits.apply(
        caller,
        Partner.class,
        edit ->
            PartnerRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      CompanyEditTransactions.requireRoom(
                          count, MAX_PARTNERS, "partners of a company");
                      return PartnerRows.insert(edit.sql, edit.companyId, draft);
                    }));
  }

  /** Existing bookings keep the commission rate that they were made under. */
  public Future<Partner> update(Caller caller, long id, UnaryOperator<Partner> change) {
    return edits.apply(
        caller,
        Partner.class,
        edit ->
            PartnerRows.find(edit.sql, edit.companyId, id)
                .compose(partner -> PartnerRows.update(edit.sql, change.apply(partner))));
  }

  /** Revokes the partner's credentials. Its bookings are kept. */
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
