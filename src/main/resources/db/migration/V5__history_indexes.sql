-- This runs outside a transaction (see the .conf file), so that its indexes are built while other
-- nodes write. Every statement can be repeated, in case the node is stopped part of the way through.

-- A new booking enters neither of these. A removed appointment is always cancelled or rejected.
drop index concurrently if exists appointments_ended;
create index concurrently appointments_ended on appointments (shop_id, status, starts_at, id)
  where status in ('rejected', 'cancelled', 'completed', 'no_show');
drop index concurrently if exists appointments_removed;
create index concurrently appointments_removed
  on appointments (shop_id, (json_or_null(extras) #>> '{particulars,removal}'), starts_at, id)
  where status in ('rejected', 'cancelled') and (json_or_null(extras) #>> '{particulars,removal}') is not null;

-- For the export and erasure of a customer.
drop index concurrently if exists waitlist_email;
create index concurrently waitlist_email on waitlist (email_key) where email_key is not null;
drop index concurrently if exists waitlist_phone;
create index concurrently waitlist_phone on waitlist (phone_key) where phone_key is not null;
drop index concurrently if exists partner_users_email;
create index concurrently partner_users_email on partner_users (email_key) where email_key is not null;
drop index concurrently if exists partner_users_phone;
create index concurrently partner_users_phone on partner_users (phone_key) where phone_key is not null;

-- The tables below are indexes that a new booking does not have to maintain. The lists that use them
-- fill them, and read the rows that they do not cover yet from the original tables. An entry only
-- says where to look, so one that is out of date does no harm.

-- The table that kind names covers the shop's appointments that start before this time.
create table if not exists shop_index_progress (
  shop_id bigint not null,
  kind    text not null,
  until   timestamptz not null,
  primary key (shop_id, kind)
);

-- The days, in UTC, on which a shop has an appointment with some key. A key is a pending status, or
-- the id of a stylist, resource or partner.
create table if not exists appointment_days (
  shop_id bigint not null,
  key     text collate "C" not null,
  day     timestamptz not null,
  primary key (shop_id, key, day)
);

-- customer_terms covers the records of the company's customers up to this id.
create table if not exists customer_index_progress (
  company_id bigint primary key,
  last_id    bigint not null
);

-- A digest of every three letters in a row of a name, and one of a phone's digits. The terms of any
-- part of a name are among those of the whole.
create or replace function search_terms(company_id bigint, name text, phone text) returns bigint[]
language plpgsql immutable parallel safe as $$
declare
  letters text := lower(coalesce(name, ''));
  terms bigint[] := '{}';
begin
  for place in 1 .. length(letters) - 2 loop
    terms := terms || hashtextextended(substr(letters, place, 3), company_id);
  end loop;
  if phone is not null then
    terms := terms || hashtextextended('phone ' || ltrim(regexp_replace(phone, '\D', '', 'g'), '0'), company_id);
  end if;
  return terms;
end $$;

-- The details that each shop's bookings give for a customer. Shop 0 has the name on their record.
create table if not exists customer_terms (
  shop_id     bigint not null,
  customer_id bigint not null,
  -- Of the terms.
  digest      bigint not null,
  terms       bigint[] not null,
  primary key (shop_id, customer_id, digest)
);
create index if not exists customer_terms_customer on customer_terms (customer_id);
create index if not exists customer_terms_terms on customer_terms using gin (terms) with (fastupdate = off);

create or replace function index_customer_record() returns trigger
language plpgsql as $$
begin
  delete from customer_terms where shop_id = 0 and customer_id = new.id;
  insert into customer_terms
  select 0, new.id, hash_array_extended(terms, 0), terms from search_terms(new.company_id, new.name, null) terms
  on conflict do nothing;
  return null;
end $$;

create or replace function index_customer_bookings() returns trigger
language plpgsql as $$
declare
  customer bigint := coalesce(new.customer_id, old.customer_id);
begin
  perform from customers where id = customer for key share;
  if not found then
    return null;
  end if;
  delete from customer_terms where shop_id = new.shop_id and customer_id = customer;
  insert into customer_terms
  select new.shop_id, customer, hash_array_extended(terms, 0), terms
  from (select distinct shop_id, customer_name, customer_phone from appointments where customer_id = customer offset 0) a,
    search_terms(new.company_id, customer_name, customer_phone) terms
  where a.shop_id = new.shop_id
  on conflict do nothing;
  return null;
end $$;

-- Adding a trigger stops a table's writers for a moment. The first lock waits for any vacuum, and
-- stops no writer. Writers queue behind a wait for the second, so each such wait is kept short.
create or replace function stop_writers(target regclass) returns void
language plpgsql as $$
begin
  execute format('lock table %s in share update exclusive mode', target);
  set local lock_timeout = '50ms';
  loop
    begin
      execute format('lock table %s in share row exclusive mode', target);
      return;
    exception when lock_not_available then
      perform pg_sleep(0.2);
    end;
  end loop;
end $$;

do $$
begin
  perform stop_writers('customers');
  create or replace trigger index_record after update of name on customers for each row
    when (old.name <> new.name) execute function index_customer_record();
  if not exists (select from pg_constraint where conrelid = 'customer_terms'::regclass and contype = 'f') then
    alter table customer_terms add foreign key (customer_id) references customers on delete cascade;
  end if;
end $$;

do $$
begin
  perform stop_writers('appointments');
  create or replace trigger index_customer after update on appointments for each row
    when ((old.customer_id, old.customer_name, old.customer_phone)
          is distinct from (new.customer_id, new.customer_name, new.customer_phone))
    execute function index_customer_bookings();
end $$;

drop function stop_writers;
