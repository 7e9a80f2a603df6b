package io.chairtime.accounts;

import static java.util.Objects.requireNonNull;

import io.chairtime.catalog.Companies;
import io.chairtime.identity.AccountRows;
import io.chairtime.identity.PasswordHasher;
import io.chairtime.identity.Secrets;
import io.chairtime.identity.StaffRows;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.function.Function;

/** Creates a company with its owner and its first credentials. */
public final class CompanyCreation {
  /** A new company's credentials, which are shown once. Only hashes of the secrets are stored. */
  public record Credentials(
      String companyId,
      String clientId,
      String clientSecret,
      String secretKey,
      String apiKey,
      String publicClientId,
      String ownerEmail,
      String ownerPassword) {
    @Override
    public String toString() {
      return "Credentials of company " + companyId;
    }
  }

  private final InstantSource clock;
  private final Database database;
  private final PasswordHasher passwords;

  public CompanyCreation(InstantSource clock, Database database, PasswordHasher passwords) {
    this.clock = clock;
    this.database = database;
    this.passwords = passwords;
  }

  /** Throws if {@link #create} would refuse these as invalid. It needs no database. */
  public static void check(String name, String ownerEmail) {
    Require.name("name", name);
    Contact.requireEmail("ownerEmail", ownerEmail);
  }

  public Future<Credentials> create(String name, String ownerEmail) {
    check(name, ownerEmail);
    String password = Secrets.generateName("pw");
    return passwords.hash(password).compose(hash -> create(name, ownerEmail, password, hash));
  }

  /** For an owner's password that has already been hashed, which is the slow part. */
  public Future<Credentials> create(String name, String ownerEmail, String password, String hash) {
    return database.transaction(
        sql ->
            withOwner(sql, name, ownerEmail, hash)
                .compose(companyId -> issue(sql, companyId, ownerEmail, password)));
  }

  /** Adds a member of staff who has no account, without an invitation. Returns their password. */
  public Future<String> addStaff(long companyId, String email, StaffPosition position) {
    String password = Secrets.generateName("pw");
    return passwords
        .hash(password)
        .compose(
            hash ->
                database.transaction(
                    sql ->
                        AccountRows.insert(sql, email, null, hash, false)
                            .compose(
                                added ->
                                    StaffRows.save(
                                        sql,
                                        companyId,
                                        added.orElseThrow().account().id(),
                                        position))))
        .map(password);
  }

  private static Future<Long> withOwner(Sql sql, String name, String email, String passwordHash) {
    return AccountRows.insert(sql, email, null, passwordHash, false)
        .map(
            added ->
                added
                    .orElseThrow(
                        () ->
                            new Problem(
                                Problem.Code.ALREADY_EXISTS,
                                "ownerEmail",
                                "already has an account."))
                    .account())
        .compose(
            owner ->
                CompanyRows.insert(sql, name)
                    .compose(company -> Companies.siteOf(sql, company).map(company.id()))
                    .compose(
                        id -> StaffRows.save(sql, id, owner.id(), StaffPosition.OWNER).map(id)));
  }

  private Future<Credentials> issue(Sql sql, long companyId, String ownerEmail, String password) {
    Function<Credential.Kind, Future<ApiCredentials.Issued>> issue =
        kind -> ApiCredentials.issue(sql, companyId, kind, Credential.Terms.FULL, clock.instant());
    Future<ApiCredentials.Issued> client = issue.apply(Credential.Kind.OAUTH_CLIENT);
    Future<ApiCredentials.Issued> secretKey = issue.apply(Credential.Kind.SECRET_KEY);
    Future<ApiCredentials.Issued> publicKey = issue.apply(Credential.Kind.PUBLIC_KEY);
    return Future.all(client, secretKey, publicKey)
        .map(
            all ->
                new Credentials(
                    Long.toString(companyId),
                    client.result().credential().id(),
                    requireNonNull(client.result().secret()),
                    requireNonNull(secretKey.result().secret()),
                    requireNonNull(publicKey.result().secret()),
                    publicKey.result().credential().id(),
                    ownerEmail,
                    password));
  }
}
