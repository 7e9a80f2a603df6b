package io.chairtime.catalog;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Service;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ServiceRows;
import io.chairtime.store.catalog.ShopRows;
import io.vertx.core.Future;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Manages the services that a company offers. */
public final class Services {
  private static final int MAX_SERVICES = 2000;

  private final CompanyEditTransactions edits;

  Services(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Future<Service> get(Caller caller, long id) {
    return edits.read(sql -> ServiceRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Service>> list(Caller caller, @Nullable String category, Page.Request page) {
    return edits.read(sql -> ServiceRows.list(sql, caller.companyId(), category, page));
  }

  /** Counts the service's pending appointments that have not ended, in all shops. */
  public Future<Long> countToCome(Caller caller, long id) {
    return edits.read(
        sql ->
            ServiceRows.find(sql, caller.companyId(), id)
                .compose(
                    service ->
                        AppointmentRows.countPending(
                            sql, caller.companyId(), null, id, edits.now())));
  }

  /** The draft's id is ignored. */
  public Future<Service> create(Caller caller, Service draft) {
    return edits.apply(
        caller,
        Service.class,
        edit ->
            ServiceRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      CompanyEditTransactions.requireRoom(
                          count, MAX_SERVICES, "services in a company");
                      edit.onlyAdds();
                      return ServiceRows.newId(edit.sql);
                    })
                .compose(
                    id ->
                        save(
                            edit,
                            new Service(
                                id,
                                draft.details(),
                                draft.stylistIds(),
                                draft.resourcePools(),
                                draft.variations()))));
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

  /** The service's appointments are kept, and can still be moved. */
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

  private static Future<Service> save(CompanyEditTransactions.Edit edit, Service service) {
    edit.concernsAllShops();
    Set<Long> pooled =
        service.resourcePools().stream().flatMap(List::stream).collect(Collectors.toSet());
    return require(edit, Resource.Kind.STYLIST, Set.copyOf(service.stylistIds()), "stylistIds")
        .compose(known -> require(edit, Resource.Kind.THING, pooled, "resourcePools"))
        .compose(
            known ->
                require(
                    edit,
                    Resource.Kind.STYLIST,
                    varied(service, Service.Variation::stylistId),
                    "variations"))
        .compose(
            known ->
                ShopRows.allExist(
                    edit.sql, edit.companyId, varied(service, Service.Variation::shopId)))
        .compose(
            known ->
                known
                    ? ServiceRows.save(edit.sql, edit.companyId, service)
                    : failedFuture(Problem.unknownAmong("variations", "shop")));
  }

  private static Set<Long> varied(Service service, Function<Service.Variation, @Nullable Long> id) {
    return service.variations().stream()
        .map(id)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  private static Future<Void> require(
      CompanyEditTransactions.Edit edit, Resource.Kind kind, Set<Long> ids, String field) {
    return ResourceRows.allExist(edit.sql, edit.companyId, kind, ids)
        .compose(
            known ->
                known ? succeededFuture() : failedFuture(Problem.unknownAmong(field, kind.noun())));
  }
}
