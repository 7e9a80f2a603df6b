package io.chairtime.compat.booxi;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.base.CaseFormat;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.webhooks.WebhookPayloads;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Booxi-compatible API: its routes, key authentication, error format and webhook bodies. */
public final class BooxiApi implements Api {
  private static final Map<String, String> FIELDS =
      Map.of(
          "shopId",
          "merchantId",
          "stylistId",
          "staffId",
          "resourceId",
          "staffId",
          "start",
          "startsOn",
          "durationMinutes",
          "items[0].duration");

  private final Authenticator access;
  private final List<Route> routes;

  public BooxiApi(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.routes =
        Stream.concat(
                new BookingRoutes(backend).routes().stream(),
                new ServiceRoutes(backend).routes().stream())
            .toList();
  }

  public static WebhookPayloads payloads(
      DetailedAppointmentLists listings, BookingTracking tracking) {
    BookingJson json = new BookingJson(tracking);
    return next -> {
      String name = nameOf(next.event().topic());
      if (name == null) return succeededFuture(Optional.empty());
      return listings
          .described(next.event().appointment(), json::of)
          .map(
              booking ->
                  Optional.of(
                      JsonObject.of(
                              "event",
                              name,
                              "booking",
                              booking.put("confirmationNumber", booking.getString("bookingId")))
                          .encode()));
    };
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    String key =
        call.request()
            .getHeader(
                call.request().headers().contains("x-api-key") ? "x-api-key" : "booxi-partnerkey");
    if (key == null)
      throw Problem.unauthenticated("Send a secret key as x-api-key or Booxi-PartnerKey.");
    return access.withSecretKey(key, call::address);
  }

  @Override
  public ApiResponse explain(Problem problem) {
    int status = ApiResponse.statusOf(problem);
    String field = problem.field();
    JsonObject json =
        JsonObject.of(
            "message",
            field == null
                ? problem.complaint()
                : FIELDS.getOrDefault(field, field) + " " + problem.complaint(),
            "code",
            status);
    boolean busy =
        problem.code() == Problem.Code.SLOT_TAKEN || problem.code() == Problem.Code.OUTSIDE_HOURS;
    if (status == 409)
      json.put(
          "error",
          busy
              ? "StaffNotAvailable"
              : CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, problem.code().name()));
    return ApiResponse.refusal(problem, json);
  }

  private static @Nullable String nameOf(@Nullable NotificationTopic topic) {
    if (topic == NotificationTopic.CONFIRMED) return "booking.confirmed";
    if (topic == NotificationTopic.RESCHEDULED) return "booking.modified";
    return topic == NotificationTopic.CANCELLED || topic == NotificationTopic.REJECTED
        ? "booking.cancelled"
        : null;
  }
}
