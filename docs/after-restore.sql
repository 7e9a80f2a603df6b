-- Run this on a restored database before any node starts. Ids given out since the backup are still
-- in tracking links and in other systems, so it skips ahead, and none is given out a second time.
update shard_leases set next_sequence = next_sequence + 50000000;
select setval('catalog_ids', nextval('catalog_ids') + 50000000);
select setval('shops_id_seq', nextval('shops_id_seq') + 1000);
select setval('companies_id_seq', nextval('companies_id_seq') + 1000);
select setval('accounts_id_seq', nextval('accounts_id_seq') + 1000000);
-- The events before the backup have been acted on. Without them, every stream's reader gets a reset.
delete from events;
update event_counters set last_id = last_id + 1000000000;
update relays r set last_id = c.last_id from event_counters c where c.company_id = r.company_id;
