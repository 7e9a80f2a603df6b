package io.chairtime.cli;

import io.chairtime.api.NativeApi;
import io.chairtime.booking.Scheduling;
import io.chairtime.booking.Tracking;
import io.chairtime.catalog.Catalog;
import io.chairtime.compat.stackdriven.StackDrivenApi;
import io.chairtime.engine.Dispatcher;
import io.chairtime.http.Api;
import io.chairtime.identity.Access;
import io.chairtime.identity.Founding;
import io.chairtime.identity.Tokens;
import io.chairtime.identity.TrackingCodes;
import io.chairtime.store.Database;
import io.chairtime.store.Noticeboard;
import io.vertx.core.Vertx;
import java.time.InstantSource;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The application services of one node, which all its APIs share. */
record Application(
    Access access, Founding founding, Catalog catalog, Scheduling scheduling, Tracking tracking) {
  /** Blocks. */
  static Application over(
      Vertx vertx,
      InstantSource clock,
      Database database,
      Noticeboard noticeboard,
      Dispatcher shards,
      Supplier<String> publicUrl) {
    Access access = new Access(database, noticeboard, Tokens.open(vertx, clock, database).await());
    return new Application(
        access,
        new Founding(vertx, database),
        new Catalog(database, noticeboard, clock),
        Scheduling.over(shards, database, clock),
        new Tracking(database, TrackingCodes.open(database).await(), publicUrl));
  }

  List<Api> apis(BooleanSupplier ready) {
    return List.of(
        new NativeApi(access, catalog, scheduling, tracking, ready),
        new StackDrivenApi(access, catalog, scheduling));
  }
}
