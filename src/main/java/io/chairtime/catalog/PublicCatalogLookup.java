package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.Role;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds shops, stylists and resources for a caller who need not know which company owns them. */
public final class PublicCatalogLookup {
  /**
   * Narrows a list of shops. Texts are compared without regard to case.
   *
   * @param slug the shop's whole slug, or null for any
   * @param words each must be part of the name, the slug or the address
   * @param inAddress must be part of the address, unless it is null
   */
  public record ShopSearch(@Nullable String slug, List<String> words, @Nullable String inAddress) {
    public static final ShopSearch ANY = new ShopSearch(null, List.of(), null);

    public ShopSearch {
      Require.atMost("search", words.size(), 10);
    }
  }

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
                    companyOf(caller),
                    shopsOf(caller, shopId),
                    resourceId,
                    serviceId,
                    caller != null && caller.role().isStaff()),
                offset,
                limit));
  }

  public Future<CountedList<Shop>> shops(
      @Nullable Caller caller, @Nullable Long shopId, ShopSearch search, long offset, int limit) {
    return edits.read(
        sql ->
            BookableResourceRows.shops(
                sql, companyOf(caller), shopsOf(caller, shopId), search, offset, limit));
  }

  public Future<BookableResource> stylist(String slug) {
    return edits
        .read(sql -> BookableResourceRows.bySlug(sql, slug))
        .map(found -> found.orElseThrow(() -> Problem.notFound("stylist")));
  }

  /**
   * The working time of the week that begins on a date, for a resource that this class has found.
   * That date has its own hours, and the other six their usual ones. Breaks are taken out, but
   * blocks and holidays are not. It needs no check of access, because it is as public as the
   * resource.
   */
  public Future<List<MinuteRange>> weekFrom(BookableResource bookable, LocalDate first) {
    Shop.Settings shop = bookable.shop().settings();
    return edits
        .read(
            sql ->
                Schedules.shopSchedule(
                    sql,
                    bookable.shop().id(),
                    bookable.resource().kind(),
                    bookable.resource().id()))
        .map(ResourceScheduleInShop::schedule)
        .map(
            own -> {
              WorkingTime actual = WorkingTime.scheduled(shop, own);
              WorkingTime usual = WorkingTime.scheduled(shop, own.withoutOverrides());
              return first
                  .datesUntil(first.plusWeeks(1))
                  .map(date -> (date.equals(first) ? actual : usual).stretchesBeginningOn(date))
                  .flatMap(List::stream)
                  .toList();
            });
  }

  /** The parts of such a week in which a service may start. */
  public static List<MinuteRange> allowingStart(
      Service.Details service, ZoneId zone, List<MinuteRange> week) {
    return WorkingTime.allowingStart(service, WallClock.of(zone), week);
  }

  private static @Nullable Long companyOf(@Nullable Caller caller) {
    return caller == null || caller.role() == Role.CUSTOMER ? null : caller.companyId();
  }

  private static @Nullable Set<Long> shopsOf(@Nullable Caller caller, @Nullable Long shopId) {
    if (shopId == null) return caller == null ? null : caller.shopIds();
    return caller == null || caller.reaches(shopId) ? Set.of(shopId) : Set.of();
  }
}
