package io.chairtime.customers;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.ShopIndexProgressRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The SQL that fills the index of customers' names and phones, as {@link ShopIndexProgressRows}
 * describes. Once a row is in it, triggers follow the changes to its details.
 */
final class CustomerTermRows {
  private static final Logger log = LoggerFactory.getLogger(CustomerTermRows.class);
  private static final int RECORDS_AT_A_TIME = 5000;

  /** Indexes the details on bookings. The lock keeps out a customer who is being erased. */
  static final ShopIndexProgressRows BOOKINGS =
      new ShopIndexProgressRows(
          "customer_terms",
          """
          insert into customer_terms
          select shop_id, customer_id, hash_array_extended(terms, 0), terms
          from (select distinct company_id, shop_id, customer_id, customer_name, customer_phone from unindexed) a,
            lateral (select from customers where id = customer_id for key share) c,
            search_terms(company_id, customer_name, customer_phone) terms
          order by 1, 2, 3 on conflict do nothing
          """);

  /** An expression for the id up to which the records of company $1 are indexed. */
  static final String LAST_RECORD =
      "coalesce((select last_id from customer_index_progress where company_id = $1), 0)";

  /** Ids are not committed in order, but an hour after one was, all the lower ones have been. */
  private static final String DUE =
      """
      select coalesce(max(id) filter (where created_at < now() - interval '1 hour'), 0)
      from (select id, created_at from customers where company_id = $1 and id > %s order by id limit %d) c
      """
          .formatted(LAST_RECORD, RECORDS_AT_A_TIME);

  private static final String ADVANCE =
      """
      with added as (
        insert into customer_terms
        select 0, id, hash_array_extended(terms, 0), terms
        from (select id, name from customers where company_id = $1 and id > %s and id <= $2
              order by id for share) c, search_terms($1, name, null) terms
        on conflict do nothing)
      insert into customer_index_progress values ($1, $2)
      on conflict (company_id) do update set last_id = excluded.last_id
      """
          .formatted(LAST_RECORD);

  private CustomerTermRows() {}

  /** Indexes some more of the names on a company's records, if there are any. It never fails. */
  static Future<Void> advanceRecords(Sql sql, long companyId) {
    return sql.number(DUE, companyId)
        .compose(last -> last == 0 ? succeededFuture() : sql.run(ADVANCE, companyId, last))
        .onFailure(failure -> log.warn("Could not add to customer_terms: {}", failure.getMessage()))
        .otherwiseEmpty();
  }
}
