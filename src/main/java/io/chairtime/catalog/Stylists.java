package io.chairtime.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.Caller;
import io.chairtime.model.Event;
import io.chairtime.model.Page;
import io.chairtime.model.Posting;
import io.chairtime.model.Problem;
import io.chairtime.model.Stylist;
import io.chairtime.store.AppointmentRows;
import io.chairtime.store.PostingRows;
import io.chairtime.store.StylistRows;
import io.vertx.core.Future;
import java.util.function.UnaryOperator;

/** A company's stylists. */
public final class Stylists {
  private final Edits edits;

  Stylists(Edits edits) {
    this.edits = edits;
  }

  public Future<Stylist> get(Caller caller, long id) {
    return edits.read(sql -> StylistRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Stylist>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> StylistRows.list(sql, caller.companyId(), null, page));
  }

  public Future<Page<Stylist>> listIn(Caller caller, long shopId, Page.Request page) {
    return edits.read(
        sql ->
            Edits.shop(sql, caller, shopId)
                .compose(shop -> StylistRows.list(sql, caller.companyId(), shopId, page)));
  }

  public Future<Stylist> create(Caller caller, Stylist.Details details) {
    return edits.apply(
        caller, Stylist.class, edit -> StylistRows.insert(edit.sql, edit.companyId, details));
  }

  public Future<Stylist> update(Caller caller, long id, UnaryOperator<Stylist.Details> change) {
    return edits.apply(
        caller,
        Stylist.class,
        edit ->
            StylistRows.find(edit.sql, edit.companyId, id)
                .compose(
                    stylist -> StylistRows.update(edit.sql, id, change.apply(stylist.details())))
                .compose(stylist -> requireOwnScreenName(edit, stylist))
                .andThen(done -> edit.concernsAllShops()));
  }

  /** Refused while appointments with them are still to come. Past ones are kept. */
  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            StylistRows.find(edit.sql, edit.companyId, id)
                .compose(stylist -> AppointmentRows.pendingWith(edit.sql, id, edit.now))
                .compose(
                    pending -> {
                      Edits.requireNonePending(pending.size());
                      return PostingRows.workplacesOf(edit.sql, id);
                    })
                .compose(
                    workplaces -> {
                      for (PostingRows.Workplace left : workplaces) {
                        edit.announce(
                            left.shop().id(),
                            Event.Type.AVAILABILITY_DELETED,
                            new Posting(left.shop().id(), id, left.schedule()));
                      }
                      return StylistRows.delete(edit.sql, id).map(true);
                    }));
  }

  static Future<Stylist> requireOwnScreenName(Edits.Edit edit, Stylist stylist) {
    String screenName = stylist.details().screenName();
    if (screenName == null) return succeededFuture(stylist);
    return StylistRows.colleagues(edit.sql, edit.companyId, stylist.id())
        .map(
            colleagues -> {
              if (colleagues.stream().noneMatch(colleague -> colleague.goesBy(screenName)))
                return stylist;
              throw new Problem(
                  Problem.Code.ALREADY_EXISTS,
                  "screenName",
                  "belongs to another stylist in the same shop.");
            });
  }
}
