package io.chairtime.cli;

import io.chairtime.accounts.Accounts;
import io.chairtime.api.EventJson;
import io.chairtime.api.NativeApi;
import io.chairtime.api.PublicApi;
import io.chairtime.booking.Scheduling;
import io.chairtime.booking.Tracking;
import io.chairtime.calendars.Calendars;
import io.chairtime.calendars.ICalendar;
import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Customers;
import io.chairtime.catalog.Edits;
import io.chairtime.compat.booxi.BooxiApi;
import io.chairtime.compat.matchengine.MatchEngineApi;
import io.chairtime.compat.odys.OdysApi;
import io.chairtime.compat.onsched.OnSchedApi;
import io.chairtime.compat.stackdriven.StackDrivenApi;
import io.chairtime.compat.woo.WooApi;
import io.chairtime.engine.Dispatcher;
import io.chairtime.events.DayViews;
import io.chairtime.events.Feeds;
import io.chairtime.events.Relay;
import io.chairtime.events.Reminders;
import io.chairtime.events.Switchboard;
import io.chairtime.http.Api;
import io.chairtime.http.Backend;
import io.chairtime.identity.Identity;
import io.chairtime.identity.RateLimits;
import io.chairtime.messages.Announcer;
import io.chairtime.messages.Courier;
import io.chairtime.messages.MessageLog;
import io.chairtime.model.Webhook;
import io.chairtime.pages.Pages;
import io.chairtime.partners.Partners;
import io.chairtime.partners.Referrals;
import io.chairtime.payments.Payments;
import io.chairtime.payments.Refunds;
import io.chairtime.payments.StripeEvents;
import io.chairtime.payments.StripeGateway;
import io.chairtime.store.Database;
import io.chairtime.store.Noticeboard;
import io.chairtime.store.Presence;
import io.chairtime.store.Pulse;
import io.chairtime.store.Routine;
import io.chairtime.transfer.Transfers;
import io.chairtime.webhooks.Deliverer;
import io.chairtime.webhooks.Webhooks;
import io.vertx.core.Vertx;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The application services of one node, which all its APIs share, and their background work. */
final class Application {
  /** What the services stand on. */
  record Ground(
      Vertx vertx,
      InstantSource clock,
      Database database,
      Presence presence,
      Noticeboard noticeboard,
      Dispatcher shards) {}

  private final Backend backend;
  private final Switchboard streams;
  private final List<Routine> routines = new ArrayList<>();

  /** Blocks. */
  Application(Ground ground, NodeSettings settings, Supplier<String> publicUrl) {
    Vertx vertx = ground.vertx;
    InstantSource clock = ground.clock;
    Database database = ground.database;
    UUID process = ground.presence.process();
    Pulse pulse = ground.noticeboard.pulse();
    Providers providers = settings.providers();

    RateLimits limits =
        new RateLimits(
            clock, database, settings.gate().rateLimits(), ground.presence.isClustered());
    Identity identity = Identity.over(vertx, clock, database, ground.noticeboard, limits);
    Edits edits = new Edits(database, ground.noticeboard, clock);
    Scheduling scheduling = Scheduling.over(ground.shards, database, clock, limits);
    Tracking tracking = new Tracking(database, clock, identity.codes(), publicUrl);

    EventJson events = new EventJson(tracking, identity.codes());
    ICalendar calendars = new ICalendar(identity.codes(), tracking);
    Courier courier = new Courier(clock, database, process, providers.carriers(vertx));
    Deliverer deliverer =
        new Deliverer(
            vertx,
            clock,
            database,
            process,
            providers.webhookTargets(),
            Map.of(
                Webhook.Format.CHAIRTIME,
                events.payloads(),
                Webhook.Format.ONSCHED,
                OnSchedApi.payloads(),
                Webhook.Format.BOOXI,
                BooxiApi.payloads(scheduling.registers(), tracking)));
    Relay relay =
        new Relay(
            database,
            pulse,
            List.of(
                deliverer, new Announcer(vertx, courier, providers.sender(), tracking, calendars)));
    Collections.addAll(
        routines,
        relay.routine(),
        courier.routine(),
        deliverer.routine(),
        new Reminders(clock, database, pulse).routine());

    StripeGateway stripe =
        providers.stripe() == null ? null : new StripeGateway(vertx, providers.stripe());
    StripeEvents stripeEvents = new StripeEvents(clock, database, ground.shards, stripe);
    if (stripe != null)
      routines.add(new Refunds(clock, database, process, stripe, stripeEvents).routine());

    streams = new Switchboard(vertx);
    backend =
        new Backend(
            identity,
            Accounts.over(
                clock,
                database,
                ground.noticeboard,
                edits,
                identity,
                courier,
                settings.gate().businessesMayRegister(),
                publicUrl),
            new Catalog(edits),
            new Customers(edits),
            scheduling,
            tracking,
            new Partners(edits),
            new Referrals(edits, scheduling.bookings()),
            new Feeds(streams, database, pulse, events::of),
            new DayViews(streams, scheduling.searches(), pulse),
            new Webhooks(edits, providers.webhookTargets()),
            new MessageLog(edits),
            new Calendars(vertx, edits, limits, calendars, publicUrl),
            new Payments(clock, database, scheduling.bookings(), identity.codes(), stripe),
            stripeEvents,
            new Transfers(new Catalog(edits), new Customers(edits), scheduling),
            publicUrl);
  }

  Backend backend() {
    return backend;
  }

  Switchboard streams() {
    return streams;
  }

  List<Routine> routines() {
    return routines;
  }

  /** Blocks. */
  List<Api> apis(BooleanSupplier ready) {
    return List.of(
        new NativeApi(backend, ready),
        new PublicApi(backend),
        new StackDrivenApi(backend.identity().access(), backend.catalog(), backend.scheduling()),
        new WooApi(backend),
        new OnSchedApi(backend),
        new MatchEngineApi(backend),
        new BooxiApi(backend),
        new OdysApi(backend),
        new Pages(backend.payments().isSetUp()));
  }
}
