package io.chairtime.accounts;

import static java.util.Objects.requireNonNull;

import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.Companies;
import io.chairtime.identity.Caller;
import io.chairtime.identity.GrantedPermissions;
import io.chairtime.identity.StaffRows;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Sets up the company of someone who has registered as self-employed. */
final class SoloBusinessSetup {
  private static final List<TimeOfDayRange> NINE_TO_FIVE =
      List.of(TimeOfDayRange.between(9 * 60, 17 * 60));

  private final CatalogServices catalog;

  SoloBusinessSetup(CatalogServices catalog) {
    this.catalog = catalog;
  }

  /**
   * Creates the company and returns its id. Call it in the transaction that creates the account.
   */
  static Future<Long> createCompany(Sql sql, Account owner) {
    return CompanyRows.insert(sql, requireNonNull(owner.name()))
        .compose(company -> Companies.siteOf(sql, company).map(company.id()))
        .compose(
            id ->
                CompanyRows.setPlan(sql, id, SoloBusiness.FREE_PLAN)
                    .compose(capped -> StaffRows.save(sql, id, owner.id(), StaffPosition.OWNER))
                    .map(id));
  }

  /**
   * Adds a shop, the owner as its stylist on weekdays, and a one-hour service. The owner can change
   * all of them.
   */
  Future<?> addStarterCatalog(long companyId, Account account, SoloBusiness soloBusiness) {
    Caller owner = new Caller(GrantedPermissions.ofOperator(companyId));
    String name = requireNonNull(account.name());
    Schedule weekdays =
        new Schedule(
            EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY).stream()
                .collect(Collectors.toMap(day -> day, day -> NINE_TO_FIVE)),
            List.of(),
            Map.of());
    Service.Details service =
        Service.Details.plain("Appointment", ServiceTiming.plain(60), BigDecimal.ZERO);
    return catalog
        .shops()
        .create(
            owner, Shop.Settings.defaults(name, soloBusiness.timeZone(), soloBusiness.currency()))
        .compose(
            shop ->
                catalog
                    .resources(Resource.Kind.STYLIST)
                    .create(
                        owner,
                        new Resource.Details(name, null, 1, account.email(), null, false, null))
                    .compose(
                        stylist ->
                            catalog
                                .schedules(Resource.Kind.STYLIST)
                                .put(owner, shop.id(), stylist.id(), none -> weekdays)
                                .compose(
                                    placed ->
                                        catalog
                                            .services()
                                            .create(
                                                owner,
                                                new Service(
                                                    0,
                                                    service,
                                                    List.of(stylist.id()),
                                                    List.of(),
                                                    List.of())))));
  }
}
