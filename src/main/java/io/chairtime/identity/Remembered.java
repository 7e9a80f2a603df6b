package io.chairtime.identity;

import static io.vertx.core.Future.succeededFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.chairtime.store.Database;
import io.chairtime.store.Sql;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Rows that access depends on, kept in memory so that a request needs no database read. Bounded,
 * and it keeps only what was found, so guesses cannot push real entries out. Thread-safe.
 */
final class Remembered<V> {
  private static final int MAX_ENTRIES = 100_000;

  private final Database database;
  private final BiFunction<Sql, String, Future<Optional<V>>> reader;
  private volatile Cache<String, V> entries = newCache();

  Remembered(Database database, BiFunction<Sql, String, Future<Optional<V>>> reader) {
    this.database = database;
    this.reader = reader;
  }

  Future<Optional<V>> get(String key) {
    // Held in a local, so that a read which began before forget() cannot outlive it.
    Cache<String, V> cache = entries;
    V known = cache.getIfPresent(key);
    if (known != null) return succeededFuture(Optional.of(known));
    if (key.length() > 200 || key.indexOf(0) >= 0) return succeededFuture(Optional.empty());
    return database
        .read(sql -> reader.apply(sql, key))
        .onSuccess(found -> found.ifPresent(value -> cache.put(key, value)));
  }

  /** Drops the entries that match. */
  synchronized void forget(Predicate<V> stale) {
    Cache<String, V> kept = newCache();
    entries
        .asMap()
        .forEach(
            (key, value) -> {
              if (!stale.test(value)) kept.put(key, value);
            });
    entries = kept;
  }

  private static <V> Cache<String, V> newCache() {
    return Caffeine.newBuilder().maximumSize(MAX_ENTRIES).executor(Runnable::run).build();
  }
}
