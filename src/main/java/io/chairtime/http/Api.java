package io.chairtime.http;

import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;

/** One dialect of HTTP: its routes, its way of signing in, and its way of saying no. */
public interface Api {
  List<Route> routes();

  Future<Caller> authenticate(HttpServerRequest request);

  Reply explain(Problem problem);
}
