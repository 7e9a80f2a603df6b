package io.chairtime.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.catalog.ImageRows;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ScheduleRows;
import io.vertx.core.Future;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Manages a company's resources of one kind: its stylists, or its other resources. */
public final class Resources {
  private final CompanyEditTransactions edits;
  private final Resource.Kind kind;

  Resources(CompanyEditTransactions edits, Resource.Kind kind) {
    this.kind = kind;
    this.edits = edits;
  }

  public Future<Resource> get(Caller caller, long id) {
    return edits.read(sql -> ResourceRows.find(sql, caller.companyId(), kind, id));
  }

  public Future<Page<Resource>> list(Caller caller, Page.Request page) {
    return edits.read(
        sql ->
            ResourceRows.list(sql, caller.companyId(), kind, null, caller.role().isStaff(), page));
  }

  public Future<Page<Resource>> listIn(Caller caller, long shopId, Page.Request page) {
    return edits.read(
        sql ->
            CompanyEditTransactions.shop(sql, caller, shopId)
                .compose(
                    shop ->
                        ResourceRows.list(
                            sql, caller.companyId(), kind, shopId, caller.role().isStaff(), page)));
  }

  public Future<Resource> create(Caller caller, Resource.Details details) {
    return edits.apply(
        caller,
        Resource.class,
        edit ->
            Slugs.claim(
                details.name(),
                kind.noun(),
                slug -> ResourceRows.insert(edit.sql, edit.companyId, kind, slug, details)));
  }

  public Future<Resource> update(Caller caller, long id, UnaryOperator<Resource.Details> change) {
    return edits.apply(
        caller,
        Resource.class,
        edit ->
            ResourceRows.find(edit.sql, edit.companyId, kind, id)
                .compose(
                    stylist -> ResourceRows.update(edit.sql, id, change.apply(stylist.details())))
                .compose(changed -> requireOwnScreenName(edit, changed))
                .compose(changed -> requireBookedSeats(edit, changed))
                .andThen(done -> edit.concernsAllShops()));
  }

  /** Null removes the photo. */
  public Future<Boolean> setPhoto(Caller caller, long id, ImageRows.@Nullable Image photo) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> {
          edit.onlyAdds();
          return ResourceRows.find(edit.sql, edit.companyId, kind, id)
              .compose(stylist -> ImageRows.replace(edit.sql, edit.companyId, id, photo))
              .compose(saved -> ScheduleRows.workplacesOf(edit.sql, id))
              .map(
                  workplaces -> {
                    workplaces.forEach(workplace -> edit.concerns(workplace.shop().id()));
                    return true;
                  });
        });
  }

  /** Refused while the resource has upcoming appointments. Past ones are kept. */
  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            ResourceRows.find(edit.sql, edit.companyId, kind, id)
                .compose(stylist -> edit.pendingWith(id))
                .compose(
                    pending -> {
                      CompanyEditTransactions.requireNonePending(pending.size());
                      return ScheduleRows.workplacesOf(edit.sql, id);
                    })
                .compose(
                    workplaces -> {
                      for (ScheduleRows.Workplace left : workplaces) {
                        edit.announce(
                            left.shop().id(),
                            Event.Type.AVAILABILITY_DELETED,
                            new ResourceScheduleInShop(left.shop().id(), id, left.schedule()));
                      }
                      return ResourceRows.delete(edit.sql, id).map(true);
                    }));
  }

  /** Refuses to lower the capacity if an upcoming appointment uses a seat that would be removed. */
  private static Future<Resource> requireBookedSeats(
      CompanyEditTransactions.Edit edit, Resource resource) {
    Predicate<SeatInterval> unseated =
        part -> part.resourceId() == resource.id() && part.seat() >= resource.details().capacity();
    return edit.pendingWith(resource.id())
        .map(
            pending -> {
              CompanyEditTransactions.requireNonePending(
                  pending.stream()
                      .filter(one -> one.placement().intervals().stream().anyMatch(unseated))
                      .count());
              return resource;
            });
  }

  static Future<Resource> requireOwnScreenName(
      CompanyEditTransactions.Edit edit, Resource stylist) {
    String screenName = stylist.details().screenName();
    if (screenName == null) return succeededFuture(stylist);
    return ResourceRows.colleagues(edit.sql, edit.companyId, stylist.id())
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
