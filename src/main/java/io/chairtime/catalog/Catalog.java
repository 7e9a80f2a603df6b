package io.chairtime.catalog;

import io.chairtime.store.Database;
import io.chairtime.store.Noticeboard;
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

  public static Catalog over(Database database, Noticeboard noticeboard, InstantSource clock) {
    Edits edits = new Edits(database, noticeboard, clock);
    return new Catalog(
        new Companies(edits),
        new Shops(edits),
        new Stylists(edits),
        new Services(edits),
        new Schedules(edits),
        new Blocks(edits),
        new Customers(edits));
  }
}
