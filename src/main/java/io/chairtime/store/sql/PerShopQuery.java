package io.chairtime.store.sql;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Runs a query that is written for one shop for many shops, in a single statement. The query calls
 * its shop {@code wanted_shop}.
 */
public record PerShopQuery(Sql sql, List<Long> shopIds) {
  /** Gives each shop's rows in the query's order. The arguments are numbered from $1. */
  public <T> Future<ListMultimap<Long, T>> list(
      String query, Function<Row, T> reader, Object... arguments) {
    // "offset 0" keeps Postgres from merging the subquery into a join that reads every shop.
    String statement =
        "select found.*, wanted_shop from unnest($%d::bigint[]) as wanted_shop, lateral (%s offset 0) found"
            .formatted(arguments.length + 1, query);
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = shopIds.toArray(Long[]::new);
    return sql.rows(statement, all)
        .map(
            rows -> {
              ListMultimap<Long, T> byShop = ArrayListMultimap.create();
              for (Row row : rows) byShop.put(row.getLong(row.size() - 1), reader.apply(row));
              return byShop;
            });
  }
}
