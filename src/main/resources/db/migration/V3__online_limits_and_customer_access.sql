-- Orders and waitlist entries that were made online, under each key by which they are counted: the
-- visitor's address, email and phone. Whether one still counts is read from its appointments or its
-- waitlist entry, so a cancellation or a move writes nothing here.
create table online_orders (
  -- A digest of the shop with an address's keyed digest, an email or a phone.
  key      bigint not null,
  order_id bigint not null,
  -- When the purge next looks whether it still counts.
  check_at timestamptz not null,
  primary key (key, order_id)
);
create index on online_orders (order_id);
create index on online_orders (check_at);

-- Whether this appointment lets its shop's managers read and edit its customer's record. False when
-- it only matched the contact of someone who was known already. Null for a walk-in, and in rows
-- written by a release without this column.
alter table appointments add column opens_customer boolean;
