package io.chairtime.accounts;

import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.IdentityServices;
import io.chairtime.messages.MessageSender;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import java.time.InstantSource;
import java.util.function.Supplier;

/** The application services for people and credentials. */
public record AccountServices(
    CompanyCreation companyCreation,
    ApiCredentials apiCredentials,
    Sessions sessions,
    OneTimeLinkActions linkActions,
    AccountSelfService profiles,
    Staff staff) {
  public static AccountServices over(
      InstantSource clock,
      Database database,
      InvalidationLog invalidationLog,
      CompanyEditTransactions edits,
      IdentityServices identity,
      MessageSender messageSender,
      boolean businessesMayRegister,
      Supplier<String> publicUrl) {

    OneTimeLinkMailer mailLinks =
        new OneTimeLinkMailer(clock, identity.limits(), messageSender, publicUrl);
    Sessions sessions = new Sessions(clock, database, invalidationLog, identity);
    return new AccountServices(
        new CompanyCreation(clock, database, identity.passwords()),
        new ApiCredentials(edits),
        sessions,
        new OneTimeLinkActions(
            clock,
            database,
            invalidationLog,
            identity,
            mailLinks,
            sessions,
            businessesMayRegister ? new SoloBusinessSetup(new CatalogServices(edits)) : null),
        new AccountSelfService(database, invalidationLog, identity),
        new Staff(clock, edits, identity.limits(), mailLinks));
  }
}
