package io.chairtime.http;

import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.List;

/** One HTTP API: its routes, how it authenticates a request, and how it formats an error. */
public interface Api {
  List<Route> routes();

  /** Identifies the caller. It is not called for a route with {@code Permission.OPEN}. */
  Future<Caller> authenticate(ApiRequest call, Route route);

  ApiResponse explain(Problem problem);
}
