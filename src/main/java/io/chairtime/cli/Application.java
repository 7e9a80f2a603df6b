package io.chairtime.cli;

import io.chairtime.accounts.Accounts;
import io.chairtime.api.Backend;
import io.chairtime.api.NativeApi;
import io.chairtime.api.PublicApi;
import io.chairtime.booking.Scheduling;
import io.chairtime.booking.Tracking;
import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Edits;
import io.chairtime.compat.stackdriven.StackDrivenApi;
import io.chairtime.engine.Dispatcher;
import io.chairtime.http.Api;
import io.chairtime.identity.Identity;
import io.chairtime.identity.RateLimits;
import io.chairtime.messages.Courier;
import io.chairtime.partners.Partners;
import io.chairtime.partners.Referrals;
import io.chairtime.store.Database;
import io.chairtime.store.Noticeboard;
import io.chairtime.store.Presence;
import io.chairtime.store.Routine;
import io.vertx.core.Vertx;
import java.time.InstantSource;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The application services of one node, which all its APIs share, and their background work. */
record Application(Backend backend, List<Routine> routines) {
  /** What the services stand on. */
  record Ground(
      Vertx vertx,
      InstantSource clock,
      Database database,
      Presence presence,
      Noticeboard noticeboard,
      Dispatcher shards) {}

  /** Blocks. */
  static Application over(Ground ground, NodeSettings settings, Supplier<String> publicUrl) {
    InstantSource clock = ground.clock;
    Database database = ground.database;
    RateLimits limits =
        new RateLimits(
            clock, database, settings.gate().rateLimits(), ground.presence.isClustered());
    Identity identity = Identity.over(ground.vertx, clock, database, ground.noticeboard, limits);
    Edits edits = new Edits(database, ground.noticeboard, clock);
    Scheduling scheduling = Scheduling.over(ground.shards, database, clock, limits);
    Courier courier =
        new Courier(
            clock,
            database,
            ground.presence.process(),
            settings.providers().carriers(ground.vertx));
    return new Application(
        new Backend(
            identity,
            Accounts.over(clock, database, ground.noticeboard, edits, identity, courier, publicUrl),
            new Catalog(edits),
            scheduling,
            new Tracking(database, clock, identity.codes(), publicUrl),
            new Partners(edits),
            new Referrals(edits, scheduling.bookings()),
            publicUrl),
        List.of(courier.routine()));
  }

  /** Blocks. */
  List<Api> apis(BooleanSupplier ready) {
    return List.of(
        new NativeApi(backend, ready),
        new PublicApi(backend),
        new StackDrivenApi(backend.identity().access(), backend.catalog(), backend.scheduling()));
  }
}
