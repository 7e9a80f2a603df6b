package io.chairtime.http;

import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.List;

/** One dialect of HTTP: its routes, its way of signing in, and its way of saying no. */
public interface Api {
  List<Route> routes();

  /** For a route that is not open. */
  Future<Caller> authenticate(ApiRequest call, Route route);

  ApiResponse explain(Problem problem);
}
