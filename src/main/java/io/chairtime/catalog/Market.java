package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Counted;
import io.chairtime.model.Posting;
import io.chairtime.model.Problem;
import io.chairtime.model.Role;
import io.chairtime.model.Schedule;
import io.chairtime.model.Shop;
import io.chairtime.model.Stall;
import io.chairtime.store.StallRows;
import io.vertx.core.Future;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shops, stylists and resources as someone finds them who does not know whose they are. */
public final class Market {
  private final Edits edits;

  Market(Edits edits) {
    this.edits = edits;
  }

  /**
   * Someone who works for or with a company sees its own. Anyone else sees what has been listed.
   */
  public Future<Counted<Stall>> stalls(
      @Nullable Caller caller,
      @Nullable Long shopId,
      @Nullable Long resourceId,
      @Nullable Long serviceId,
      long offset,
      int limit) {
    return edits.read(
        sql ->
            StallRows.list(
                sql,
                new Stall.Filter(companyOf(caller), shopsOf(caller, shopId), resourceId, serviceId),
                offset,
                limit));
  }

  public Future<Counted<Shop>> shops(
      @Nullable Caller caller, @Nullable Long shopId, long offset, int limit) {
    return edits.read(
        sql -> StallRows.shops(sql, companyOf(caller), shopsOf(caller, shopId), offset, limit));
  }

  public Future<Stall> stylist(String slug) {
    return edits
        .read(sql -> StallRows.bySlug(sql, slug))
        .map(found -> found.orElseThrow(() -> Problem.notFound("stylist")));
  }

  /** The hours of what has been found here, which are as public as it is. */
  public Future<Schedule> scheduleOf(Stall stall) {
    return edits
        .read(
            sql ->
                Schedules.posting(
                    sql, stall.shop().id(), stall.resource().kind(), stall.resource().id()))
        .map(Posting::schedule);
  }

  private static @Nullable Long companyOf(@Nullable Caller caller) {
    return caller == null || caller.role() == Role.CUSTOMER ? null : caller.companyId();
  }

  private static @Nullable Set<Long> shopsOf(@Nullable Caller caller, @Nullable Long shopId) {
    if (shopId == null) return caller == null ? null : caller.shopIds();
    return caller == null || caller.reaches(shopId) ? Set.of(shopId) : Set.of();
  }
}
