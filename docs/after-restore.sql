-- Run this on a restored database before any node starts. Ids given out since the backup are still
-- in tracking links and in other systems, so it skips ahead, and none is given out a second time.
update shard_leases set next_sequence = next_sequence + 50000000;
select setval('catalog_ids', nextval('catalog_ids') + 50000000);
select setval('shops_id_seq', nextval('shops_id_seq') + 1000);
select setval('companies_id_seq', nextval('companies_id_seq') + 1000);
select setval('accounts_id_seq', nextval('accounts_id_seq') + 1000000);
