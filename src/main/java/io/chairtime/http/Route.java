package io.chairtime.http;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;

/**
 * A method and a path, with who may call it. There is no route without a policy.
 *
 * @param path with its parameters in braces, as OpenAPI writes it
 */
public record Route(HttpMethod method, String path, Policy policy, Endpoint endpoint) {
  /** Who may call a route. */
  public enum Policy {
    /** Anyone. The route checks whatever proof it needs by itself. */
    OPEN,
    READ,
    WRITE
  }

  /** Answers a call. It may throw a {@link Problem}, or fail with one. */
  public interface Endpoint {
    Future<Reply> answer(Call call);
  }

  public static Route get(String path, Endpoint endpoint) {
    return new Route(HttpMethod.GET, path, Policy.READ, endpoint);
  }

  public static Route post(String path, Endpoint endpoint) {
    return new Route(HttpMethod.POST, path, Policy.WRITE, endpoint);
  }

  public static Route put(String path, Endpoint endpoint) {
    return new Route(HttpMethod.PUT, path, Policy.WRITE, endpoint);
  }

  public static Route patch(String path, Endpoint endpoint) {
    return new Route(HttpMethod.PATCH, path, Policy.WRITE, endpoint);
  }

  /** Answers 204 when the removal succeeds. */
  public static Route delete(String path, Function<Call, Future<?>> removal) {
    return new Route(
        HttpMethod.DELETE, path, Policy.WRITE, call -> removal.apply(call).map(Reply.NO_CONTENT));
  }

  public Route with(Policy other) {
    return new Route(method, path, other, endpoint);
  }
}
