package io.chairtime.customers;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The SQL that finds customers by whatever was typed.
 *
 * <p>An inverted index gives the ids of those who may match, and each is then checked. Such an
 * index cannot stop at the end of a page, so a company's customers are split by id into tiers that
 * grow fourfold, and each tier has terms of its own. A common word fills the page from the first,
 * small tiers, and a rare one costs a look-up in each. Each shop has terms of its own too, so a
 * manager's search reads nothing of other shops.
 *
 * <p>A booking does not wait for the index. Triggers put its customer in a queue, which every
 * search reads directly, and which {@link CustomerIndexer} then empties.
 */
final class CustomerTextSearchRows {
  private static final int CUSTOMERS_AT_A_TIME = 500;

  private static final String TEXT_MATCHES =
      """
      and exists (select from search_text(name, email, phone, phone_key) searched, asked
                  where searched like all (patterns))
      """;

  /**
   * $8 and $9 have the words and the part of each {@link SearchReading}. Carets stand before an
   * email, so a part that is padded with them matches only its beginning.
   */
  private static final String SEARCH =
      """
      with asked as materialized (
        select words, part, array(select '%% ' || word || '%%' from unnest(words) word)
          || concat('%%', chr(1), '%%', regexp_replace(part, '[%%_\\\\]', '\\\\\\&', 'g'), '%%') as patterns
        from (select search_split(translate(search_fold(words), chr(39) || '`', '')) as words, search_fold(part) as folded
              from unnest($8::text[], $9::text[]) as typed (words, part) offset 0) t,
          lateral (select case when length(folded) between 1 and 3 then lpad(folded, 4, '^') else folded end) p (part)
        where cardinality(words) > 0 or part <> '')
      (select c.* from generate_series(1, (select cardinality(starts) from customer_search_tiers where company_id = $1)) tier
       cross join lateral (
         select c.* from (
           select distinct customer_id as id
           from unnest(coalesce($2::bigint[], '{0}')) as s (shop), asked, lateral (
             select customer_id, shop_id from customer_search
             where terms @> search_query_terms(search_seed($1, shop, tier), words, part) offset 0) entries
           where shop_id = shop and customer_id > $3::bigint order by 1) k
         cross join lateral (%1$s offset 0) c limit $7) c
       limit $7)
      union
      (select c.* from (
         select distinct customer_id as id from customer_search_queue
         where company_id = $1 and customer_id > $3 and ($2 is null or shop_id = 0 or shop_id = any($2)) order by 1) k
       cross join lateral (%1$s offset 0) c limit $7)
      order by id limit $7
      """;

  private static final String FOR_OWNER =
      SEARCH.formatted(
          CustomerSearchRows.forOwner(CustomerSearchRows.RECORD_MATCHES + TEXT_MATCHES));

  private static final String FOR_MANAGER =
      SEARCH.formatted(
          ManagerVisibleCustomerRows.matching(
              CustomerSearchRows.RECORD_MATCHES + TEXT_MATCHES,
              CustomerSearchRows.BOOKING_MATCHES + TEXT_MATCHES));

  private CustomerTextSearchRows() {}

  /** It takes the arguments of {@link CustomerSearchRows}, and then {@link #arguments}. */
  static String statement(boolean forManager) {
    return forManager ? FOR_MANAGER : FOR_OWNER;
  }

  static List<Object> arguments(String text, @Nullable String country) {
    List<SearchReading> readings = SearchReading.of(text, country);
    return List.of(
        readings.stream().map(SearchReading::words).toArray(String[]::new),
        readings.stream().map(SearchReading::part).toArray(String[]::new));
  }

  /** Indexes some of a company's queued customers, and says whether there may be more. */
  static Future<Boolean> indexSome(Sql sql, long companyId) {
    return sql.one(
        "select index_customers($1, $2)", row -> row.getBoolean(0), companyId, CUSTOMERS_AT_A_TIME);
  }
}
