package io.chairtime.compat.onsched;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Api;
import io.chairtime.http.Backend;
import io.chairtime.http.BookingPages;
import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Event;
import io.chairtime.model.Problem;
import io.chairtime.model.Refusal;
import io.chairtime.model.Topic;
import io.chairtime.webhooks.Payloads;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OnSched's routes, its three ways to sign in, and its errors. */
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

  private final Access access;
  private final BookingPages pages;
  private final List<Route> routes;

  public OnSchedApi(Backend backend) {
    this.access = backend.identity().access();
    this.pages = new BookingPages(access, backend.publicUrl());
    AppointmentCalls appointments = new AppointmentCalls(backend);
    AvailabilityCalls availability = new AvailabilityCalls(backend.scheduling().searches());
    List<Route> forVisitors =
        Stream.concat(
                appointments.publicRoutes().stream(),
                Stream.of(Route.get("/v3/public/availability", Right.VISIT, availability)))
            .toList();
    this.routes =
        Stream.of(
                List.of(Route.get("/v3/availability", Right.BROWSE, availability)),
                appointments.routes(),
                new ListCalls(backend).routes(),
                new AccessCalls(backend).routes(),
                BookingPages.withPreflights(forVisitors))
            .flatMap(List::stream)
            .toList();
  }

  /** The bodies of its webhooks, which {@code skip_notifications} holds back too. */
  public static Payloads payloads() {
    return next ->
        succeededFuture(
            Optional.ofNullable(next.event().quiet() ? null : triggerOf(next.event()))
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
  public Future<Caller> authenticate(Call call, Route route) {
    if (route.right() == Right.VISIT)
      return succeededFuture(call)
          .compose(sent -> pages.authenticate(sent, false))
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
  public Reply explain(Problem problem) {
    boolean badRequest =
        Reply.statusOf(problem) == 409
            || problem.code() == Problem.Code.ORDER_EXPIRED
            || (problem.code() == Problem.Code.NOT_FOUND && problem.field() != null);
    int status = badRequest ? 400 : Reply.statusOf(problem);
    String field =
        problem.field() == null
            ? null
            : FIELDS.getOrDefault(
                problem.field(), problem.field().replaceFirst("^customFields", "CustomFields"));
    String message =
        Refusal.is(problem)
            ? "The selected time slot is not available."
            : field == null ? problem.complaint() : field + " " + problem.complaint();
    String name =
        HttpResponseStatus.valueOf(status)
            .reasonPhrase()
            .replace(" ", "")
            .replaceFirst("(Error)?$", "Error");
    return Reply.refusal(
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

  /** A person's token goes with a key of their company. */
  private Future<Caller> withCompanyKey(Call call, Caller person, Route route) {
    String key = call.request().getHeader("x-api-key");
    if (key == null && route.right() == Right.OWN_ACCOUNT) return succeededFuture(person);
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
    Topic topic = event.topic();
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
