package io.chairtime.customers;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;

/**
 * The SQL that merges one customer's record into another. The company's bookings must be paused.
 */
final class CustomerMergeRows {
  /** The survivor ($1) answers to every email and phone of the other ($2). */
  private static final String KEEP_KEYS =
      """
      insert into customer_keys
      select distinct on (key) key, company_id, $1::bigint, typed, everywhere
      from (select key, company_id, typed, everywhere from customer_keys where customer_id = $2
            union all
            select key, company_id, typed, true
            from customers, lateral (values (email_key, email), (phone_key, phone)) k (key, typed)
            where id = $2 and key is not null) theirs
      order by key, everywhere desc
      on conflict (key, company_id, customer_id)
      do update set everywhere = customer_keys.everywhere or excluded.everywhere
      """;

  /**
   * Moves a key onto the record if it is that of the record's own email or phone, and no one else
   * holds it. Release 1 looks only there.
   */
  private static final String HOLD_OWN_KEY =
      """
      with freed as (
        delete from customer_keys k using customers c
        where c.id = $1 and k.customer_id = c.id and k.typed = c.%1$s and c.%1$s_key is null and everywhere
          and not exists (select from customers where company_id = c.company_id and %1$s_key = k.key)
        returning key)
      update customers set %1$s_key = key from freed where id = $1
      """;

  private CustomerMergeRows() {}

  static Future<Void> merge(Sql sql, CustomerRecord merged, long fromId) {
    long id = merged.id();
    return Sql.all(
        CustomerRecordRows.update(sql, merged),
        sql.run(KEEP_KEYS, id, fromId),
        sql.run(
            "insert into customer_shops select $1, shop_id from customer_shops where customer_id ="
                + " $2 on conflict do nothing",
            id,
            fromId),
        sql.run(
            "update appointments set customer_id = $1 where customer_id = any(customer_ids($2))",
            id,
            fromId),
        sql.run("update customer_merges set customer_id = $1 where customer_id = $2", id, fromId),
        sql.run("insert into customer_merges (customer_id, merged_id) values ($1, $2)", id, fromId),
        sql.run("delete from customers where id = $1", fromId),
        sql.run(HOLD_OWN_KEY.formatted("email"), id),
        sql.run(HOLD_OWN_KEY.formatted("phone"), id),
        sql.run(
            "insert into customer_search_queue select company_id, id, 0 from customers where id ="
                + " $1",
            id));
  }
}
