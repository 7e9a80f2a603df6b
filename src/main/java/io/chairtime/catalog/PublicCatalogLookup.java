package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Role;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds shops, stylists and resources for a caller who need not know which company owns them. */
public final class PublicCatalogLookup {
  private final CompanyEditTransactions edits;

  PublicCatalogLookup(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  /**
   * A caller who belongs to a company, as staff or by a credential, sees that company's. Anyone
   * else sees those of the shops that have chosen to be listed.
   */
  public Future<CountedList<BookableResource>> bookables(
      @Nullable Caller caller,
      @Nullable Long shopId,
      @Nullable Long resourceId,
      @Nullable Long serviceId,
      long offset,
      int limit) {
    return edits.read(
        sql ->
            BookableResourceRows.list(
                sql,
                new BookableResource.Filter(
                    companyOf(caller), shopsOf(caller, shopId), resourceId, serviceId),
                offset,
                limit));
  }

  public Future<CountedList<Shop>> shops(
      @Nullable Caller caller, @Nullable Long shopId, long offset, int limit) {
    return edits.read(
        sql ->
            BookableResourceRows.shops(
                sql, companyOf(caller), shopsOf(caller, shopId), offset, limit));
  }

  public Future<BookableResource> stylist(String slug) {
    return edits
        .read(sql -> BookableResourceRows.bySlug(sql, slug))
        .map(found -> found.orElseThrow(() -> Problem.notFound("stylist")));
  }

  /**
   * The schedule of a resource that this class has found. It needs no check of access, because it
   * is as public as the resource.
   */
  public Future<Schedule> scheduleOf(BookableResource bookable) {
    return edits
        .read(
            sql ->
                Schedules.shopSchedule(
                    sql,
                    bookable.shop().id(),
                    bookable.resource().kind(),
                    bookable.resource().id()))
        .map(ResourceScheduleInShop::schedule);
  }

  private static @Nullable Long companyOf(@Nullable Caller caller) {
    return caller == null || caller.role() == Role.CUSTOMER ? null : caller.companyId();
  }

  private static @Nullable Set<Long> shopsOf(@Nullable Caller caller, @Nullable Long shopId) {
    if (shopId == null) return caller == null ? null : caller.shopIds();
    return caller == null || caller.reaches(shopId) ? Set.of(shopId) : Set.of();
  }
}
