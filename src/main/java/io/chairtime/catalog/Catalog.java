package io.chairtime.catalog;

import io.chairtime.engine.Engine;
import io.chairtime.identity.Access;
import io.chairtime.store.Database;
import java.time.InstantSource;

/** The catalogue's application services. */
public record Catalog(
    Companies companies,
    Shops shops,
    Stylists stylists,
    Services services,
    Schedules schedules,
    Blocks blocks,
    Customers customers) {

  public static Catalog over(Database database, Engine engine, Access access, InstantSource clock) {
    Edits edits = new Edits(database, engine, clock);
    return new Catalog(
        new Companies(edits, access),
        new Shops(edits, access),
        new Stylists(edits),
        new Services(edits),
        new Schedules(edits),
        new Blocks(edits),
        new Customers(edits));
  }
}
