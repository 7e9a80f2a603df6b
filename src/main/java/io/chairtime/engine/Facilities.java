package io.chairtime.engine;

import io.chairtime.store.Database;
import io.chairtime.store.GroupCommit;
import io.chairtime.store.Leases;
import io.chairtime.store.Noticeboard;
import io.chairtime.store.Presence;
import io.chairtime.store.WriteBehind;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** What all the shards of a node share. */
record Facilities(
    InstantSource clock,
    Database database,
    Presence presence,
    Leases leases,
    Noticeboard notices,
    WriteBehind writeBehind,
    GroupCommit groupCommit,
    DayStorage days,
    SeenKeys seenKeys,
    HoldQuota holds,
    Duration idleShopTime,
    int idsAhead) {

  /** To the millisecond, which is what is stored. */
  Instant now() {
    return Instant.ofEpochMilli(clock.millis());
  }
}
