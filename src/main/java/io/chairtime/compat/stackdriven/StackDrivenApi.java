package io.chairtime.compat.stackdriven;

import io.chairtime.booking.SchedulingServices;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Resource;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The StackDriven-compatible API: its routes, authentication by two keys, and error format. */
public final class StackDrivenApi implements Api {
  /** Maps Chairtime's field names to StackDriven's, for error messages. */
  private static final Map<String, String> FIELDS =
      Map.of(
          "durationMinutes", "Gap",
          "stylistId", "StylistScreenName",
          "serviceId", "ServiceId",
          "orderId", "OrderNumber",
          "name", "CustomerName",
          "email", "CustomerEmail",
          "phone", "CustomerPhone");

  private final Authenticator access;
  private final List<Route> routes;

  public StackDrivenApi(
      Authenticator access, CatalogServices catalog, SchedulingServices scheduling) {
    this.access = access;
    this.routes =
        Stream.concat(
                new StylistRoutes(scheduling.searches(), catalog.schedules(Resource.Kind.STYLIST))
                    .routes().stream(),
                new OrderRoutes(scheduling).routes().stream())
            .toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    String secretKey = call.request().getHeader("x-rapidapi-key");
    String shopKey = call.request().getHeader("x-shop-key");
    if (secretKey == null || shopKey == null) throw Problem.unauthenticated("A key is missing.");
    return access.withSecretKey(secretKey, shopKey, call::address);
  }

  @Override
  public ApiResponse explain(Problem problem) {
    return ApiResponse.refusal(problem, new JsonObject().put("Response", wordsFor(problem)));
  }

  private static String wordsFor(Problem problem) {
    String field =
        problem.field() == null ? null : FIELDS.getOrDefault(problem.field(), problem.field());
    return switch (problem.code()) {
      case UNAUTHENTICATED -> "Invalid RapidApiKey or ShopKey.";
      case INTERNAL_ERROR -> "Internal server error. Please try again later.";
      case INVALID_REQUEST, NOT_FOUND ->
          field == null ? problem.complaint() : "Missing or invalid " + field + ".";
      default ->
          field == null
              ? problem.complaint()
              : (field.equals("start") ? "TimeSlot" : field) + " " + problem.complaint();
    };
  }
}
