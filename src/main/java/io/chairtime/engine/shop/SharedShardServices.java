package io.chairtime.engine.shop;

import io.chairtime.engine.day.SharedDayStorage;
import io.chairtime.store.commit.GroupCommit;
import io.chairtime.store.journal.WriteBehind;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.node.NodeLease;
import io.chairtime.store.node.ShopLeases;
import io.chairtime.store.sql.Database;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** The services and limits that all the shards of a node share. */
public record SharedShardServices(
    InstantSource clock,
    Database database,
    NodeLease nodeLease,
    ShopLeases leases,
    ShopSource source,
    InvalidationLog invalidationLog,
    WriteBehind writeBehind,
    GroupCommit groupCommit,
    SharedDayStorage days,
    IdempotencyKeyFilter seenKeys,
    HoldQuota holds,
    Duration idleShopTime,
    int idsAhead) {

  /** Returns the current time in whole milliseconds, which is the precision that is stored. */
  public Instant now() {
    return Instant.ofEpochMilli(clock.millis());
  }
}
