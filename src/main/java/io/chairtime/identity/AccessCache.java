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
 * Rows that access depends on, kept in memory so that a request needs no database read. Bounded,
 * and it keeps only what was found, so guesses cannot push real entries out. Thread-safe.
 */
final class AccessCache<V> {
  private static final int MAX_ENTRIES = 100_000;

  private final Database database;
  private final BiFunction<Sql, String, Future<Optional<V>>> reader;
  private final Cache<String, V> entries =
      Caffeine.newBuilder().maximumSize(MAX_ENTRIES).executor(Runnable::run).build();
  private final AtomicLong forgettings = new AtomicLong();

  AccessCache(Database database, BiFunction<Sql, String, Future<Optional<V>>> reader) {
    this.database = database;
    this.reader = reader;
  }

  /**
   * @param beforeReading may throw, to refuse a key that is not in memory
   */
  Future<Optional<V>> get(String key, Runnable beforeReading) {
    V known = entries.getIfPresent(key);
    if (known != null) return succeededFuture(Optional.of(known));
    if (key.length() > 200 || key.indexOf(0) >= 0) return succeededFuture(Optional.empty());
    beforeReading.run();
    long asOf = forgettings.get();
    return database
        .read(sql -> reader.apply(sql, key))
        .onSuccess(found -> found.ifPresent(value -> keep(key, value, asOf)));
  }

  /** Drops the entries that match. */
  void forget(Predicate<V> stale) {
    forgettings.incrementAndGet();
    entries.asMap().values().removeIf(stale);
  }

  /** Checked after the put, so that a read which began before a change cannot outlive it. */
  private void keep(String key, V value, long asOf) {
    entries.put(key, value);
    if (forgettings.get() != asOf) entries.invalidate(key);
  }
}
