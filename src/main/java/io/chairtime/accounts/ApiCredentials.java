package io.chairtime.accounts;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.CredentialRows;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.catalog.Shop;
import io.chairtime.partners.PartnerRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Creates, changes, rotates and revokes the credentials with which programs use a company's API.
 */
public final class ApiCredentials {
  private static final int MAX_CREDENTIALS = 5000;

  /**
   * A credential with its new secret.
   *
   * @param secret null in the answer to a retry, because a secret is shown only once
   */
  public record Issued(Credential credential, @Nullable String secret) {
    @Override
    public String toString() {
      return credential.id();
    }
  }

  private final CompanyEditTransactions edits;

  public ApiCredentials(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Future<Credential> get(Caller caller, String id) {
    return edits.read(sql -> CredentialRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Credential>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> CredentialRows.list(sql, caller.companyId(), page));
  }

  /** The oldest public key that can book in a shop. */
  public Future<Credential> forPageOf(Shop shop) {
    return edits
        .read(sql -> CredentialRows.publicKeys(sql, shop.companyId()))
        .map(
            keys ->
                keys.stream()
                    .filter(
                        key ->
                            key.terms().scopes().equals(CredentialScope.ALL)
                                && Objects.requireNonNullElse(key.terms().shopId(), shop.id())
                                    == shop.id())
                    .findFirst()
                    .orElseThrow(() -> Problem.notFound("shop")));
  }

  public Future<Issued> create(Caller caller, Credential.Kind kind, Credential.Terms terms) {
    terms.scopes().forEach(caller::require);
    return edits.showingOnce(
        caller,
        Credential.class,
        secretFor(kind),
        (edit, secret) ->
            CredentialRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      CompanyEditTransactions.requireRoom(
                          count, MAX_CREDENTIALS, "credentials in a company");
                      return requireOwn(edit, terms);
                    })
                .compose(known -> insert(edit.sql, edit.companyId, kind, terms, secret, edit.now)),
        Issued::new);
  }

  /** The new terms also apply to tokens that were already issued. */
  public Future<Credential> update(
      Caller caller, String id, UnaryOperator<Credential.Terms> change) {
    return edits.apply(
        caller,
        Credential.class,
        edit ->
            changing(edit, id)
                .map(current -> current.under(change.apply(current.terms())))
                .compose(
                    changed -> {
                      changed.terms().scopes().forEach(caller::require);
                      return CredentialRows.updateTerms(edit.sql, changed).map(changed);
                    }));
  }

  /**
   * Gives a credential a new secret. The previous secret keeps working for the overlap, and any
   * older one stops at once.
   */
  public Future<Issued> rotate(Caller caller, String id, int overlapSeconds) {
    return get(caller, id)
        .compose(
            known ->
                edits.showingOnce(
                    caller,
                    Credential.class,
                    secretFor(known.kind()),
                    (edit, secret) ->
                        changing(edit, id)
                            .compose(
                                current -> {
                                  current.terms().scopes().forEach(caller::require);
                                  return save(
                                      edit.sql,
                                      current.rotated(secret, overlapSeconds, edit.now),
                                      secret);
                                }),
                    Issued::new));
  }

  public Future<Boolean> revoke(Caller caller, String id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> changing(edit, id).compose(found -> CredentialRows.delete(edit.sql, id)).map(true));
  }

  static Future<Issued> issue(
      Sql sql, long companyId, Credential.Kind kind, Credential.Terms terms, Instant now) {
    String secret = secretFor(kind);
    return insert(sql, companyId, kind, terms, secret, now)
        .map(credential -> new Issued(credential, secret));
  }

  private static Future<Credential> insert(
      Sql sql,
      long companyId,
      Credential.Kind kind,
      Credential.Terms terms,
      String secret,
      Instant now) {
    String id =
        Secrets.generateName(
            switch (kind) {
              case OAUTH_CLIENT -> "client";
              case SECRET_KEY -> "key";
              case PUBLIC_KEY -> "public";
              case WOO -> "ck";
            });
    String shown = kind == Credential.Kind.PUBLIC_KEY ? secret : null;
    return save(sql, new Credential(id, companyId, kind, terms, shown, 1, null, now), secret);
  }

  private static Future<Credential> changing(CompanyEditTransactions.Edit edit, String id) {
    edit.withdrawsAccess();
    return CredentialRows.find(edit.sql, edit.companyId, id);
  }

  private static Future<?> requireOwn(CompanyEditTransactions.Edit edit, Credential.Terms terms) {
    Long shopId = terms.shopId();
    Long partnerId = terms.partnerId();
    return Future.all(
        shopId == null ? succeededFuture() : ShopRows.find(edit.sql, edit.companyId, shopId),
        partnerId == null
            ? succeededFuture()
            : PartnerRows.find(edit.sql, edit.companyId, partnerId));
  }

  private static Future<Credential> save(Sql sql, Credential credential, String secret) {
    return CredentialRows.save(
            sql,
            credential,
            Secrets.hash(secret),
            credential.kind() == Credential.Kind.WOO ? secret : null)
        .map(credential);
  }

  private static String secretFor(Credential.Kind kind) {
    return Secrets.generate(
        switch (kind) {
          case OAUTH_CLIENT, WOO -> "cs";
          case SECRET_KEY -> "sk";
          case PUBLIC_KEY -> "pk";
        });
  }
}
