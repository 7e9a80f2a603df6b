package io.chairtime.http;

import io.chairtime.identity.Right;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;

/**
 * A method and a path, with who may call it. There is no route without a policy.
 *
 * @param path with its parameters in braces, as OpenAPI writes it
 */
public record Route(HttpMethod method, String path, Right right, Scope scope, Endpoint endpoint) {
  /** Answers a call. It may throw a {@link Problem}, or fail with one. */
  public interface Endpoint {
    Future<Reply> answer(Call call);
  }

  public static Route get(String path, Right right, Endpoint endpoint) {
    return new Route(HttpMethod.GET, path, right, Scope.READ, endpoint);
  }

  /** A POST that changes nothing, but needs a body. */
  public static Route search(String path, Right right, Endpoint endpoint) {
    return new Route(HttpMethod.POST, path, right, Scope.READ, endpoint);
  }

  public static Route post(String path, Right right, Endpoint endpoint) {
    return new Route(HttpMethod.POST, path, right, Scope.WRITE, endpoint);
  }

  public static Route put(String path, Right right, Endpoint endpoint) {
    return new Route(HttpMethod.PUT, path, right, Scope.WRITE, endpoint);
  }

  public static Route patch(String path, Right right, Endpoint endpoint) {
    return new Route(HttpMethod.PATCH, path, right, Scope.WRITE, endpoint);
  }

  /** Answers 204 when the removal succeeds. */
  public static Route delete(String path, Right right, Function<Call, Future<?>> removal) {
    return new Route(
        HttpMethod.DELETE,
        path,
        right,
        Scope.WRITE,
        call -> removal.apply(call).map(Reply.NO_CONTENT));
  }
}
