package io.chairtime.api;

import io.chairtime.accounts.AccountServices;
import io.chairtime.api.accounts.AccountRoutes;
import io.chairtime.api.accounts.CredentialRoutes;
import io.chairtime.api.accounts.SessionRoutes;
import io.chairtime.api.accounts.StaffRoutes;
import io.chairtime.api.booking.AppointmentRoutes;
import io.chairtime.api.booking.AvailabilityRoutes;
import io.chairtime.api.booking.BookingRoutes;
import io.chairtime.api.booking.CalendarRoutes;
import io.chairtime.api.booking.PaymentRoutes;
import io.chairtime.api.booking.WaitlistRoutes;
import io.chairtime.api.catalog.BlockRoutes;
import io.chairtime.api.catalog.CompanyRoutes;
import io.chairtime.api.catalog.ImageRoutes;
import io.chairtime.api.catalog.ResourceRoutes;
import io.chairtime.api.catalog.ScheduleRoutes;
import io.chairtime.api.catalog.ServiceRoutes;
import io.chairtime.api.catalog.ShopRoutes;
import io.chairtime.api.customers.CustomerRoutes;
import io.chairtime.api.customers.ImportExportRoutes;
import io.chairtime.api.events.ChannelRoutes;
import io.chairtime.api.events.MessageRoutes;
import io.chairtime.api.events.StreamRoutes;
import io.chairtime.api.events.WebhookRoutes;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.partners.PartnerRoutes;
import io.chairtime.api.partners.ReferralRoutes;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.BookingPageKeyAuth;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.catalog.Resource;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The {@code /v1} API. Callers authenticate with a bearer token, a session cookie or, for a stream,
 * a ticket.
 */
public final class NativeApi implements Api {

  private final Authenticator access;
  private final SessionCookie cookie;
  private final List<Route> routes;

  /** Builds the routes. It blocks, so do not call it on an event loop. */
  public NativeApi(ApplicationServices backend, BooleanSupplier ready) {
    AppointmentJson appointments = new AppointmentJson(backend);
    CatalogServices catalog = backend.catalog();
    SchedulingServices scheduling = backend.scheduling();
    AccountServices accounts = backend.accounts();
    this.access = backend.identity().access();
    this.cookie = new SessionCookie(backend.publicUrl());
    // The router tries them in order, so the busiest come first.
    this.routes =
        Stream.of(
                new BookingRoutes(scheduling.bookings(), backend.customers(), access, appointments)
                    .routes(),
                new AvailabilityRoutes(scheduling.searches()).routes(),
                new AppointmentRoutes(scheduling, backend.customers(), appointments).routes(),
                new WaitlistRoutes(scheduling.waitlists(), backend.customers()).routes(),
                new CompanyRoutes(catalog.companies(), appointments).routes(),
                new ShopRoutes(catalog.shops(), appointments).routes(),
                new ImageRoutes(backend.site().images(), catalog).routes(),
                new ServiceRoutes(catalog.services(), scheduling.searches()).routes(),
                routesOf(Resource.Kind.STYLIST, catalog, appointments),
                routesOf(Resource.Kind.THING, catalog, appointments),
                new CustomerRoutes(backend.customers(), appointments).routes(),
                new PartnerRoutes(backend.partners()).routes(),
                new ReferralRoutes(backend.referrals(), scheduling.searches(), appointments)
                    .routes(),
                new StreamRoutes(backend).routes(),
                new ImportExportRoutes(backend.importsAndExports()).routes(),
                new PaymentRoutes(backend).routes(),
                new WebhookRoutes(backend.webhooks()).routes(),
                new MessageRoutes(backend.messages()).routes(),
                new ChannelRoutes(backend.channels(), backend.twilioEvents()).routes(),
                new CalendarRoutes(backend.calendars()).routes(),
                new CredentialRoutes(accounts.apiCredentials()).routes(),
                new StaffRoutes(accounts.staff()).routes(),
                new SessionRoutes(accounts.sessions(), cookie).routes(),
                new AccountRoutes(accounts, cookie).routes(),
                new UnauthenticatedRoutes(backend.identity(), ready).routes())
            .flatMap(List::stream)
            .toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    String token = call.authorization("Bearer ");
    if (token != null) return access.withToken(token, call::address);
    String ticket =
        StreamRoutes.isStream(route) ? call.optionalQuery("ticket", TextValueFormats::text) : null;
    if (ticket != null) {
      // A page on any site may use a ticket, since a browser never sends one by itself.
      BookingPageKeyAuth.addCorsHeaders(call);
      return access.withTicket(ticket, call::address);
    }
    String session = cookie.in(call);
    if (session == null) throw Problem.unauthenticated("Send a token as Authorization: Bearer.");
    return access.withCookie(
        session,
        route.scope() == CredentialScope.WRITE,
        call.request().getHeader("x-csrf-token"),
        call::address);
  }

  @Override
  public ApiResponse explain(Problem problem) {
    ApiResponse reply = ProblemJson.explain(problem);
    return reply.status() == 401 ? reply.with("www-authenticate", "Bearer") : reply;
  }

  private static List<Route> routesOf(
      Resource.Kind kind, CatalogServices catalog, AppointmentJson appointments) {
    return Stream.of(
            new ResourceRoutes(catalog, kind).routes(),
            new ScheduleRoutes(catalog, kind, appointments).routes(),
            new BlockRoutes(catalog, kind, appointments).routes())
        .flatMap(List::stream)
        .toList();
  }
}
