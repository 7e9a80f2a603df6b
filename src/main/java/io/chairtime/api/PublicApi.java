package io.chairtime.api;

import io.chairtime.http.Api;
import io.chairtime.http.Backend;
import io.chairtime.http.BookingPages;
import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.List;
import java.util.stream.Stream;

/** The routes of {@code /v1/public}, for booking pages on any site that a public key allows. */
public final class PublicApi implements Api {
  private final BookingPages pages;
  private final List<Route> routes;

  public PublicApi(Backend backend) {
    this.pages = new BookingPages(backend.identity().access(), backend.publicUrl());
    this.routes =
        BookingPages.withPreflights(
            Stream.of(
                    new VisitorRoutes(backend).routes(),
                    new ShopWindowRoutes(backend).routes(),
                    new TrackingRoutes(backend).routes(),
                    new StreamRoutes(backend).publicRoutes())
                .flatMap(List::stream)
                .toList());
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(Call call, Route route) {
    return pages.authenticate(call, StreamRoutes.isStream(route));
  }

  @Override
  public Reply explain(Problem problem) {
    return Problems.explain(problem);
  }
}
