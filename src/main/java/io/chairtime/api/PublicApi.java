package io.chairtime.api;

import io.chairtime.api.events.StreamRoutes;
import io.chairtime.api.visitors.FinderRoutes;
import io.chairtime.api.visitors.PublicShopRoutes;
import io.chairtime.api.visitors.TrackingRoutes;
import io.chairtime.api.visitors.VisitorBookingRoutes;
import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.BookingPageKeyAuth;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.List;
import java.util.stream.Stream;

/** The routes of {@code /v1/public}, for booking pages on any site that a public key allows. */
public final class PublicApi implements Api {
  private final BookingPageKeyAuth publicKeys;
  private final List<Route> routes;

  public PublicApi(ApplicationServices backend) {
    this.publicKeys = new BookingPageKeyAuth(backend.identity().access(), backend.publicUrl());
    this.routes =
        BookingPageKeyAuth.withPreflights(
            Stream.of(
                    new VisitorBookingRoutes(backend).routes(),
                    new PublicShopRoutes(backend).routes(),
                    new FinderRoutes(backend).routes(),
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
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    return publicKeys.authenticate(call, StreamRoutes.isStream(route));
  }

  @Override
  public ApiResponse explain(Problem problem) {
    return ProblemJson.explain(problem);
  }
}
