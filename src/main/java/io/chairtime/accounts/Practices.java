package io.chairtime.accounts;

import static java.util.Objects.requireNonNull;

import io.chairtime.catalog.Catalog;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Grant;
import io.chairtime.model.Account;
import io.chairtime.model.Company;
import io.chairtime.model.Hours;
import io.chairtime.model.Job;
import io.chairtime.model.Practice;
import io.chairtime.model.Resource;
import io.chairtime.model.Schedule;
import io.chairtime.model.Service;
import io.chairtime.model.Shop;
import io.chairtime.model.Timing;
import io.chairtime.store.CompanyRows;
import io.chairtime.store.Sql;
import io.chairtime.store.StaffRows;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Sets up the company of someone who has registered as working on their own. */
final class Practices {
  private static final List<Hours> NINE_TO_FIVE = List.of(Hours.between(9 * 60, 17 * 60));

  private final Catalog catalog;

  Practices(Catalog catalog) {
    this.catalog = catalog;
  }

  /** In the transaction that makes their account. Gives the company's id. */
  static Future<Long> found(Sql sql, Account owner) {
    return CompanyRows.insert(sql, requireNonNull(owner.name()))
        .map(Company::id)
        .compose(
            id ->
                CompanyRows.setPlan(sql, id, Practice.FREE_PLAN)
                    .compose(capped -> StaffRows.save(sql, id, owner.id(), Job.OWNER))
                    .map(id));
  }

  /** A shop, themselves in it on weekdays, and an hour's service, all for them to change. */
  Future<?> furnish(long companyId, Account account, Practice practice) {
    Caller owner = new Caller(Grant.ofOperator(companyId));
    String name = requireNonNull(account.name());
    Schedule weekdays =
        new Schedule(
            EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY).stream()
                .collect(Collectors.toMap(day -> day, day -> NINE_TO_FIVE)),
            List.of(),
            Map.of());
    Service.Details service =
        Service.Details.plain("Appointment", Timing.plain(60), BigDecimal.ZERO);
    return catalog
        .shops()
        .create(owner, Shop.Settings.defaults(name, practice.timeZone(), practice.currency()))
        .compose(
            shop ->
                catalog
                    .resources(Resource.Kind.STYLIST)
                    .create(owner, new Resource.Details(name, null, 1, account.email(), null))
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
