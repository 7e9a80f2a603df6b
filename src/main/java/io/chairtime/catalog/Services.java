package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.Service;
import io.chairtime.store.ServiceRows;
import io.chairtime.store.StylistRows;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.UnaryOperator;

/** A company's menu. */
public final class Services {
  private static final int MAX_SERVICES = 2000;

  private final Edits edits;

  Services(Edits edits) {
    this.edits = edits;
  }

  public Future<Service> get(Caller caller, long id) {
    return edits.read(sql -> ServiceRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Service>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> ServiceRows.list(sql, caller.companyId(), page));
  }

  public Future<Service> create(Caller caller, Service.Details details, List<Long> stylistIds) {
    return edits.apply(
        caller,
        Service.class,
        edit ->
            ServiceRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      Edits.requireRoom(count, MAX_SERVICES, "services in a company");
                      return ServiceRows.newId(edit.sql);
                    })
                .compose(id -> save(edit, new Service(id, details, stylistIds))));
  }

  /** Appointments keep the length and price that they were made with. */
  public Future<Service> update(Caller caller, long id, UnaryOperator<Service> change) {
    return edits.apply(
        caller,
        Service.class,
        edit ->
            ServiceRows.find(edit.sql, edit.companyId, id)
                .compose(service -> save(edit, change.apply(service))));
  }

  /** Its appointments stand, and can still be moved. */
  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> {
          edit.concernsAllShops();
          return ServiceRows.find(edit.sql, edit.companyId, id)
              .compose(service -> ServiceRows.delete(edit.sql, id))
              .map(true);
        });
  }

  private static Future<Service> save(Edits.Edit edit, Service service) {
    edit.concernsAllShops();
    return StylistRows.countOf(edit.sql, edit.companyId, service.stylistIds())
        .compose(
            known -> {
              if (known < service.stylistIds().size()) {
                throw new Problem(
                    Problem.Code.NOT_FOUND, "stylistIds", "includes an id that names no stylist.");
              }
              return ServiceRows.save(edit.sql, edit.companyId, service);
            });
  }
}
