package io.chairtime.node;

import io.chairtime.accounts.AccountServices;
import io.chairtime.api.NativeApi;
import io.chairtime.api.PublicApi;
import io.chairtime.api.json.EventJson;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.calendars.CalendarFeeds;
import io.chairtime.calendars.ICalendarWriter;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.catalog.ShopCountries;
import io.chairtime.compat.booxi.BooxiApi;
import io.chairtime.compat.matchengine.MatchEngineApi;
import io.chairtime.compat.odys.OdysApi;
import io.chairtime.compat.onsched.OnSchedApi;
import io.chairtime.compat.stackdriven.StackDrivenApi;
import io.chairtime.compat.woo.WooApi;
import io.chairtime.customers.Customers;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.events.DayStreams;
import io.chairtime.events.EventRelay;
import io.chairtime.events.EventStreams;
import io.chairtime.events.OpenStreams;
import io.chairtime.events.ReminderScheduler;
import io.chairtime.http.Api;
import io.chairtime.http.ApplicationServices;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.RateLimiter;
import io.chairtime.messages.ChannelSettings;
import io.chairtime.messages.Message;
import io.chairtime.messages.MessageComposer;
import io.chairtime.messages.MessageLog;
import io.chairtime.messages.MessageProvider;
import io.chairtime.messages.MessageSender;
import io.chairtime.messages.MessageWriter;
import io.chairtime.messages.sms.SmsReplies;
import io.chairtime.messages.sms.TwilioWebhookHandler;
import io.chairtime.pages.Pages;
import io.chairtime.partners.PartnerBookings;
import io.chairtime.partners.Partners;
import io.chairtime.payments.PaymentReconciler;
import io.chairtime.payments.PaymentRecorder;
import io.chairtime.payments.Payments;
import io.chairtime.payments.StripeGateway;
import io.chairtime.payments.StripeWebhookHandler;
import io.chairtime.site.SiteServices;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.node.NodeLease;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.chairtime.transfer.ImportsAndExports;
import io.chairtime.webhooks.Webhook;
import io.chairtime.webhooks.WebhookSender;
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

/** Builds a node's application services, which all its APIs share, and their background tasks. */
final class ApplicationWiring {
  /** The parts of a node that the application services depend on. */
  record Foundation(
      Vertx vertx,
      InstantSource clock,
      Database database,
      NodeLease nodeLease,
      InvalidationLog invalidationLog,
      CommandDispatcher shards) {}

  private final ApplicationServices backend;
  private final OpenStreams streams;
  private final List<BackgroundTask> backgroundTasks = new ArrayList<>();

  /** Blocks. */
  ApplicationWiring(Foundation foundation, NodeSettings settings, Supplier<String> publicUrl) {
    Vertx vertx = foundation.vertx;
    InstantSource clock = foundation.clock;
    Database database = foundation.database;
    UUID process = foundation.nodeLease.process();
    ChangeSignal changeSignal = foundation.invalidationLog.changeSignal();
    OutsideServices providers = settings.providers();
    ShopCountries.load();

    RateLimiter limits =
        new RateLimiter(
            clock,
            database,
            settings.requestLimits().rateLimits(),
            foundation.nodeLease.isClustered());
    IdentityServices identity =
        IdentityServices.over(vertx, clock, database, foundation.invalidationLog, limits);
    CompanyEditTransactions edits =
        new CompanyEditTransactions(database, foundation.invalidationLog, clock);
    SchedulingServices scheduling =
        SchedulingServices.over(foundation.shards, database, clock, limits);
    BookingTracking tracking = new BookingTracking(database, clock, identity.codes(), publicUrl);

    EventJson events = new EventJson(tracking, identity.codes());
    ICalendarWriter calendars = new ICalendarWriter(identity.codes(), tracking);
    MessageWriter messageWriter = new MessageWriter(providers.sender(), tracking, calendars);
    Map<Message.Channel, MessageProvider> messageProviders =
        providers.messageProviders(vertx, clock, database, publicUrl);
    MessageSender messageSender =
        new MessageSender(vertx, clock, database, process, messageWriter, messageProviders);
    WebhookSender webhookSender =
        new WebhookSender(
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
                BooxiApi.payloads(scheduling.listings(), tracking)));
    EventRelay relay =
        new EventRelay(
            database,
            changeSignal,
            List.of(webhookSender, new MessageComposer(vertx, messageSender, messageWriter)));
    Collections.addAll(
        backgroundTasks,
        relay.task(),
        messageSender.task(),
        webhookSender.task(),
        new ReminderScheduler(clock, database, changeSignal).task());

    StripeGateway stripe =
        providers.stripe() == null ? null : new StripeGateway(vertx, providers.stripe());
    PaymentRecorder paymentRecorder = new PaymentRecorder(clock, database, foundation.shards);
    StripeWebhookHandler stripeEvents =
        new StripeWebhookHandler(clock, database, paymentRecorder, stripe);
    backgroundTasks.add(
        new PaymentReconciler(clock, database, process, stripe, paymentRecorder).task());

    streams = new OpenStreams(vertx);
    backend =
        new ApplicationServices(
            identity,
            AccountServices.over(
                clock,
                database,
                foundation.invalidationLog,
                edits,
                identity,
                messageSender,
                settings.requestLimits().businessesMayRegister(),
                publicUrl),
            new CatalogServices(edits),
            new Customers(edits),
            scheduling,
            tracking,
            new Partners(edits),
            new PartnerBookings(edits, scheduling.bookings()),
            new EventStreams(streams, database, changeSignal, events::of),
            new DayStreams(streams, scheduling.searches(), changeSignal),
            new Webhooks(edits, providers.webhookTargets()),
            new MessageLog(edits),
            new ChannelSettings(edits, messageProviders.keySet()),
            new TwilioWebhookHandler(
                database,
                new SmsReplies(clock, database, foundation.shards),
                providers.twilio(),
                publicUrl),
            new CalendarFeeds(vertx, edits, limits, calendars, publicUrl),
            new Payments(
                clock, database, scheduling.bookings(), identity.codes(), paymentRecorder, stripe),
            stripeEvents,
            new ImportsAndExports(new CatalogServices(edits), new Customers(edits), scheduling),
            SiteServices.over(
                vertx, clock, database, new CatalogServices(edits), scheduling.searches()),
            publicUrl);
  }

  ApplicationServices backend() {
    return backend;
  }

  OpenStreams streams() {
    return streams;
  }

  List<BackgroundTask> backgroundTasks() {
    return backgroundTasks;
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
        new Pages(backend.payments().isSetUp(), backend.site().homes()));
  }
}
