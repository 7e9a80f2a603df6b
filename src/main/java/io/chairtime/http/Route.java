package io.chairtime.http;

import io.chairtime.identity.Permission;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;

/**
 * An HTTP method and path, the permission and scope that a caller needs, and the endpoint that
 * answers. A route cannot be made without stating who may call it.
 *
 * @param path with its parameters in braces, as OpenAPI writes it
 */
public record Route(
    HttpMethod method,
    String path,
    Permission permission,
    CredentialScope scope,
    Endpoint endpoint) {
  /** Answers a call. It may throw a {@code Problem}, or fail with one. */
  public interface Endpoint {
    Future<ApiResponse> answer(ApiRequest call);
  }

  public static Route get(String path, Permission permission, Endpoint endpoint) {
    return new Route(HttpMethod.GET, path, permission, CredentialScope.READ, endpoint);
  }

  /** A POST that changes nothing, but needs a body. */
  public static Route search(String path, Permission permission, Endpoint endpoint) {
    return new Route(HttpMethod.POST, path, permission, CredentialScope.READ, endpoint);
  }

  public static Route post(String path, Permission permission, Endpoint endpoint) {
    return new Route(HttpMethod.POST, path, permission, CredentialScope.WRITE, endpoint);
  }

  public static Route put(String path, Permission permission, Endpoint endpoint) {
    return new Route(HttpMethod.PUT, path, permission, CredentialScope.WRITE, endpoint);
  }

  public static Route patch(String path, Permission permission, Endpoint endpoint) {
    return new Route(HttpMethod.PATCH, path, permission, CredentialScope.WRITE, endpoint);
  }

  /** Answers 204 when the removal succeeds. */
  public static Route delete(
      String path, Permission permission, Function<ApiRequest, Future<?>> removal) {
    return new Route(
        HttpMethod.DELETE,
        path,
        permission,
        CredentialScope.WRITE,
        call -> removal.apply(call).map(ApiResponse.NO_CONTENT));
  }
}
