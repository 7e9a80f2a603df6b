package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedPermissions;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.model.event.Event;
import io.chairtime.model.site.CompanySite;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.CompanySiteRows;
import io.chairtime.store.catalog.ImageRows;
import io.chairtime.store.catalog.SubscriptionPlanRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads, edits and deletes the caller's own company. New ones come from {@code CompanyCreation} and
 * {@code SoloBusinessSetup}.
 */
public final class Companies {
  /**
   * The changed company, and the upcoming appointments on its new holidays. They are not cancelled.
   */
  public record CompanyChange(Company company, List<Appointment> outsideHours) {}

  private final CompanyEditTransactions edits;

  Companies(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Future<Company> get(Caller caller) {
    return edits.read(sql -> CompanyRows.find(sql, caller.companyId()));
  }

  public Future<CompanySite> site(Caller caller) {
    return edits.read(
        sql -> CompanyRows.find(sql, caller.companyId()).compose(company -> siteOf(sql, company)));
  }

  /** Reads a company's site. A company that has none yet gets one, with a slug from its name. */
  public static Future<CompanySite> siteOf(Sql sql, Company company) {
    return CompanySiteRows.find(sql, company.id())
        .compose(
            found ->
                found.isPresent()
                    ? Future.succeededFuture(found.get())
                    : Slugs.claim(
                        company.name(),
                        "company",
                        slug ->
                            CompanySiteRows.insert(sql, company.id(), slug)
                                .compose(tried -> CompanySiteRows.find(sql, company.id()))));
  }

  public Future<SubscriptionPlan.Usage> usage(Caller caller) {
    return edits.read(
        sql ->
            CompanyRows.find(sql, caller.companyId())
                .compose(company -> SubscriptionPlanRows.usage(sql, company, edits.now())));
  }

  /** Only the operator's command calls this. There is no route for it. */
  public Future<SubscriptionPlan> setPlan(long companyId, SubscriptionPlan plan) {
    return edits.apply(
        new Caller(GrantedPermissions.ofOperator(companyId)),
        SubscriptionPlan.class,
        edit -> {
          edit.concernsAllShops();
          return CompanyRows.setPlan(edit.sql, companyId, plan).map(plan);
        });
  }

  /** Renaming a company does not change its slug, because links depend on it. */
  public Future<CompanyChange> update(
      Caller caller, UnaryOperator<Company> change, UnaryOperator<CompanySite> siteChange) {
    return edits.apply(
        caller,
        CompanyChange.class,
        edit ->
            CompanyRows.find(edit.sql, edit.companyId)
                .compose(
                    before -> {
                      Company company = change.apply(before);
                      List<Holiday> added =
                          company.holidays().stream()
                              .filter(day -> !before.holidays().contains(day))
                              .toList();
                      if (!company.holidays().equals(before.holidays()))
                        edit.announce(Event.EVERY_SHOP, Event.Type.AVAILABILITY_UPDATED, company);
                      edit.concernsAllShops();
                      return siteOf(edit.sql, before)
                          .compose(
                              site ->
                                  CompanySiteRows.update(
                                      edit.sql, edit.companyId, siteChange.apply(site)))
                          .compose(saved -> CompanyRows.update(edit.sql, company))
                          .compose(
                              saved ->
                                  edit.readAppointments(
                                      sql ->
                                          AppointmentRows.pendingOn(
                                              sql, edit.companyId, added, edit.now)))
                          .map(outside -> new CompanyChange(company, outside));
                    }));
  }

  /** Null removes the logo. */
  public Future<Boolean> setLogo(Caller caller, ImageRows.@Nullable Image logo) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> ImageRows.replace(edit.sql, edit.companyId, null, logo).map(true));
  }

  /**
   * Closes the company's shops and revokes its credentials. Refused while it has upcoming
   * appointments.
   */
  public Future<Boolean> delete(Caller caller) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            edit.countPending(null)
                .compose(
                    pending -> {
                      CompanyEditTransactions.requireNonePending(pending);
                      edit.concernsAllShops();
                      edit.withdrawsAccess();
                      return CompanyRows.delete(edit.sql, edit.companyId).map(true);
                    }));
  }
}
