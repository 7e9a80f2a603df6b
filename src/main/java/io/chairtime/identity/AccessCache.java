package io.chairtime.identity;

import static io.vertx.core.Future.succeededFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Caches the rows that authentication depends on, so that a request needs no database read. Its
 * size is limited, and it keeps only rows that were found, so wrong guesses cannot evict real
 * entries. Thread-safe.
 */
final class AccessCache<V> {
  private static final int MAX_ENTRIES = 100_000;

  private final Database database;
  private final BiFunction<Sql, String, Future<Optional<V>>> reader;
  private final Cache<String, V> entries =
      Caffeine.newBuilder().maximumSize(MAX_ENTRIES).executor(Runnable::run).build();
  private final AtomicLong dropCount = new AtomicLong();

  AccessCache(Database database, BiFunction<Sql, String, Future<Optional<V>>> reader) {
    this.database = database;
    this.reader = reader;
  }

  /**
   * Returns the cached row, or reads it from Postgres.
   *
   * @param beforeReading runs before a database read, and may throw to refuse it
   */
  Future<Optional<V>> get(String key, Runnable beforeReading) {
    V known = entries.getIfPresent(key);
    if (known != null) return succeededFuture(Optional.of(known));
    if (key.length() > 200 || key.indexOf(0) >= 0) return succeededFuture(Optional.empty());
    beforeReading.run();
    long asOf = dropCount.get();
    return database
        .read(sql -> reader.apply(sql, key))
        .onSuccess(found -> found.ifPresent(value -> keep(key, value, asOf)));
  }

  void put(String key, V value) {
    entries.put(key, value);
  }

  /** Drops the entries that match. */
  void forget(Predicate<V> stale) {
    dropCount.incrementAndGet();
    entries.asMap().values().removeIf(stale);
  }

  /**
   * Caches a row, unless entries were dropped while it was being read, because it may then be
   * stale. The check follows the put, so that it cannot miss a concurrent drop.
   */
  private void keep(String key, V value, long asOf) {
    entries.put(key, value);
    if (dropCount.get() != asOf) entries.invalidate(key);
  }
}
