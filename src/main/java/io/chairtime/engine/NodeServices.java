package io.chairtime.engine;

import io.chairtime.store.Database;
import io.chairtime.store.GroupCommit;
import io.chairtime.store.InvalidationLog;
import io.chairtime.store.NodeLease;
import io.chairtime.store.ShopLeases;
import io.chairtime.store.WriteBehind;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** What all the shards of a node share. */
record NodeServices(
    InstantSource clock,
    Database database,
    NodeLease nodeLease,
    ShopLeases leases,
    InvalidationLog invalidationLog,
    WriteBehind writeBehind,
    GroupCommit groupCommit,
    DayStorage days,
    IdempotencyKeyFilter seenKeys,
    HoldQuota holds,
    Duration idleShopTime,
    int idsAhead) {

  /** To the millisecond, which is what is stored. */
  Instant now() {
    return Instant.ofEpochMilli(clock.millis());
  }
}
