package io.chairtime.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Page;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.store.catalog.ScheduleRows;
import io.chairtime.store.catalog.ShopRows;
import io.vertx.core.Future;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Manages a company's shops. */
public final class Shops {
  private static final int MAX_SHOPS = 100_000;

  private final CompanyEditTransactions edits;

  Shops(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Future<Shop> get(Caller caller, long id) {
    return edits.read(sql -> CompanyEditTransactions.shop(sql, caller, id));
  }

  public Future<Page<Shop>> list(Caller caller, Page.Request page) {
    boolean onlineOnly = caller.role() == Role.VISITOR;
    return edits.read(
        sql -> ShopRows.list(sql, caller.companyId(), caller.shopIds(), onlineOnly, page));
  }

  public Future<Shop> create(Caller caller, Shop.Settings settings) {
    return edits.apply(
        caller,
        Shop.class,
        edit ->
            ShopRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      CompanyEditTransactions.requireRoom(count, MAX_SHOPS, "shops in a company");
                      return Slugs.claim(
                          settings.name(),
                          "shop",
                          slug ->
                              ShopRows.insert(
                                  edit.sql,
                                  edit.companyId,
                                  slug,
                                  Secrets.generateName("shop"),
                                  settings));
                    }));
  }

  /** Renaming a shop does not change its slug, because links depend on it. */
  public Future<ShopChange> update(Caller caller, long id, UnaryOperator<Shop.Settings> change) {
    return edits.applyIn(
        caller,
        id,
        ShopChange.class,
        (edit, shop) -> {
          Shop.Settings settings = change.apply(shop.settings());
          // Only an owner may change the Stripe account, because it receives the shop's money.
          if (!Objects.equals(
              settings.profile().stripeAccountId(), shop.settings().profile().stripeAccountId()))
            caller.require(Permission.MANAGE_COMPANY);
          edit.announce(id, Event.Type.AVAILABILITY_UPDATED, settings);
          return ShopRows.update(edit.sql, id, settings)
              .compose(
                  updated ->
                      hoursMoved(shop, updated)
                          ? recheckHours(edit, updated)
                              .map(outside -> new ShopChange(updated, outside))
                          : succeededFuture(new ShopChange(updated, List.of())));
        });
  }

  /** Refused while the shop has upcoming appointments. Past ones are kept. */
  public Future<Boolean> delete(Caller caller, long id) {
    return edits.applyIn(
        caller,
        id,
        Boolean.class,
        (edit, shop) ->
            edit.countPending(id)
                .compose(
                    pending -> {
                      CompanyEditTransactions.requireNonePending(pending);
                      edit.concernsAllShops();
                      edit.withdrawsAccess();
                      return ShopRows.delete(edit.sql, id).map(true);
                    }));
  }

  /**
   * A shop as changed, and the appointments that a new zone or holiday leaves outside the hours.
   */
  public record ShopChange(Shop shop, List<Appointment> outsideHours) {}

  private static boolean hoursMoved(Shop before, Shop after) {
    return !before.settings().timeZone().equals(after.settings().timeZone())
        || !before.settings().holidays().equals(after.settings().holidays());
  }

  private static Future<List<Appointment>> recheckHours(
      CompanyEditTransactions.Edit edit, Shop shop) {
    return ScheduleRows.resourcesOf(edit.sql, shop.id())
        .compose(
            stylistIds -> {
              Set<Appointment> outside = new LinkedHashSet<>();
              Future<Boolean> checked = succeededFuture(true);
              for (long stylistId : stylistIds) {
                checked =
                    checked
                        .compose(previous -> ScheduleConflicts.recheck(edit, shop, stylistId))
                        .map(outside::addAll);
              }
              return checked.map(all -> List.copyOf(outside));
            });
  }
}
