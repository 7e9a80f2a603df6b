package io.chairtime.compat.woo;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.model.Scope;
import io.chairtime.model.Shop;
import io.chairtime.model.ShopFront;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Finds the shop that a request's path names, as its caller sees it. */
final class Sites {
  /** A shop and who is asking about it. */
  record Site(Caller caller, ShopFront front, String url) {
    long id() {
      return front.shop().id();
    }

    ZoneId zone() {
      return front.shop().settings().timeZone();
    }
  }

  private final Backend backend;
  private final Function<Call, Optional<Future<Caller>>> keys;

  Sites(Backend backend, Function<Call, Optional<Future<Caller>>> keys) {
    this.backend = backend;
    this.keys = keys;
  }

  Route.Endpoint at(BiFunction<Call, Site, Future<Reply>> endpoint) {
    return call ->
        shop(call)
            .compose(shop -> site(call, call.caller(), shop))
            .compose(site -> endpoint.apply(call, site));
  }

  /** For a route that needs no key, while the shop takes bookings online. */
  Route.Endpoint openAt(BiFunction<Call, Site, Future<Reply>> endpoint) {
    return call ->
        shop(call)
            .compose(
                shop ->
                    keys.apply(call)
                        .map(
                            known ->
                                known.map(
                                    caller -> {
                                      caller.require(Scope.READ);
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

  private Future<Shop> shop(Call call) {
    return backend.identity().access().shopAt(call.path("site"), call::address);
  }

  private Future<Site> site(Call call, Caller caller, Shop shop) {
    return backend
        .scheduling()
        .searches()
        .shopFront(caller, shop.id())
        .map(front -> new Site(caller, front, backend.publicUrl().get() + call.request().path()));
  }
}
