package io.chairtime.store.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.site.CompanySite;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.Optional;

/** The SQL for the slug and the brand of a company. */
public final class CompanySiteRows {
  private CompanySiteRows() {}

  public static Future<Optional<CompanySite>> find(Sql sql, long companyId) {
    return sql.first(
        """
        select slug, brand_color, (select name from images where company_id = $1 and stylist_id is null)
        from company_sites where company_id = $1
        """,
        row -> new CompanySite(row.getString(0), row.getString(1), row.getString(2)),
        companyId);
  }

  public static Future<Long> companyAt(Sql sql, String slug) {
    return sql.find(
        "company",
        "select company_id from company_sites where slug = $1",
        row -> row.getLong(0),
        slug);
  }

  /** Adds nothing if the slug is taken, or the company has one. */
  public static Future<Void> insert(Sql sql, long companyId, String slug) {
    return sql.run(
        "insert into company_sites (company_id, slug) values ($1, $2) on conflict do nothing",
        companyId,
        slug);
  }

  public static Future<Void> update(Sql sql, long companyId, CompanySite site) {
    return sql.run(
            "update company_sites set slug = $2, brand_color = $3 where company_id = $1",
            companyId,
            site.slug(),
            site.brandColor())
        .recover(
            failure ->
                Future.failedFuture(
                    Sql.violates(failure, "company_sites_slug")
                        ? new Problem(
                            Problem.Code.ALREADY_EXISTS, "slug", "belongs to another company.")
                        : failure));
  }
}
