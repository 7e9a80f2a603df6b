package io.chairtime.compat.onsched;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.BookingPageKeyAuth;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.webhooks.WebhookPayloads;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The OnSched-compatible API: its routes, three ways to authenticate, error format and webhook
 * bodies.
 */
public final class OnSchedApi implements Api {
  private static final Map<String, String> FIELDS =
      Map.ofEntries(
          Map.entry("shopId", "LocationId"),
          Map.entry("serviceId", "ServiceId"),
          Map.entry("stylistId", "ResourceIds"),
          Map.entry("resourceId", "ResourceIds"),
          Map.entry("alongside", "ResourceIds"),
          Map.entry("customerId", "Customer.id"),
          Map.entry("customer", "Customer"),
          Map.entry("start", "Unavailability.startTime"),
          Map.entry("durationMinutes", "Unavailability.endTime"),
          Map.entry("skipNotifications", "skip_notifications"),
          Map.entry("to", "endDate"));

  private final Authenticator access;
  private final BookingPageKeyAuth publicKeys;
  private final List<Route> routes;

  public OnSchedApi(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.publicKeys = new BookingPageKeyAuth(access, backend.publicUrl());
    AppointmentRoutes appointments = new AppointmentRoutes(backend);
    AvailabilityRoutes availability = new AvailabilityRoutes(backend.scheduling().searches());
    List<Route> forVisitors =
        Stream.concat(
                appointments.publicRoutes().stream(),
                Stream.of(
                    Route.get("/v3/public/availability", Permission.BOOK_AS_VISITOR, availability)))
            .toList();
    this.routes =
        Stream.of(
                List.of(Route.get("/v3/availability", Permission.BROWSE, availability)),
                appointments.routes(),
                new AppointmentListRoutes(backend).routes(),
                new TokenRoutes(backend).routes(),
                BookingPageKeyAuth.withPreflights(forVisitors))
            .flatMap(List::stream)
            .toList();
  }

  /** Builds OnSched's webhook bodies. A change made with {@code skip_notifications} sends none. */
  public static WebhookPayloads payloads() {
    return next ->
        succeededFuture(
            Optional.ofNullable(next.event().silencedByCaller() ? null : triggerOf(next.event()))
                .map(
                    trigger ->
                        JsonObject.of(
                                "appointment",
                                AppointmentJson.whole(next.event().appointment()),
                                "trigger",
                                trigger)
                            .encode()));
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    if (route.permission() == Permission.BOOK_AS_VISITOR)
      return succeededFuture(call)
          .compose(sent -> publicKeys.authenticate(sent, false))
          .recover(
              failure ->
                  failedFuture(
                      Problem.is(failure, Problem.Code.UNAUTHENTICATED)
                          ? Problem.unauthenticated("Invalid Client ID")
                          : failure));
    String token = call.authorization("Bearer ");
    if (token == null) throw Problem.unauthenticated("Send a token as Authorization: Bearer.");
    return access
        .withToken(token, call::address)
        .compose(
            caller ->
                caller.grant().session() == null
                    ? succeededFuture(caller)
                    : withCompanyKey(call, caller, route));
  }

  @Override
  public ApiResponse explain(Problem problem) {
    boolean badRequest =
        ApiResponse.statusOf(problem) == 409
            || problem.code() == Problem.Code.ORDER_EXPIRED
            || (problem.code() == Problem.Code.NOT_FOUND && problem.field() != null);
    int status = badRequest ? 400 : ApiResponse.statusOf(problem);
    String field =
        problem.field() == null
            ? null
            : FIELDS.getOrDefault(
                problem.field(), problem.field().replaceFirst("^customFields", "CustomFields"));
    String message =
        SlotRefusal.is(problem)
            ? "The selected time slot is not available."
            : field == null ? problem.complaint() : field + " " + problem.complaint();
    String name =
        HttpResponseStatus.valueOf(status)
            .reasonPhrase()
            .replace(" ", "")
            .replaceFirst("(Error)?$", "Error");
    return ApiResponse.refusal(
            problem,
            JsonObject.of(
                "statusCode",
                status,
                "name",
                name,
                "message",
                message,
                "errors",
                field == null
                    ? List.of()
                    : List.of(JsonObject.of("field", field, "message", message))))
        .withStatus(status);
  }

  /** A person's token must come with an API key of the same company. */
  private Future<Caller> withCompanyKey(ApiRequest call, Caller person, Route route) {
    String key = call.request().getHeader("x-api-key");
    if (key == null && route.permission() == Permission.OWN_ACCOUNT) return succeededFuture(person);
    if (key == null) throw Problem.unauthenticated("Send the company's key as x-api-key.");
    return access
        .companyOf(key, call::address)
        .map(
            companyId -> {
              if (companyId == person.companyId()) return person;
              throw Problem.unauthenticated("User not associated");
            });
  }

  private static @Nullable String triggerOf(Event event) {
    NotificationTopic topic = event.topic();
    if (topic == null) return null;
    if (event.type() == Event.Type.APPOINTMENT_CREATED) return "NEW_APPOINTMENT";
    return switch (topic) {
      case REQUESTED -> "NEW_APPOINTMENT";
      case CONFIRMED -> "APPOINTMENT_CONFIRMED";
      case CANCELLED, REJECTED, WITHDRAWN -> "APPOINTMENT_CANCELLED";
      case RESCHEDULED -> "APPOINTMENT_RESCHEDULED";
      case REMINDER -> "APPOINTMENT_REMINDER";
      default -> null;
    };
  }
}
