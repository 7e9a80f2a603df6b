package io.chairtime.accounts;

import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Edits;
import io.chairtime.identity.Identity;
import io.chairtime.messages.Courier;
import io.chairtime.store.Database;
import io.chairtime.store.Noticeboard;
import java.time.InstantSource;
import java.util.function.Supplier;

/** The application services for people and credentials. */
public record Accounts(
    Founding founding,
    Keyring keyring,
    Sessions sessions,
    Enrolment enrolment,
    Profiles profiles,
    Staff staff) {
  public static Accounts over(
      InstantSource clock,
      Database database,
      Noticeboard noticeboard,
      Edits edits,
      Identity identity,
      Courier courier,
      boolean businessesMayRegister,
      Supplier<String> publicUrl) {

    Tickets tickets = new Tickets(clock, identity.limits(), courier, publicUrl);
    Sessions sessions = new Sessions(clock, database, noticeboard, identity);
    return new Accounts(
        new Founding(clock, database, identity.passwords()),
        new Keyring(edits),
        sessions,
        new Enrolment(
            clock,
            database,
            noticeboard,
            identity,
            tickets,
            sessions,
            businessesMayRegister ? new Practices(new Catalog(edits)) : null),
        new Profiles(database, noticeboard, identity),
        new Staff(clock, edits, identity.limits(), tickets));
  }
}
