package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Appointment;
import io.chairtime.model.Event;
import io.chairtime.model.Posting;
import io.chairtime.model.Problem;
import io.chairtime.model.Schedule;
import io.chairtime.model.Shop;
import io.chairtime.model.Stylist;
import io.chairtime.store.AppointmentRows;
import io.chairtime.store.PostingRows;
import io.chairtime.store.Sql;
import io.chairtime.store.StylistRows;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.UnaryOperator;

/** Stylists' hours. Having a schedule in a shop is what places a stylist there. */
public final class Schedules {
  /** The new hours, and the appointments to come that lie outside them. They all still stand. */
  public record ScheduleChange(Posting posting, List<Appointment> outsideHours) {}

  private final Edits edits;

  Schedules(Edits edits) {
    this.edits = edits;
  }

  public Future<Posting> get(Caller caller, long shopId, long stylistId) {
    return edits.read(
        sql -> Edits.shop(sql, caller, shopId).compose(shop -> posting(sql, shopId, stylistId)));
  }

  /** Changes a stylist's schedule in a shop; if they are new there, it starts out empty. */
  public Future<ScheduleChange> put(
      Caller caller, long shopId, long stylistId, UnaryOperator<Schedule> change) {
    return edits.applyIn(
        caller,
        shopId,
        ScheduleChange.class,
        (edit, shop) ->
            StylistRows.find(edit.sql, edit.companyId, stylistId)
                .compose(
                    stylist ->
                        PostingRows.find(edit.sql, shopId, stylistId)
                            .compose(
                                current ->
                                    current.isPresent()
                                        ? save(
                                            edit,
                                            shop,
                                            Event.Type.AVAILABILITY_UPDATED,
                                            stylistId,
                                            change.apply(current.get().schedule()))
                                        : place(
                                            edit, shop, stylist, change.apply(Schedule.EMPTY)))));
  }

  /** As {@link #put}, for a stylist who is already in the shop. */
  public Future<ScheduleChange> update(
      Caller caller, long shopId, long stylistId, UnaryOperator<Schedule> change) {
    return edits.applyIn(
        caller,
        shopId,
        ScheduleChange.class,
        (edit, shop) ->
            posting(edit.sql, shopId, stylistId)
                .compose(
                    current ->
                        save(
                            edit,
                            shop,
                            Event.Type.AVAILABILITY_UPDATED,
                            stylistId,
                            change.apply(current.schedule()))));
  }

  /** Takes the stylist out of the shop. Refused while they have appointments to come there. */
  public Future<Boolean> delete(Caller caller, long shopId, long stylistId) {
    return edits.applyIn(
        caller,
        shopId,
        Boolean.class,
        (edit, shop) ->
            posting(edit.sql, shopId, stylistId)
                .compose(
                    posting ->
                        AppointmentRows.pendingWith(edit.sql, stylistId, edit.now)
                            .compose(
                                pending -> {
                                  Edits.requireNonePending(
                                      pending.stream()
                                          .filter(appointment -> appointment.shopId() == shopId)
                                          .count());
                                  edit.announce(shopId, Event.Type.AVAILABILITY_DELETED, posting);
                                  return PostingRows.delete(edit.sql, shopId, stylistId).map(true);
                                })));
  }

  static Future<Posting> posting(Sql sql, long shopId, long stylistId) {
    return PostingRows.find(sql, shopId, stylistId)
        .map(found -> found.orElseThrow(() -> Problem.notFound("stylist in this shop")));
  }

  private static Future<ScheduleChange> place(
      Edits.Edit edit, Shop shop, Stylist stylist, Schedule schedule) {
    return PostingRows.stylistsOf(edit.sql, shop.id())
        .compose(
            team -> {
              Edits.requireRoom(team.size(), Posting.MAX_PER_SHOP, "stylists in a shop");
              return PostingRows.workplacesOf(edit.sql, stylist.id());
            })
        .compose(
            workplaces -> {
              Edits.requireRoom(workplaces.size(), Posting.MAX_PER_STYLIST, "shops for a stylist");
              return save(edit, shop, Event.Type.AVAILABILITY_CREATED, stylist.id(), schedule);
            })
        .compose(saved -> Stylists.requireOwnScreenName(edit, stylist).map(saved));
  }

  private static Future<ScheduleChange> save(
      Edits.Edit edit, Shop shop, Event.Type event, long stylistId, Schedule schedule) {
    Posting posting = new Posting(shop.id(), stylistId, schedule);
    edit.announce(shop.id(), event, posting);
    return PostingRows.save(edit.sql, posting)
        .compose(saved -> WorkingHours.recheck(edit, shop, stylistId))
        .map(outside -> new ScheduleChange(posting, outside));
  }
}
