package io.chairtime.compat.matchengine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.accounts.Sessions;
import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.VendorError;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The MatchEngine-compatible API: its routes, token authentication and error format, which is that
 * of Django REST framework.
 */
public final class MatchEngineApi implements Api {
  static final String BASE = "/api/v1";
  private static final Pattern GAP = Pattern.compile("(\\d+)-minute gap.* (\\d+) minutes");
  private static final Map<String, String> FIELDS =
      Map.of("externalId", "external_id", "name", "first_name", "to", "end_date");

  private final Authenticator access;
  private final List<Route> routes;

  public MatchEngineApi(ApplicationServices backend) {
    this.access = backend.identity().access();
    Route signIn =
        Route.post(
            BASE + "/api-token-auth/",
            Permission.NONE,
            call -> signIn(backend.accounts().sessions(), call));
    ResourceLookup resources = new ResourceLookup(backend);
    this.routes =
        Stream.of(
                List.of(signIn),
                new BrowseRoutes(backend, resources, this::optionalCaller).routes(),
                new BookingRoutes(backend, resources).routes(),
                new IdMappingRoutes(backend, resources).routes())
            .flatMap(List::stream)
            .toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    return optionalCaller(call)
        .map(
            caller ->
                caller.orElseThrow(
                    () ->
                        Problem.unauthenticated("Authentication credentials were not provided.")));
  }

  @Override
  public ApiResponse explain(Problem problem) {
    String field = problem.field();
    Matcher gap = GAP.matcher(problem.complaint());
    if (problem.code() == Problem.Code.LEAVES_GAP && gap.find())
      return general(
          "This would leave a "
              + gap.group(1)
              + "-minute gap that cannot be booked (minimum booking is "
              + gap.group(2)
              + " minutes)");
    return switch (problem.code()) {
      case SLOT_TAKEN, OUTSIDE_HOURS -> general("The requested time slot is not available");
      case TOO_SOON ->
          general("Booking start time must be in the future, and after the venue's minimum notice");
      case TOO_FAR -> general("Booking start time is too far in the future");
      case INVALID_REQUEST ->
          field == null
              ? detail(problem, problem.complaint())
              : field.equals("durationMinutes")
                  ? general("Booking duration in minutes " + problem.complaint())
                  : ApiResponse.json(
                      400,
                      JsonObject.of(
                          FIELDS.getOrDefault(field, field),
                          List.of(
                              problem.complaint().equals("is required.")
                                  ? "This field is required."
                                  : "This field " + problem.complaint())));
      case UNAUTHENTICATED ->
          detail(problem, problem.complaint()).with("www-authenticate", "Token");
      case FORBIDDEN -> detail(problem, "You do not have permission to perform this action.");
      case NOT_FOUND -> detail(problem, "Not found.");
      default ->
          ApiResponse.statusOf(problem) == 409
              ? ApiResponse.json(400, JsonObject.of("error", problem.getMessage()))
              : detail(problem, String.valueOf(problem.getMessage()));
    };
  }

  static VendorError refusal(String field, String message) {
    return new VendorError(
        Problem.Code.INVALID_REQUEST, 400, JsonObject.of(field, List.of(message)));
  }

  static VendorError error(int status, String message) {
    return new VendorError(
        status == 404 ? Problem.Code.NOT_FOUND : Problem.Code.INVALID_REQUEST,
        status,
        JsonObject.of("error", message));
  }

  /** Words the failure to find what a client's own id stands for. Any other failure is kept. */
  static Throwable unmapped(String what, String externalId, Throwable failure) {
    return Problem.is(failure, Problem.Code.NOT_FOUND)
        ? error(404, "No " + what + " found with external_id: " + externalId)
        : failure;
  }

  private Future<Optional<Caller>> optionalCaller(ApiRequest call) {
    String token = call.authorization("Token ");
    if (token == null) return succeededFuture(Optional.empty());
    return access
        .withPlainToken(token, call::address)
        .map(Optional::of)
        .recover(
            failure ->
                failedFuture(
                    Problem.is(failure, Problem.Code.UNAUTHENTICATED)
                        ? Problem.unauthenticated("Invalid token.")
                        : failure));
  }

  private static Future<ApiResponse> signIn(Sessions sessions, ApiRequest call) {
    JsonFields body = call.json();
    String username = body.required("username", JsonTypes.TEXT);
    String password = body.required("password", JsonTypes.TEXT);
    return succeededFuture()
        .compose(ready -> sessions.signInForGood(username, password, call.address()))
        .map(token -> ApiResponse.ok(JsonObject.of("token", token)).uncached())
        .recover(
            failure ->
                failedFuture(
                    Problem.is(failure, Problem.Code.UNAUTHENTICATED)
                            || Problem.is(failure, Problem.Code.INVALID_REQUEST)
                        ? refusal("non_field_errors", "Unable to log in with provided credentials.")
                        : failure));
  }

  private static ApiResponse general(String message) {
    return ApiResponse.json(400, JsonObject.of("non_field_errors", List.of(message)));
  }

  private static ApiResponse detail(Problem problem, String words) {
    return ApiResponse.refusal(problem, JsonObject.of("detail", words));
  }
}
