package io.chairtime.identity;

import io.chairtime.identity.CredentialRows.Stored;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.Session;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * The credentials, sessions and shops that an {@link Authenticator} looks up. Each is dropped when
 * an invalidation says that it may have changed. Thread-safe.
 */
public final class AccessCaches {
  final AccessCache<Stored> credentialsById;
  final AccessCache<Stored> credentialsBySecretHash;
  final AccessCache<Session> sessionsById;
  final AccessCache<Session> sessionsByCookie;
  final AccessCache<Shop> shopsByKey;
  final AccessCache<Shop> shopsBySlug;

  public AccessCaches(Database database, InvalidationLog invalidationLog) {
    credentialsById = new AccessCache<>(database, CredentialRows::byId);
    credentialsBySecretHash = new AccessCache<>(database, CredentialRows::bySecretHash);
    sessionsById = new AccessCache<>(database, SessionRows::byId);
    sessionsByCookie = new AccessCache<>(database, SessionRows::bySecretHash);
    shopsByKey = new AccessCache<>(database, ShopRows::byKey);
    shopsBySlug = new AccessCache<>(database, ShopRows::bySlug);
    invalidationLog.subscribe(this::invalidate);
  }

  /** Adds a credential that is not stored. It is only for the caches of a node's warm-up. */
  public void addUnstored(Credential credential, String secret) {
    credentialsById.put(
        credential.id(), new Stored(credential, Secrets.hash(secret), null, List.of()));
  }

  private void invalidate(Invalidation invalidation) {
    if (invalidation instanceof Invalidation.AccessWithdrawn from) {
      forgetCompanies(id -> id == from.companyId());
      forgetSessions(session -> Objects.equals(session.companyId(), from.companyId()));
    } else if (invalidation instanceof Invalidation.AccountChanged changed) {
      forgetSessions(session -> session.account().id() == changed.accountId());
    } else if (invalidation instanceof Invalidation.Missed) {
      forgetCompanies(id -> true);
      forgetSessions(session -> true);
    }
  }

  private void forgetCompanies(LongPredicate companies) {
    credentialsById.forget(stored -> companies.test(stored.credential().companyId()));
    credentialsBySecretHash.forget(stored -> companies.test(stored.credential().companyId()));
    shopsByKey.forget(shop -> companies.test(shop.companyId()));
    shopsBySlug.forget(shop -> companies.test(shop.companyId()));
  }

  private void forgetSessions(Predicate<Session> stale) {
    sessionsById.forget(stale);
    sessionsByCookie.forget(stale);
  }
}
