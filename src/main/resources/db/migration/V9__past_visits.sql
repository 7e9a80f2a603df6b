-- This runs outside a transaction (see the .conf file), so that the index is built while other nodes
-- write.

-- The bookings that were made a day or more after their start. An ordinary booking never enters it.
drop index concurrently if exists appointments_backdated;
create index concurrently appointments_backdated on appointments (shop_id, created_at)
  where created_at - starts_at >= interval '24 hours';
