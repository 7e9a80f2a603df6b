package io.chairtime.engine;

import io.chairtime.model.Origin;
import io.chairtime.store.Database;
import io.chairtime.store.GroupCommit;
import io.chairtime.store.Leases;
import io.chairtime.store.RestingDays;
import io.chairtime.store.WriteBehind;
import java.time.Instant;
import java.time.InstantSource;

/** What all the shards of a node share. */
record Facilities(
    InstantSource clock,
    Database database,
    Leases leases,
    WriteBehind writeBehind,
    GroupCommit groupCommit,
    RestingDays restingDays,
    SeenKeys seenKeys,
    Quota residentDays,
    Quota holds,
    int idsAhead,
    Dispatch dispatch) {

  /** The way to another shop's shard. */
  interface Dispatch {
    /** Does nothing for a shop that is not loaded. */
    void tell(long shopId, Origin origin, Command<?> command);
  }

  /** To the millisecond, which is what is stored. */
  Instant now() {
    return Instant.ofEpochMilli(clock.millis());
  }
}
