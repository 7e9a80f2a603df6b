package io.chairtime.customers;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.store.catalog.ShopCountry;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The SQL for the country by which a phone is read when it is not typed for a booking. */
final class PhoneCountryRows {
  private static final String SHOPS =
      """
      select id, time_zone, json_or_null(profile) ->> 'country' as country from shops
      where company_id = $1 and ($2::bigint[] is null and deleted_at is null or id = any($2)) order by id
      """;

  private PhoneCountryRows() {}

  /** That of the shop named, or else the usual one of the caller's shops. */
  static Future<Optional<String>> of(Sql sql, Caller caller, @Nullable Long shopId) {
    if (shopId == null) return usual(sql, caller.companyId(), caller.shopIds());
    return CompanyEditTransactions.shop(sql, caller, shopId)
        .map(shop -> Optional.ofNullable(ShopCountry.of(shop.settings())));
  }

  /** The country of most of the first hundred shops. In a tie, the oldest shop decides. */
  static Future<Optional<String>> usual(
      Sql sql, long companyId, @Nullable Collection<Long> shopIds) {
    return sql.rows(SHOPS + "limit 100", companyId, Sql.array(shopIds))
        .map(
            shops ->
                shops.stream()
                    .map(PhoneCountryRows::country)
                    .filter(Objects::nonNull)
                    .collect(
                        Collectors.groupingBy(
                            Function.identity(), LinkedHashMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey));
  }

  /** Leaves out a shop that is in no country. */
  static Future<Map<Long, String>> ofEach(Sql sql, long companyId, Collection<Long> shopIds) {
    return sql.rows(SHOPS, companyId, Sql.array(shopIds))
        .map(
            shops -> {
              Map<Long, String> countries = new LinkedHashMap<>();
              for (Row shop : shops) {
                String country = country(shop);
                if (country != null) countries.put(shop.getLong("id"), country);
              }
              return countries;
            });
  }

  private static @Nullable String country(Row shop) {
    return ShopCountry.of(shop.getString("country"), ShopRows.zone(shop));
  }
}
