package io.chairtime.compat.woo;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Finds the shop that a request's path names, as its caller sees it. */
final class ShopFromPath {
  /** The shop that a request names, with the request's caller and URL. */
  record Site(Caller caller, ShopOverview overview, String url) {
    long id() {
      return overview.shop().id();
    }

    ZoneId zone() {
      return overview.shop().settings().timeZone();
    }
  }

  private final ApplicationServices backend;
  private final Function<ApiRequest, Optional<Future<Caller>>> keys;

  ShopFromPath(ApplicationServices backend, Function<ApiRequest, Optional<Future<Caller>>> keys) {
    this.backend = backend;
    this.keys = keys;
  }

  Route.Endpoint at(BiFunction<ApiRequest, Site, Future<ApiResponse>> endpoint) {
    return call ->
        shop(call)
            .compose(shop -> site(call, call.caller(), shop))
            .compose(site -> endpoint.apply(call, site));
  }

  /** Like {@link #at}, for a route that needs no key as long as the shop takes bookings online. */
  Route.Endpoint openAt(BiFunction<ApiRequest, Site, Future<ApiResponse>> endpoint) {
    return call ->
        shop(call)
            .compose(
                shop ->
                    keys.apply(call)
                        .map(
                            known ->
                                known.map(
                                    caller -> {
                                      caller.require(CredentialScope.READ);
                                      return caller;
                                    }))
                        .orElseGet(
                            () ->
                                succeededFuture(
                                    backend
                                        .identity()
                                        .access()
                                        .asVisitorOf(shop.companyId(), call.address())))
                        .compose(caller -> site(call, caller, shop)))
            .compose(site -> endpoint.apply(call, site));
  }

  private Future<Shop> shop(ApiRequest call) {
    return backend.identity().access().shopAt(call.path("site"), call::address);
  }

  private Future<Site> site(ApiRequest call, Caller caller, Shop shop) {
    return backend
        .scheduling()
        .searches()
        .overview(caller, shop.id())
        .map(
            overview ->
                new Site(caller, overview, backend.publicUrl().get() + call.request().path()));
  }
}
