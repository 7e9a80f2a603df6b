package io.chairtime.compat.woo;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.TextValueFormats;
import io.chairtime.http.VendorError;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The API that is compatible with WooCommerce Appointments: its routes under each shop's slug, its
 * ways to authenticate, and its error format.
 */
public final class WooApi implements Api {
  private static final Map<String, String> FIELDS =
      Map.of(
          "serviceId",
          "product_id",
          "stylistId",
          "staff_id",
          "resourceId",
          "staff_id",
          "alongside",
          "staff_ids",
          "customerId",
          "customer_id",
          "customer",
          "customer_id",
          "quantity",
          "qty",
          "durationMinutes",
          "end",
          "price",
          "cost",
          "to",
          "max_date");

  private final Authenticator access;
  private final SessionCookie cookie;
  private final OAuth1 signatures;
  private final List<Route> routes = new ArrayList<>();

  public WooApi(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.cookie = new SessionCookie(backend.publicUrl());
    this.signatures = new OAuth1(backend);
    ShopFromPath sites = new ShopFromPath(backend, this::withKey);
    for (int version = 1; version <= 2; version++) {
      String base = "/sites/{site}/wp-json/wc-appointments/v" + version;
      routes.addAll(new SlotRoutes(backend, sites, version).routes(base));
      routes.addAll(new AppointmentRoutes(backend, sites, version).routes(base));
      routes.addAll(new CatalogRoutes(backend, sites).routes(base));
    }
    routes.add(
        new AppointmentIndexRoutes(backend, sites)
            .route("/sites/{site}/wp-json/wc-appointments/v2/index"));
    routes.add(
        new EventStreamRoutes(backend, sites)
            .route("/sites/{site}/wp-json/wc-appointments/v2/sse"));
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    if (route.path().endsWith("/sse")) return withNonce(call);
    return withKey(call)
        .orElseThrow(() -> Problem.unauthenticated("Send a consumer key and secret."));
  }

  @Override
  public ApiResponse explain(Problem problem) {
    return ApiResponse.refusal(problem, error(problem)).withStatus(statusOf(problem));
  }

  static JsonObject error(Problem problem) {
    if (problem instanceof VendorError vendorError) return vendorError.body();
    String field =
        problem.field() == null ? null : FIELDS.getOrDefault(problem.field(), problem.field());
    String message = field == null ? problem.complaint() : field + " " + problem.complaint();
    String code =
        switch (problem.code()) {
          case UNAUTHENTICATED -> "woocommerce_rest_authentication_error";
          case FORBIDDEN -> "rest_forbidden";
          case INVALID_REQUEST ->
              field == null
                  ? "rest_invalid_json"
                  : problem.complaint().equals("is required.")
                      ? "rest_missing_callback_param"
                      : "rest_invalid_param";
          case NOT_FOUND -> field == null ? "rest_no_route" : "rest_invalid_param";
          case INVALID_TRANSITION -> "woocommerce_appointments_invalid_status";
          default -> "woocommerce_appointments_" + TextValueFormats.write(problem.code());
        };
    return error(code, message, statusOf(problem));
  }

  static VendorError refusal(Problem.Code kind, int status, String code, String message) {
    return new VendorError(kind, status, error(code, message, status));
  }

  private static JsonObject error(String code, String message, int status) {
    return JsonObject.of("code", code, "message", message, "data", JsonObject.of("status", status));
  }

  private static int statusOf(Problem problem) {
    boolean badInput =
        problem.code() == Problem.Code.INVALID_TRANSITION
            || (problem.code() == Problem.Code.NOT_FOUND && problem.field() != null);
    return badInput ? 400 : ApiResponse.statusOf(problem);
  }

  /** Authenticates by Basic credentials or an OAuth signature. Empty if the request has neither. */
  private Optional<Future<Caller>> withKey(ApiRequest call) {
    List<String> basic;
    try {
      basic = call.basicCredentials();
    } catch (IllegalArgumentException malformed) {
      throw Problem.unauthenticated("The Basic credentials are malformed.");
    }
    if (!basic.isEmpty())
      return Optional.of(
          access.withSigningKey(
              basic.get(0), secret -> Secrets.same(basic.get(1), secret), call::address));
    return PhpQueryString.of(call).has("oauth_consumer_key")
        ? Optional.of(signatures.authenticate(call))
        : Optional.empty();
  }

  /** Authenticates by session cookie. WordPress's nonce is the session's CSRF token here. */
  private Future<Caller> withNonce(ApiRequest call) {
    PhpQueryString query = PhpQueryString.of(call);
    String session = cookie.in(call);
    String nonce =
        Objects.requireNonNullElse(
            call.request().getHeader("x-wp-nonce"),
            query.or(TextValueFormats::text, "", "nonce", "_wpnonce"));
    Problem forbidden =
        refusal(
            Problem.Code.UNAUTHENTICATED,
            401,
            "rest_forbidden",
            "Sorry, you are not allowed to do that.");
    if (session == null) throw forbidden;
    return access
        .withCookie(session, true, nonce, call::address)
        .recover(
            failure ->
                failedFuture(
                    Problem.is(failure, Problem.Code.UNAUTHENTICATED)
                            || Problem.is(failure, Problem.Code.FORBIDDEN)
                        ? forbidden
                        : failure));
  }
}
