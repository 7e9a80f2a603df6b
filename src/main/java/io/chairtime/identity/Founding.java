package io.chairtime.identity;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import io.chairtime.store.CompanyRows;
import io.chairtime.store.CredentialRows;
import io.chairtime.store.CredentialRows.Credential;
import io.chairtime.store.CredentialRows.Kind;
import io.chairtime.store.Database;
import io.chairtime.store.Sql;
import io.vertx.core.Future;
import io.vertx.core.Vertx;

/** Creates a company with its owner and its first credentials. */
public final class Founding {
  /** Shown once. Only hashes of the secrets are kept. */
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

  private final Vertx vertx;
  private final Database database;

  public Founding(Vertx vertx, Database database) {
    this.vertx = vertx;
    this.database = database;
  }

  /** Throws if {@link #create} would refuse these on sight. */
  public static void check(String name, String ownerEmail) {
    Require.name("name", name);
    Contact.requireEmail("ownerEmail", ownerEmail);
  }

  public Future<Credentials> create(String name, String ownerEmail) {
    check(name, ownerEmail);
    String password = Secrets.generateName("pw");
    return vertx
        .executeBlocking(() -> Secrets.hashPassword(password), false)
        .compose(
            passwordHash ->
                database.transaction(
                    sql ->
                        CompanyRows.insert(sql, name)
                            .compose(
                                company ->
                                    CompanyRows.addOwner(
                                            sql, company.id(), ownerEmail, passwordHash)
                                        .compose(
                                            added ->
                                                issue(sql, company.id(), ownerEmail, password)))));
  }

  private static Future<Credentials> issue(
      Sql sql, long companyId, String ownerEmail, String password) {
    Credentials issued =
        new Credentials(
            Long.toString(companyId),
            Secrets.generateName("client"),
            Secrets.generate("cs"),
            Secrets.generate("sk"),
            Secrets.generate("pk"),
            Secrets.generateName("public"),
            ownerEmail,
            password);
    return Future.all(
            CredentialRows.insert(
                sql,
                new Credential(
                    issued.clientId,
                    companyId,
                    Kind.OAUTH_CLIENT,
                    Secrets.hash(issued.clientSecret))),
            CredentialRows.insert(
                sql,
                new Credential(
                    Secrets.generateName("key"),
                    companyId,
                    Kind.SECRET_KEY,
                    Secrets.hash(issued.secretKey))),
            CredentialRows.insert(
                sql,
                new Credential(
                    issued.publicClientId,
                    companyId,
                    Kind.PUBLIC_KEY,
                    Secrets.hash(issued.apiKey))))
        .map(issued);
  }
}
