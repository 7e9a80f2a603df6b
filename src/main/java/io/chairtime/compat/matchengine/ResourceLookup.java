package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.BookableResource;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApplicationServices;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Role;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds what MatchEngine calls a resource: a stylist or a resource in a shop, with one service's
 * terms.
 */
final class ResourceLookup {
  /**
   * A stylist or resource with its service's terms.
   *
   * @param browser the caller to search as. For an anonymous user or a customer, it is a visitor of
   *     the resource's company.
   */
  record Found(BookableResource bookable, Service.Details terms, Caller browser) {
    Shop.Settings venue() {
      return bookable.shop().settings();
    }
  }

  private final ApplicationServices backend;

  ResourceLookup(ApplicationServices backend) {
    this.backend = backend;
  }

  /** Finds a resource in the given shop or, with none given, in the first shop that has it. */
  Future<Optional<Found>> byId(
      ApiRequest call, @Nullable Caller caller, @Nullable Long shopId, long id) {
    return backend
        .catalog()
        .publicShops()
        .bookables(caller, shopId, id, null, 0, 1)
        .compose(
            found ->
                found.items().isEmpty()
                    ? succeededFuture(Optional.empty())
                    : open(call, caller, found.items().get(0)).map(Optional::of));
  }

  Future<Found> byExternalId(ApiRequest call, Caller partner, String externalId) {
    Problem unknown =
        MatchEngineApi.refusal(
            "resource_external_id", "No resource found with external_id: " + externalId);
    return backend
        .referrals()
        .listing(partner, externalId)
        .recover(
            failure ->
                failedFuture(Problem.is(failure, Problem.Code.NOT_FOUND) ? unknown : failure))
        .compose(listed -> byId(call, partner, listed.shopId(), listed.resourceId()))
        .map(found -> found.orElseThrow(() -> unknown));
  }

  Future<List<Found>> allIn(Caller caller, ShopOverview venue) {
    return backend
        .catalog()
        .publicShops()
        .bookables(caller, venue.shop().id(), null, null, 0, venue.members().size())
        .map(all -> all.items().stream().map(bookable -> found(bookable, venue, caller)).toList());
  }

  Future<Found> open(ApiRequest call, @Nullable Caller caller, BookableResource bookable) {
    Caller browser =
        caller == null || caller.role() == Role.CUSTOMER
            ? backend.identity().access().asVisitorOf(bookable.shop().companyId(), call.address())
            : caller;
    return backend
        .scheduling()
        .searches()
        .overview(browser, bookable.shop().id())
        .map(venue -> found(bookable, venue, browser));
  }

  private static Found found(BookableResource bookable, ShopOverview venue, Caller browser) {
    return new Found(
        bookable,
        venue
            .offer(bookable.serviceId())
            .orElseThrow(() -> Problem.notFound("resource"))
            .termsWith(bookable.resource().id()),
        browser);
  }
}
