package io.chairtime.loadtest.cluster;

import io.chairtime.loadtest.cluster.History.Lease;
import java.util.List;

/**
 * Records which node had which shop, and when, with a trigger in the run's own database. A response
 * does not say which node decided it, and a trigger works with any jar.
 */
final class LeaseLog {
  private LeaseLog() {}

  static void install(ClusterDatabase postgres) {
    postgres.execute(
        """
        create schema chaos;
        create table chaos.leases (shop_id bigint, node_id uuid, changed_at timestamptz);
        create function chaos.log_lease() returns trigger language plpgsql as $$
        begin
          insert into chaos.leases values (new.shop_id, new.node_id, clock_timestamp());
          return null;
        end $$;
        create trigger log_lease after update of node_id on shard_leases for each row
        when (old.node_id is distinct from new.node_id) execute function chaos.log_lease();
        """);
  }

  /** Times are counted from {@code startMillis} of the machine's clock. */
  static List<Lease> read(ClusterDatabase postgres, long startMillis) {
    return postgres.query(
        """
        select * from (
          select shop_id, node_id, millis, lead(millis) over shop, lead(node_id) over shop is not null
          from (select *, (extract(epoch from changed_at) * 1000)::bigint - %d as millis
                from chaos.leases) changes
          window shop as (partition by shop_id order by changed_at)) leases
        where node_id is not null
        """
            .formatted(startMillis),
        row ->
            new Lease(
                row.getLong(1),
                row.getString(2),
                row.getLong(3),
                row.getObject(4) == null ? Long.MAX_VALUE : row.getLong(4),
                row.getBoolean(5)));
  }
}
