package io.chairtime.site;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.Companies;
import io.chairtime.identity.CredentialRows;
import io.chairtime.model.Page;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.CompanySite;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.CompanySiteRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what a company's public pages start from. */
public final class CompanyHomes {
  /**
   * A company as visitors see it.
   *
   * @param key its oldest public key that may book in every shop. Null if it has no such key, or no
   *     shop that takes bookings online, and so has no home page
   */
  public record Home(String name, CompanySite site, @Nullable Credential key) {}

  private final Database database;

  CompanyHomes(Database database) {
    this.database = database;
  }

  public Future<Long> companyAt(String slug) {
    return database.read(sql -> CompanySiteRows.companyAt(sql, slug));
  }

  public Future<Home> of(long companyId) {
    return database.read(sql -> read(sql, companyId));
  }

  /** The slug of the installation's company, if there is just one and it has a home page. */
  public Future<Optional<String>> onlySlug() {
    return database.read(
        sql ->
            CompanyRows.firstTwoIds(sql)
                .compose(
                    ids ->
                        ids.size() != 1
                            ? succeededFuture(Optional.<String>empty())
                            : read(sql, ids.get(0))
                                .map(
                                    home ->
                                        Optional.ofNullable(
                                            home.key == null ? null : home.site.slug()))));
  }

  private static Future<Home> read(Sql sql, long companyId) {
    Future<Company> company = CompanyRows.find(sql, companyId);
    Future<List<Credential>> keys = CredentialRows.publicKeys(sql, companyId);
    Future<Page<Shop>> online =
        ShopRows.list(sql, companyId, null, true, new Page.Request(1, null));
    return Sql.all(company, keys, online)
        .compose(read -> Companies.siteOf(sql, company.result()))
        .map(
            site ->
                new Home(
                    company.result().name(),
                    site,
                    online.result().items().isEmpty() ? null : keyForEveryShop(keys.result())));
  }

  private static @Nullable Credential keyForEveryShop(List<Credential> keys) {
    return keys.stream()
        .filter(
            key -> key.terms().scopes().equals(CredentialScope.ALL) && key.terms().shopId() == null)
        .findFirst()
        .orElse(null);
  }
}
