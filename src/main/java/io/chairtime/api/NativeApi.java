package io.chairtime.api;

import io.chairtime.accounts.Accounts;
import io.chairtime.booking.Scheduling;
import io.chairtime.catalog.Catalog;
import io.chairtime.http.Api;
import io.chairtime.http.Backend;
import io.chairtime.http.BookingPages;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.identity.Access;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.Resource;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The routes of {@code /v1}, behind a bearer token or a page's cookie. */
public final class NativeApi implements Api {

  private final Access access;
  private final SessionCookie cookie;
  private final List<Route> routes;

  /** Blocks. */
  public NativeApi(Backend backend, BooleanSupplier ready) {
    AppointmentJson appointments = new AppointmentJson(backend);
    Catalog catalog = backend.catalog();
    Scheduling scheduling = backend.scheduling();
    Accounts accounts = backend.accounts();
    this.access = backend.identity().access();
    this.cookie = new SessionCookie(backend.publicUrl());
    // The router tries them in order, so the busiest come first.
    this.routes =
        Stream.of(
                new BookingRoutes(scheduling.bookings(), access, appointments).routes(),
                new AvailabilityRoutes(scheduling.searches()).routes(),
                new AppointmentRoutes(scheduling.bookings(), appointments).routes(),
                new WaitlistRoutes(scheduling.waitlists()).routes(),
                new CompanyRoutes(catalog.companies(), appointments).routes(),
                new ShopRoutes(catalog.shops(), appointments).routes(),
                new ServiceRoutes(catalog.services(), scheduling.searches()).routes(),
                routesOf(Resource.Kind.STYLIST, catalog, appointments),
                routesOf(Resource.Kind.THING, catalog, appointments),
                new CustomerRoutes(backend.customers(), appointments).routes(),
                new PartnerRoutes(backend.partners()).routes(),
                new ReferralRoutes(backend.referrals(), scheduling.searches(), appointments)
                    .routes(),
                new StreamRoutes(backend).routes(),
                new TransferRoutes(backend.transfers()).routes(),
                new PaymentRoutes(backend).routes(),
                new WebhookRoutes(backend.webhooks()).routes(),
                new MessageRoutes(backend.messages()).routes(),
                new CalendarRoutes(backend.calendars()).routes(),
                new CredentialRoutes(accounts.keyring()).routes(),
                new StaffRoutes(accounts.staff()).routes(),
                new SessionRoutes(accounts.sessions(), cookie).routes(),
                new AccountRoutes(accounts, cookie).routes(),
                new OpenRoutes(backend.identity(), ready).routes())
            .flatMap(List::stream)
            .toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(Call call, Route route) {
    String token = call.authorization("Bearer ");
    if (token != null) return access.withToken(token, call::address);
    String ticket =
        StreamRoutes.isStream(route) ? call.optionalQuery("ticket", Formats::text) : null;
    if (ticket != null) {
      // A page on any site may use one, since a browser never sends it by itself.
      BookingPages.letRead(call);
      return access.withTicket(ticket, call::address);
    }
    String session = cookie.in(call);
    if (session == null) throw Problem.unauthenticated("Send a token as Authorization: Bearer.");
    return access.withCookie(
        session,
        route.scope() == Scope.WRITE,
        call.request().getHeader("x-csrf-token"),
        call::address);
  }

  @Override
  public Reply explain(Problem problem) {
    Reply reply = Problems.explain(problem);
    return reply.status() == 401 ? reply.with("www-authenticate", "Bearer") : reply;
  }

  private static List<Route> routesOf(
      Resource.Kind kind, Catalog catalog, AppointmentJson appointments) {
    return Stream.of(
            new ResourceRoutes(catalog, kind).routes(),
            new ScheduleRoutes(catalog, kind, appointments).routes(),
            new BlockRoutes(catalog, kind, appointments).routes())
        .flatMap(List::stream)
        .toList();
  }
}
