package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.Problem;
import io.chairtime.model.Shop;
import io.chairtime.store.CredentialRows;
import io.chairtime.store.CredentialRows.Credential;
import io.chairtime.store.CredentialRows.Kind;
import io.chairtime.store.Database;
import io.chairtime.store.Notice;
import io.chairtime.store.Noticeboard;
import io.chairtime.store.ShopRows;
import io.vertx.core.Future;
import java.security.MessageDigest;
import java.util.Set;
import java.util.function.LongPredicate;

/** Checks credentials. One that has been seen before takes no database read. Thread-safe. */
public final class Access {
  private static final Set<Scope> EVERYTHING = Set.of(Scope.values());

  private final Tokens tokens;
  private final Remembered<Credential> byId;
  private final Remembered<Credential> bySecretHash;
  private final Remembered<Shop> shopsByKey;

  public Access(Database database, Noticeboard noticeboard, Tokens tokens) {
    this.tokens = tokens;
    this.byId = new Remembered<>(database, CredentialRows::byId);
    this.bySecretHash = new Remembered<>(database, CredentialRows::bySecretHash);
    this.shopsByKey = new Remembered<>(database, ShopRows::byKey);
    noticeboard.subscribe(this::heed);
  }

  /** The client credentials grant. */
  public Future<String> issueToken(String clientId, String clientSecret, Set<Scope> scopes) {
    byte[] offered = Secrets.hash(clientSecret).getBytes(UTF_8);
    return byId.get(clientId)
        .map(
            found ->
                found
                    .filter(client -> client.kind() == Kind.OAUTH_CLIENT)
                    .filter(
                        client ->
                            MessageDigest.isEqual(offered, client.secretHash().getBytes(UTF_8)))
                    .orElseThrow(() -> refused("The client id or secret is wrong.")))
        .compose(client -> tokens.issue(new Caller(client.id(), client.companyId(), scopes)));
  }

  public Future<Caller> withToken(String token) {
    return tokens
        .verify(token)
        .compose(
            caller ->
                byId.get(caller.id())
                    .map(
                        client -> {
                          if (client.isEmpty())
                            throw refused("The token's client has been revoked.");
                          return caller;
                        }));
  }

  /** A company's secret key, for the one shop whose key comes with it. */
  public Future<Caller> withSecretKey(String secretKey, String shopKey) {
    return bySecretHash
        .get(Secrets.hash(secretKey))
        .map(
            found ->
                found
                    .filter(key -> key.kind() == Kind.SECRET_KEY)
                    .orElseThrow(() -> refused("The key is wrong.")))
        .compose(
            key ->
                shopsByKey
                    .get(shopKey)
                    .map(
                        found ->
                            found
                                .filter(shop -> shop.companyId() == key.companyId())
                                .orElseThrow(() -> refused("The key is wrong.")))
                    .map(
                        shop ->
                            new Caller(key.id(), key.companyId(), EVERYTHING)
                                .confinedTo(shop.id())));
  }

  private void heed(Notice notice) {
    if (notice instanceof Notice.AccessWithdrawn from) forget(id -> id == from.companyId());
    else if (notice instanceof Notice.Missed) forget(id -> true);
  }

  private void forget(LongPredicate companies) {
    byId.forget(credential -> companies.test(credential.companyId()));
    bySecretHash.forget(credential -> companies.test(credential.companyId()));
    shopsByKey.forget(shop -> companies.test(shop.companyId()));
  }

  private static Problem refused(String detail) {
    return new Problem(Problem.Code.UNAUTHENTICATED, detail);
  }
}
