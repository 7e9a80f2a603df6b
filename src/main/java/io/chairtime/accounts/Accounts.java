package io.chairtime.accounts;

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
      Supplier<String> publicUrl) {

    Tickets tickets = new Tickets(clock, identity.limits(), courier, publicUrl);
    return new Accounts(
        new Founding(clock, database, identity.passwords()),
        new Keyring(edits),
        new Sessions(clock, database, noticeboard, identity),
        new Enrolment(clock, database, noticeboard, identity, tickets),
        new Profiles(database, noticeboard, identity),
        new Staff(clock, edits, identity.limits(), tickets));
  }
}
