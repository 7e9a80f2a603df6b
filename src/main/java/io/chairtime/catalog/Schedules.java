package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ScheduleRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Manages the schedules of stylists, or of other resources. Giving one a schedule in a shop is what
 * places it in that shop.
 */
public final class Schedules {
  /**
   * The new schedule, and the upcoming appointments that lie outside it. They are not cancelled.
   */
  public record ScheduleChange(ResourceScheduleInShop posting, List<Appointment> outsideHours) {}

  private final CompanyEditTransactions edits;
  private final Resource.Kind kind;

  Schedules(CompanyEditTransactions edits, Resource.Kind kind) {
    this.kind = kind;
    this.edits = edits;
  }

  public Future<ResourceScheduleInShop> get(Caller caller, long shopId, long resourceId) {
    return edits.read(
        sql ->
            CompanyEditTransactions.shop(sql, caller, shopId)
                .compose(shop -> shopSchedule(sql, shopId, kind, resourceId)));
  }

  /** Changes a stylist's schedule in a shop; if they are new there, it starts out empty. */
  public Future<ScheduleChange> put(
      Caller caller, long shopId, long resourceId, UnaryOperator<Schedule> change) {
    return edits.applyIn(
        caller,
        shopId,
        ScheduleChange.class,
        (edit, shop) ->
            ResourceRows.find(edit.sql, edit.companyId, kind, resourceId)
                .compose(
                    resource ->
                        ScheduleRows.find(edit.sql, shopId, kind, resourceId)
                            .compose(
                                current ->
                                    current.isPresent()
                                        ? save(
                                            edit,
                                            shop,
                                            Event.Type.AVAILABILITY_UPDATED,
                                            resourceId,
                                            change.apply(current.get().schedule()))
                                        : place(
                                            edit, shop, resource, change.apply(Schedule.EMPTY)))));
  }

  /** As {@link #put}, for a stylist who is already in the shop. */
  public Future<ScheduleChange> update(
      Caller caller, long shopId, long resourceId, UnaryOperator<Schedule> change) {
    return edits.applyIn(
        caller,
        shopId,
        ScheduleChange.class,
        (edit, shop) ->
            shopSchedule(edit.sql, shopId, kind, resourceId)
                .compose(
                    current ->
                        save(
                            edit,
                            shop,
                            Event.Type.AVAILABILITY_UPDATED,
                            resourceId,
                            change.apply(current.schedule()))));
  }

  /** Takes the stylist out of the shop. Refused while they have upcoming appointments there. */
  public Future<Boolean> delete(Caller caller, long shopId, long resourceId) {
    return edits.applyIn(
        caller,
        shopId,
        Boolean.class,
        (edit, shop) ->
            shopSchedule(edit.sql, shopId, kind, resourceId)
                .compose(
                    shopSchedule ->
                        edit.pendingWith(resourceId)
                            .compose(
                                pending -> {
                                  CompanyEditTransactions.requireNonePending(
                                      pending.stream()
                                          .filter(appointment -> appointment.shopId() == shopId)
                                          .count());
                                  edit.announce(
                                      shopId, Event.Type.AVAILABILITY_DELETED, shopSchedule);
                                  return ScheduleRows.delete(edit.sql, shopId, resourceId)
                                      .map(true);
                                })));
  }

  static Future<ResourceScheduleInShop> shopSchedule(
      Sql sql, long shopId, Resource.Kind kind, long resourceId) {
    return ScheduleRows.find(sql, shopId, kind, resourceId)
        .map(found -> found.orElseThrow(() -> Problem.notFound(kind.noun() + " in this shop")));
  }

  private Future<ScheduleChange> place(
      CompanyEditTransactions.Edit edit, Shop shop, Resource resource, Schedule schedule) {
    return ScheduleRows.resourcesOf(edit.sql, shop.id())
        .compose(
            team -> {
              CompanyEditTransactions.requireRoom(
                  team.size(),
                  ResourceScheduleInShop.MAX_PER_SHOP,
                  "stylists and resources in a shop");
              return ScheduleRows.workplacesOf(edit.sql, resource.id());
            })
        .compose(
            workplaces -> {
              CompanyEditTransactions.requireRoom(
                  workplaces.size(),
                  ResourceScheduleInShop.MAX_PER_RESOURCE,
                  "shops for a " + kind.noun());
              edit.placesResourceIn(shop.id());
              return save(edit, shop, Event.Type.AVAILABILITY_CREATED, resource.id(), schedule);
            })
        .compose(saved -> Resources.requireOwnScreenName(edit, resource).map(saved));
  }

  private static Future<ScheduleChange> save(
      CompanyEditTransactions.Edit edit,
      Shop shop,
      Event.Type event,
      long resourceId,
      Schedule schedule) {
    ResourceScheduleInShop shopSchedule =
        new ResourceScheduleInShop(shop.id(), resourceId, schedule);
    edit.announce(shop.id(), event, shopSchedule);
    return ScheduleRows.save(edit.sql, shopSchedule)
        .compose(saved -> ScheduleConflicts.recheck(edit, shop, resourceId))
        .map(outside -> new ScheduleChange(shopSchedule, outside));
  }
}
