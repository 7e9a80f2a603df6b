-- Companies and access ---------------------------------------------------------------------------

-- Here and below, a text column of JSON holds a record that Postgres has no need to look into.
create table companies (
  id            bigint generated always as identity primary key,
  name          text not null,
  holidays      text not null default '[]',
  custom_fields text not null default '[]',
  plan          text not null default '{}',
  created_at    timestamptz not null default now(),
  deleted_at    timestamptz
);

-- People who sign in. An account belongs to no company; it may be on the staff of several.
create table accounts (
  id            bigint generated always as identity primary key,
  email         text not null,
  email_key     text collate "C" not null constraint accounts_email unique,
  name          text,
  password_hash text not null,
  -- Whether its holder has shown that they read its mail. An operator's word does not count.
  verified      boolean not null,
  created_at    timestamptz not null default now()
);

create table staff (
  account_id bigint not null references accounts on delete cascade,
  company_id bigint not null references companies,
  job        text not null,
  -- The stylist that the job names.
  stylist_id bigint,
  primary key (company_id, account_id)
);
create index on staff (account_id);
create index on staff (stylist_id) where stylist_id is not null;

-- Here and below, a secret is random and long, so a plain SHA-256 protects it.
create table sessions (
  id           text primary key,
  account_id   bigint not null references accounts on delete cascade,
  -- The company that they work for in this session; null for a customer.
  company_id   bigint,
  -- Of the cookie, or of the half of the refresh token that stays the same.
  secret_hash  text not null unique,
  -- Of the half that changes with each use. Null for a cookie.
  refresh_hash text,
  expires_at   timestamptz not null,
  foreign key (company_id, account_id) references staff on delete cascade
);
create index on sessions (account_id);
create index on sessions (expires_at);

-- What a link in a mail lets its reader do, once.
create table tickets (
  id            bigint generated always as identity primary key,
  secret_hash   text not null unique,
  purpose       text not null,
  email         text not null,
  email_key     text not null,
  name          text,
  password_hash text,
  company_id    bigint references companies,
  job           text,
  practice      text,
  asked_from    text,
  expires_at    timestamptz not null
);
create index on tickets (email_key);
create index on tickets (company_id);

-- What programs sign in with.
create table credentials (
  id             text primary key,
  rank           bigint generated always as identity,
  company_id     bigint not null references companies,
  kind           text not null,
  terms          text not null,
  -- The secret itself, only where it is meant for web pages.
  public_secret  text,
  secret_hash    text not null unique,
  generation     int not null,
  -- The secret before the last rotation, and when it stops working.
  previous_hash  text unique,
  previous_until timestamptz,
  -- Both secrets themselves, only where requests are signed with them.
  signing_secrets text[] not null,
  created_at     timestamptz not null
);
create index on credentials (company_id, rank);

-- Requests counted by all nodes, for each rate limit and window of time. Not worth a flush to disk.
create unlogged table rate_counts (
  key        uuid primary key,
  count      bigint not null,
  expires_at timestamptz not null
) with (fillfactor = 50);

-- Keys that the installation makes for itself on first start, shared by all its nodes.
create table installation_keys (
  purpose    text not null,
  generation int not null default 1,
  secret     bytea not null,
  public_key bytea,
  created_at timestamptz not null default now(),
  -- Set once a later generation has replaced it.
  expires_at timestamptz,
  primary key (purpose, generation)
);

-- Catalogue --------------------------------------------------------------------------------------
-- Rows that appointments name are never removed, only marked with deleted_at.

-- One sequence for several tables, so an id sent in the wrong field matches nothing.
create sequence catalog_ids start 1048576;

create table shops (
  -- Twenty bits, because it forms the top of every order and appointment id.
  id                 bigint generated always as identity (maxvalue 1048575) primary key,
  company_id         bigint not null references companies,
  slug               text not null unique,
  shop_key           text not null unique,
  name               text not null,
  time_zone          text not null,
  currency           text not null,
  slot_minutes       int not null,
  hold_seconds       int not null,
  min_notice_minutes int not null,
  max_advance_days   int not null,
  auto_confirm       boolean not null,
  online             text not null,
  profile            text not null,
  tax                text not null,
  policies           text not null,
  holidays           text not null,
  deleted_at         timestamptz
);
create index on shops (company_id, id);

-- Anything whose time is booked: a 'stylist', or a 'resource' such as a room.
create table resources (
  id          bigint primary key default nextval('catalog_ids'),
  company_id  bigint not null references companies,
  kind        text not null,
  seats       int not null default 1 check (seats between 1 and 1024),
  name        text not null,
  slug        text not null unique,
  screen_name text,
  email       text,
  phone       text,
  -- Of the secret in the address of its calendar feed.
  calendar_hash text unique,
  deleted_at  timestamptz
);
create index on resources (company_id, id);

create table services (
  id         bigint primary key default nextval('catalog_ids'),
  company_id bigint not null references companies,
  details    jsonb not null,
  -- How many pools it needs a resource from. A pool whose last member is deleted is still needed.
  pools      int not null,
  deleted_at timestamptz
);
create index on services (company_id, id);

create table service_stylists (
  service_id bigint not null references services,
  stylist_id bigint not null references resources,
  primary key (service_id, stylist_id)
);
create index on service_stylists (stylist_id);

create table service_resources (
  service_id  bigint not null references services,
  resource_id bigint not null references resources,
  pool        int not null,
  primary key (service_id, resource_id)
);
create index on service_resources (resource_id);

-- Another price or length in a shop, with a stylist, or both.
create table service_variations (
  service_id bigint not null references services,
  rank       int not null,
  shop_id    bigint references shops,
  stylist_id bigint references resources,
  variation  jsonb not null,
  primary key (service_id, rank)
);
create index on service_variations (shop_id);
create index on service_variations (stylist_id);

-- A resource's place in a shop, with its weekly hours, breaks and date overrides.
create table postings (
  shop_id     bigint not null references shops,
  resource_id bigint not null references resources,
  schedule    jsonb not null,
  primary key (shop_id, resource_id)
);
create index on postings (resource_id);

create table blocks (
  id          bigint primary key default nextval('catalog_ids'),
  shop_id     bigint not null,
  resource_id bigint not null,
  starts_at   timestamptz not null,
  ends_at     timestamptz not null check (ends_at > starts_at),
  reason      text,
  foreign key (shop_id, resource_id) references postings on delete cascade
);
create index on blocks (shop_id, resource_id, ends_at);

-- Partners ---------------------------------------------------------------------------------------

create table partners (
  id                 bigint primary key default nextval('catalog_ids'),
  company_id         bigint not null references companies,
  name               text not null,
  commission_percent numeric not null,
  deleted_at         timestamptz
);
create index on partners (company_id, id);

-- What a partner has said about its own users. It is never matched against accounts.
create table partner_users (
  id          bigint primary key default nextval('catalog_ids'),
  partner_id  bigint not null references partners,
  external_id text not null,
  name        text not null,
  email       text,
  phone       text,
  email_key   text,
  phone_key   text,
  unique (partner_id, external_id)
);
create index on partner_users (partner_id, id);

create table partner_resources (
  id          bigint primary key default nextval('catalog_ids'),
  partner_id  bigint not null references partners,
  external_id text not null,
  shop_id     bigint not null,
  resource_id bigint not null,
  unique (partner_id, external_id),
  foreign key (shop_id, resource_id) references postings on delete cascade
);
create index on partner_resources (shop_id, resource_id);

create table partner_shops (
  partner_id  bigint not null references partners,
  external_id text not null,
  shop_id     bigint not null references shops,
  primary key (partner_id, external_id)
);

-- Shards -----------------------------------------------------------------------------------------

-- One row for each data directory. Renewing it renews every lease that names it.
create table nodes (
  id         uuid primary key,
  expires_at timestamptz not null,
  -- New at each start, and the node's name in its cluster.
  process    uuid not null,
  started_at timestamptz not null default now(),
  clustered  boolean not null,
  -- The process that leads the cluster as this node sees it. Nodes that differ are split.
  side       uuid
) with (fillfactor = 20);

create table shard_leases (
  shop_id       bigint primary key references shops,
  node_id       uuid references nodes,
  -- Rises each time the lease is taken. A booking commits only under the current epoch.
  epoch         bigint not null default 0,
  -- The epoch since which no other node has held the lease. Older journal entries are void.
  tenure_epoch  bigint not null default 0,
  -- Orders and appointments numbered below this may exist, written or not.
  next_sequence bigint not null default 1 check (next_sequence <= 8589934592)
);

-- Ends the caller's transaction unless a node holds each lease in the epoch given. It is an error,
-- not a result, so that the writes and their commit can be sent without waiting for it.
create function require_leases(shop_ids bigint[], epochs bigint[], node uuid) returns void
language plpgsql as $$
declare
  held int;
begin
  perform from shard_leases
  where shop_id = any(shop_ids) and node_id = node and epoch = epochs[array_position(shop_ids, shop_id)]
  order by shop_id for share;
  get diagnostics held = row_count;
  if held <> cardinality(shop_ids) then
    raise exception 'a lease has been taken again' using errcode = 'CT001';
  end if;
end $$;

-- Changes that outdate what nodes keep in memory. A writer holds the counter's one row until it
-- commits, so a reader who has seen an id has seen all before it.
create table notice_counter (
  id      int primary key check (id = 1),
  last_id bigint not null
) with (fillfactor = 20);
insert into notice_counter values (1, 0);

create table notices (
  id        bigint primary key,
  kind      text not null,
  body      json not null,
  posted_at timestamptz not null default now()
);

-- Bookings ---------------------------------------------------------------------------------------
-- These tables are written in batches by a shop's lease holder alone, from a catalogue that it has
-- already checked. They have no foreign keys, each of which would cost a look-up for every row.

create table customers (
  id         bigint primary key default nextval('catalog_ids'),
  company_id bigint not null,
  name       text not null,
  email      text,
  phone      text,
  email_key  text collate "C",
  phone_key  text collate "C",
  created_at timestamptz not null default now()
);
create index on customers (company_id, id);
create unique index customers_email on customers (email_key, company_id) where email_key is not null;
create unique index customers_phone on customers (phone_key, company_id) where phone_key is not null;

-- An order is the holds or appointments that share its id. It needs a row of its own only when it
-- was opened before its first hold.
create table opened_orders (
  id         bigint primary key,
  expires_at timestamptz not null
);

-- Written behind. A row stays 'held' when its time runs out or its order is submitted: readers
-- compare expires_at with the clock, and look for an appointment in the same order.
create table holds (
  id          bigint primary key,
  order_id    bigint not null,
  status      text not null,
  service_id  bigint not null,
  stylist_ids bigint[] not null,
  starts_at   timestamptz not null,
  minutes     int not null,
  price       numeric not null,
  currency    text not null,
  -- Four numbers for each interval: resource, seat, first epoch minute, epoch minute after the last.
  intervals   bigint[] not null,
  created_at  timestamptz not null,
  version     int not null,
  -- JSON: resources, quantity, tax, notes and the like. Null when there are none.
  extras      text,
  expires_at  timestamptz not null
) with (autovacuum_vacuum_insert_threshold = -1); -- The rows are purged long before they need it.
alter table holds alter stylist_ids set statistics 0, alter intervals set statistics 0;

-- The columns up to extras mean what they do in holds.
create table appointments (
  id             bigint primary key,
  order_id       bigint not null,
  status         text not null,
  service_id     bigint not null,
  stylist_ids    bigint[] not null,
  starts_at      timestamptz not null,
  minutes        int not null,
  price          numeric not null,
  currency       text not null,
  intervals      bigint[] not null,
  created_at     timestamptz not null,
  version        int not null,
  extras         text,
  company_id     bigint not null,
  shop_id        bigint not null,
  booked_by      text not null,
  -- When it is to be cancelled unless it has been answered or paid.
  lapses_at      timestamptz,
  customer_id    bigint,
  customer_name  text,
  customer_email text,
  customer_phone text,
  -- The account with this email, once verified, is the one whose appointment it is.
  email_key      text collate "C",
  partner_id     bigint
);
-- Nothing is found by these, and they are most of the cost of analysing the table.
alter table appointments
  alter intervals set statistics 0, alter extras set statistics 0, alter customer_name set statistics 0,
  alter customer_email set statistics 0, alter customer_phone set statistics 0;
-- A booking that was made with no hold is its own order.
create index on appointments (order_id) where order_id <> id;
create index on appointments (shop_id, starts_at, id);
create index on appointments (customer_id) where customer_id is not null;
create index on appointments (lapses_at) where lapses_at is not null;
create index on appointments (email_key) where email_key is not null;
create index on appointments (partner_id, starts_at) where partner_id is not null;

-- Ends the caller's transaction if a count is over a plan's cap.
create function require_within_cap(what text, used bigint, cap int) returns void
language plpgsql as $$
begin
  if used > cap then
    raise exception '% %', cap, what using errcode = 'CT002';
  end if;
end $$;

-- The version that each change to an appointment replaced. Making one writes nothing here.
create table revisions (
  appointment_id bigint not null,
  version        int not null,
  type           text not null,
  actor          text not null,
  changed_at     timestamptz not null,
  before         json not null,
  primary key (appointment_id, version)
);

-- An entry's id comes from its shop's sequence, and its offer is the appointment in the order with
-- that id.
create table waitlist (
  id         bigint primary key,
  request    json not null,
  email_key  text,
  phone_key  text,
  ends_at    timestamptz not null,
  created_at timestamptz not null,
  withdrawn  boolean not null
);
create index on waitlist (ends_at) where not withdrawn;

-- Some seats of one resource for some epoch minutes, as a box: seats along one axis and time along
-- the other. The half steps keep neighbours from touching. A GiST index takes these in two thirds
-- of the time that it needs for three columns, and needs no extension.
create function seat_time(resource_id bigint, first_seat int, last_seat int, starts bigint, ends bigint)
returns box language sql immutable parallel safe
return box(point((resource_id * 1024 + first_seat)::float8, starts::float8),
           point((resource_id * 1024 + last_seat)::float8 + 0.5, ends::float8 - 0.5));

-- The last line of defence: no seat is booked twice, buffers included, in any shop.
create table booked_time (
  resource_id    bigint not null,
  seat           int not null,
  -- Epoch minutes, the end excluded.
  starts         bigint not null,
  ends           bigint not null,
  appointment_id bigint not null,
  constraint no_double_booking
    exclude using gist (seat_time(resource_id, seat, seat, starts, ends) with &&)
);

-- The first answer to each Idempotency-Key.
create table receipts (
  -- The shop whose shard checks the key, or 0 for a change to the catalogue.
  shop_id     bigint not null,
  key         uuid not null,
  fingerprint bigint not null,
  -- Null once the customer that it names has been erased.
  answer      json,
  expires_at  timestamptz not null,
  -- Made up by a node that forwarded a request, and kept for minutes only.
  brief       boolean not null,
  primary key (shop_id, key)
);
create index on receipts using brin (expires_at);

-- Events -----------------------------------------------------------------------------------------

-- A writer holds its company's row until it commits, so event ids rise in commit order with no gap.
create table event_counters (
  company_id bigint primary key,
  last_id    bigint not null
) with (fillfactor = 20);

create table events (
  company_id  bigint not null,
  id          bigint not null,
  shop_id     bigint not null,
  type        text not null,
  actor       text not null,
  occurred_at timestamptz not null,
  -- The subject is a version of an appointment, or else JSON of some kind.
  appointment_id bigint,
  version     int,
  subject     text,
  kind        text,
  -- What people are told, if anything, unless it is quiet.
  topic       text,
  quiet       boolean not null,
  -- JSON: the stylists from whom a move has taken the appointment.
  former_stylists text,
  primary key (company_id, id)
);

-- The events are the outbox: those up to last_id have become deliveries and messages.
create table relays (
  company_id bigint primary key references companies,
  last_id    bigint not null
) with (fillfactor = 20);

-- Every reminder up to this time and appointment has had its event.
create table reminder_clock (
  id             int primary key check (id = 1),
  due_at         timestamptz not null,
  appointment_id bigint not null
);

-- Webhooks ---------------------------------------------------------------------------------------

create table webhooks (
  id              bigint primary key default nextval('catalog_ids'),
  company_id      bigint not null references companies,
  terms           jsonb not null,
  -- The company's last event before it was made.
  after_id        bigint not null,
  -- Not hashed, since they sign.
  secret          text not null,
  previous_secret text,
  previous_until  timestamptz
);
create index on webhooks (company_id, id);

-- The columns from attempts on mean what they do in messages.
create table deliveries (
  id           bigint generated always as identity primary key,
  webhook_id   bigint not null references webhooks on delete cascade,
  event_id     bigint not null,
  type         text not null,
  state        text not null,
  status       int,
  detail       text,
  attempted_at timestamptz,
  expires_at   timestamptz not null,
  attempts     int not null default 0,
  due_at       timestamptz,
  claimed_by   uuid,
  claimed_at   timestamptz
);
create index on deliveries (webhook_id, id);
create index on deliveries (webhook_id, due_at, id) where due_at is not null;
create index on deliveries using brin (expires_at);

-- Payments ---------------------------------------------------------------------------------------

-- A row for each PaymentIntent. The columns from attempts on are its refund's, as in messages.
create table payments (
  intent_id      text primary key,
  company_id     bigint not null,
  appointment_id bigint not null,
  account        text,
  amount         numeric not null,
  currency       text not null,
  state          text not null,
  detail         text,
  created_at     timestamptz not null,
  attempts       int not null default 0,
  due_at         timestamptz,
  claimed_by     uuid,
  claimed_at     timestamptz
);
create index on payments (appointment_id);
create index on payments (due_at) where due_at is not null;

create table commissions (
  id             bigint generated always as identity primary key,
  partner_id     bigint not null,
  appointment_id bigint not null,
  amount         numeric not null,
  currency       text not null,
  reversal       boolean not null,
  booked_at      timestamptz not null,
  unique (appointment_id, reversal)
);
create index on commissions (partner_id, booked_at);

-- Messages ---------------------------------------------------------------------------------------

-- The outbox, and the log of what has left it. A row is written with its ticket, or from events.
create table messages (
  id             bigint generated always as identity primary key,
  company_id     bigint,
  appointment_id bigint,
  event_ids      bigint[],
  party          text,
  channel        text not null,
  recipient      text not null,
  topic          text not null,
  -- JSON. Null once a provider has it, since it can hold a secret link.
  content        text,
  -- Whether its reader has seen it in the app.
  seen           boolean not null default false,
  state          text not null,
  -- Why it was not sent.
  detail         text,
  created_at     timestamptz not null,
  expires_at     timestamptz not null,
  attempts       int not null default 0,
  -- When to try it. Null unless it is pending.
  due_at         timestamptz,
  -- The process that is sending it.
  claimed_by     uuid,
  claimed_at     timestamptz
);
create index on messages (channel, due_at, id) where due_at is not null;
create index on messages (company_id, (event_ids[1])) where company_id is not null;
create index on messages (recipient, id) where channel = 'IN_APP';
create index on messages (appointment_id) where appointment_id is not null;
create index on messages using brin (expires_at);

-- The channels that were not set up for a company's events after an id. Their messages have no rows.
create table missing_channels (
  company_id bigint not null,
  after_id   bigint not null,
  channels   text[] not null,
  primary key (company_id, after_id)
);
