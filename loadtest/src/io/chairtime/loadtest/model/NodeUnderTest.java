package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.http.RequestRateLimiter;
import io.chairtime.http.TrustedProxies;
import io.chairtime.loadtest.Workspace;
import io.chairtime.node.Node;
import io.chairtime.node.NodeSettings;
import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A node with its own database and clock, on which seeds run one after another. Several run side by
 * side, so that one's wait for a sweep or a back-off does not hold up the others.
 */
final class NodeUnderTest implements AutoCloseable {
  /**
   * A trigger that fails shop loads. Taking the lease is the first write of every load. The count
   * is a sequence, because a rollback does not undo that.
   */
  private static final String LOAD_TRAP =
      """
      create sequence model_loads minvalue -100 start 1;
      create function model_fail_load() returns trigger language plpgsql as $$
      begin
        if nextval('model_loads') <= 0 then raise query_canceled using message = '%s'; end if;
        return new;
      end $$;
      create trigger model_fail_load before update on shard_leases for each row
        when (new.epoch > old.epoch) execute function model_fail_load()
      """
          .formatted(FaultyLink.LOAD_FAILURE);

  final FaultyLink link;
  final Connection database;
  final MemoryLimits limits;
  private final NodeSettings settings;
  private final AtomicLong now = new AtomicLong(LocalDate.of(2027, 3, 1).toEpochDay() * DAY);
  private Node node;
  private boolean loadsFail;

  NodeUnderTest(Vertx relays, DatabaseUrl url, Path directory, MemoryLimits limits)
      throws SQLException {
    this.limits = limits;
    link = new FaultyLink(relays, url);
    settings =
        new NodeSettings(
            "127.0.0.1",
            0,
            "https://book.example.com",
            directory,
            link.url(),
            2,
            limits,
            1800,
            0,
            null,
            null,
            0,
            0,
            new NodeSettings.RequestLimits(
                TrustedProxies.of(List.of()), Map.of(), RequestRateLimiter.UNLIMITED, true),
            ProviderOptions.parse(),
            null);
    node = start(settings, now);
    database = url.dataSource().getConnection();
    Workspace.query(database, LOAD_TRAP);
  }

  Node node() {
    return node;
  }

  long now() {
    return now.get();
  }

  void setClock(long minute) {
    now.set(minute);
  }

  void restart() {
    node.close();
    node = start(settings, now);
  }

  /** Makes the next {@code count} shop loads fail. */
  void failLoads(int count) {
    if (count > 0 || loadsFail)
      Workspace.query(database, "select setval('model_loads', " + -count + ")");
    loadsFail = count > 0;
  }

  /** Keeps what a failed seed left behind from failing the next one. */
  void reset() {
    link.disarm();
    failLoads(0);
    restart();
    var unusedStrikes = link.takeStrikes();
    var unusedRefusals = link.takeConstraintRefusals();
  }

  @Override
  public void close() throws SQLException {
    node.close();
    database.close();
  }

  private static Node start(NodeSettings settings, AtomicLong now) {
    return Node.start(settings, () -> Instant.ofEpochSecond(now.get() * 60));
  }
}
