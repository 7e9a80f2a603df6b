-- This runs outside a transaction (see the .conf file), so that its indexes are built while other
-- nodes write. Every statement can be repeated, in case the node is stopped part of the way through.

-- A customer with a name alone has this in place of a phone. See Contact.NO_PHONE.
drop index concurrently if exists customers_name_alone;
create index concurrently customers_name_alone on customers (company_id, name) where phone = '--0000--';

drop index concurrently if exists waitlist_customer;
create index concurrently waitlist_customer on waitlist ((request #>> '{customer,customerId}'))
  where request #>> '{customer,customerId}' is not null;

-- What a record has beside its contact. Most customers have no row.
create table if not exists customer_details (
  customer_id bigint primary key,
  language    text,
  notes       text,
  barred      boolean not null default false
);

-- Emails and phones that lead to a customer, beside the unique ones on their record: those that they
-- share with another customer, and those of a record that was merged into theirs.
create table if not exists customer_keys (
  key         text collate "C" not null,
  company_id  bigint not null,
  customer_id bigint not null,
  typed       text not null,
  -- False if it counts only in the customer's own shops, because no owner has vouched for it.
  everywhere  boolean not null,
  primary key (key, company_id, customer_id)
);
create index if not exists customer_keys_customer on customer_keys (customer_id);

-- The shops at whose desk a customer was added. The record is open to them.
create table if not exists customer_shops (
  customer_id bigint not null,
  shop_id     bigint not null,
  primary key (customer_id, shop_id)
);
create index if not exists customer_shops_shop on customer_shops (shop_id, customer_id);

-- The ids of records that were merged into another.
create table if not exists customer_merges (
  merged_id   bigint primary key,
  customer_id bigint not null
);
create index if not exists customer_merges_customer on customer_merges (customer_id);

create or replace function surviving_customer(id bigint) returns bigint
language sql stable parallel safe
return coalesce((select customer_id from customer_merges where merged_id = id), id);

-- Every id that a customer has had. A release 1 node can still file a booking under a merged one.
create or replace function customer_ids(id bigint) returns bigint[]
language sql stable parallel safe
return (select survivor || array(select merged_id from customer_merges where customer_id = survivor)
        from surviving_customer(id) survivor);

-- Ends the caller's transaction if one of these customers has been merged or deleted.
create or replace function require_customers(ids bigint[]) returns void
language plpgsql as $$
begin
  if (select count(*) from customers where id = any(ids)) <> cardinality(ids) then
    raise exception 'a customer has gone' using errcode = 'CT110';
  end if;
end $$;

-- Search -----------------------------------------------------------------------------------------
-- CustomerTextSearchRows explains how these tables and functions work together.

-- Customers whose entries in customer_search are missing or out of date. Shop 0 is the record.
create table if not exists customer_search_queue (
  company_id  bigint not null,
  customer_id bigint not null,
  shop_id     bigint not null
);
create index if not exists customer_search_queue_company on customer_search_queue (company_id, customer_id);

create table if not exists customer_search_tiers (
  company_id bigint primary key,
  -- The first customer id of each tier.
  starts     bigint[] not null default '{0}',
  -- How many customers have been indexed, and the highest of their ids.
  indexed    bigint not null default 0,
  last_id    bigint not null default 0
);

-- Shop 0 has the terms of a record. A shop has those, and the terms of the customer's bookings there.
create table if not exists customer_search (
  customer_id bigint not null,
  shop_id     bigint not null,
  terms       int[] not null,
  primary key (customer_id, shop_id)
);
alter table customer_search alter terms set statistics 0;
create index if not exists customer_search_terms on customer_search using gin (terms);

-- Lower case, with no accents and one kind of apostrophe and hyphen. Greek and Cyrillic are spelled
-- out because lower() knows only ASCII in the C locale.
create or replace function search_fold(typed text) returns text
language plpgsql immutable parallel safe as $$
begin
  if octet_length(typed) = length(typed) then
    return lower(typed);
  end if;
  typed := normalize(translate(typed, '’‘´ʼʻ‐‑–—', repeat(chr(39), 5) || '----'), nfkd);
  typed := translate(lower(regexp_replace(typed, '[\u0300-\u036f]', '', 'g')),
    'ØøŁłĐđÐðĦħıÆŒÞẞςΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩАБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЄҐ',
    'oollddddhhiæœþßσαβγδεζηθικλμνξοπρστυφχψωабвгдежзиклмнопрстуфхцчшщъыьэюяієґ');
  return replace(replace(replace(replace(typed, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
end $$;

-- Chinese and Japanese names have no spaces, so each of their characters counts as a word.
create or replace function search_split(folded text) returns text[]
language plpgsql immutable parallel safe as $$
begin
  if octet_length(folded) <> length(folded) then
    folded := regexp_replace(folded, '[\u3040-\u9fff]', ' \& ', 'g');
  end if;
  return array_remove(regexp_split_to_array(folded, '[[:space:][:punct:][:cntrl:]]+'), '');
end $$;

-- What a search looks in: each word of the name after a space, then chr(1), then the email after
-- three carets, and each form of the phone's digits after a bar. O'Brien has the words o, brien and
-- obrien.
create or replace function search_text(name text, email text, phone text, phone_key text) returns text
language plpgsql immutable parallel safe as $$
declare
  words  text := search_fold(name);
  digits text := regexp_replace(nullif(phone, '--0000--'), '[^0-9]', '', 'g');
  whole  text := ltrim(phone_key, '+');
begin
  if words ~ '[^a-z ]' then
    words := array_to_string(search_split(
      concat_ws(' ', words, translate(words, chr(39) || '`', ''), translate(words, chr(39) || '`-', ''))), ' ');
  end if;
  return concat(' ', words, chr(1), '^^^' || search_fold(btrim(email)), '|' || whole,
    case when strpos(coalesce(whole, ''), digits) = 0 then '|' || digits end);
end $$;

-- Terms are digests under this seed, so that one look-up finds only one tier of one shop.
create or replace function search_seed(company bigint, shop bigint, tier int) returns bigint
language sql immutable parallel safe
return hashint8extended(shop * 64 + tier, company);

-- A term for each of the first eight letters of a word, and for every four characters in a row of
-- an email or phone.
create or replace function search_text_terms(seed bigint, searched text) returns int[]
language plpgsql immutable parallel safe as $$
declare
  terms int[] := '{}';
  piece text;
begin
  foreach piece in array string_to_array(split_part(searched, chr(1), 1), ' ') loop
    for size in 1 .. least(length(piece), 8) loop
      terms := terms || (hashtextextended(left(piece, size), seed) >> 32)::int;
    end loop;
  end loop;
  foreach piece in array string_to_array(split_part(searched, chr(1), 2), '|') loop
    for place in 1 .. length(piece) - 3 loop
      terms := terms || (hashtextextended(substr(piece, place, 4), ~seed) >> 32)::int;
    end loop;
  end loop;
  return terms;
end $$;

-- Some of the terms that a text has if it has these words and this part of an email or phone. Each
-- term costs a look-up, so it leaves out a domain, which many share, and most of a long part.
create or replace function search_query_terms(seed bigint, words text[], part text) returns int[]
language plpgsql immutable parallel safe as $$
declare
  terms int[] := '{}';
  word  text;
  last  int := case when strpos(part, '@') >= 4 then strpos(part, '@') else length(part) end - 3;
begin
  foreach word in array words[1:6] loop
    terms := terms || (hashtextextended(left(word, 8), seed) >> 32)::int;
  end loop;
  for place in reverse last .. greatest(last - 6, 0) by 2 loop
    terms := terms || (hashtextextended(substr(part, greatest(place, 1), 4), ~seed) >> 32)::int;
  end loop;
  return terms;
end $$;

-- Brings the entries of some of a company's queued customers up to date. Returns whether it found
-- any, and false if another session is doing the same.
create or replace function index_customers(company bigint, most int) returns boolean
language plpgsql as $$
declare
  tiers customer_search_tiers;
  ids   bigint[];
begin
  if not exists (select from customer_search_queue where company_id = company) then
    return false;
  end if;
  insert into customer_search_tiers values (company) on conflict do nothing;
  select * into tiers from customer_search_tiers where company_id = company for update skip locked;
  if not found then
    return false;
  end if;
  -- Each tier has three times as many customers as all those before it.
  if tiers.indexed >= 1000 * 4 ^ (cardinality(tiers.starts) - 1) then
    tiers.starts := tiers.starts || tiers.last_id + 1;
  end if;
  with taken as (
    delete from customer_search_queue
    where company_id = company and customer_id <= (
      select max(customer_id) from (select customer_id from customer_search_queue where company_id = company
                                    order by customer_id limit most) first)
    returning customer_id)
  select array_agg(distinct customer_id) into ids from taken;
  -- The lock keeps out a customer who is being erased.
  ids := array(select id from customers where id = any(ids) order by id for key share);

  insert into customer_search as old
  select id, shop_id, array(
    select unnest(search_text_terms(search_seed(company, shop_id, width_bucket(id, tiers.starts)), searched))
    from unnest(texts) searched)
  from (select c.id, shop_id, array_agg(distinct searched) as texts
        from (select id, search_text(name, email, phone, phone_key) as own from customers
              where id = any(ids) offset 0) c,
          lateral (select 0::bigint as shop_id, null::text as given
                   union all
                   select shop_id, null from customer_shops where customer_id = c.id
                   union all
                   select shop_id, search_text(customer_name, customer_email, customer_phone, null)
                   from (select distinct shop_id, customer_name, customer_email, customer_phone
                         from appointments where customer_id = c.id) booked) known,
          unnest(array[own, coalesce(given, own)]) searched
        group by c.id, shop_id) entries
  on conflict (customer_id, shop_id) do update set terms = excluded.terms where old.terms <> excluded.terms;
  -- New entries wait in a list, from which they are merged in bulk. Every search would read that list.
  perform gin_clean_pending_list('customer_search_terms');

  update customer_search_tiers
  set starts = tiers.starts,
      indexed = indexed + (select count(*) from unnest(ids) id where id > last_id),
      last_id = greatest(last_id, ids[cardinality(ids)])
  where company_id = company;
  return true;
end $$;

-- Triggers fill the queue, so that it also has what a release 1 node writes.
create or replace function queue_added_customers() returns trigger
language plpgsql as $$
begin
  insert into customer_search_queue select company_id, id, 0 from added;
  return null;
end $$;

create or replace function queue_changed_customer() returns trigger
language plpgsql as $$
begin
  insert into customer_search_queue values (new.company_id, new.id, 0);
  delete from customer_keys where customer_id = new.id
    and typed in (nullif(old.email, new.email), nullif(old.phone, new.phone));
  return null;
end $$;

create or replace function queue_booked_customers() returns trigger
language plpgsql as $$
begin
  insert into customer_search_queue select company_id, customer_id, shop_id from added where customer_id is not null;
  return null;
end $$;

create or replace function queue_rebooked_customer() returns trigger
language plpgsql as $$
begin
  insert into customer_search_queue values (new.company_id, new.customer_id, new.shop_id);
  return null;
end $$;

-- As in V5, this takes the lock for a trigger without keeping a table's writers waiting for long.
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
declare
  beside regclass;
begin
  perform stop_writers('customers');
  create or replace trigger queue_added after insert on customers referencing new table as added
    for each statement execute function queue_added_customers();
  create or replace trigger queue_changed after update on customers for each row
    when ((old.name, old.email, old.phone, old.phone_key) is distinct from (new.name, new.email, new.phone, new.phone_key))
    execute function queue_changed_customer();
  foreach beside in array
    '{customer_details, customer_keys, customer_shops, customer_merges, customer_search}'::regclass[]
  loop
    if not exists (select from pg_constraint where conrelid = beside and contype = 'f') then
      execute format('alter table %s add foreign key (customer_id) references customers on delete cascade', beside);
    end if;
  end loop;
end $$;

do $$
begin
  perform stop_writers('appointments');
  create or replace trigger queue_booked after insert on appointments referencing new table as added
    for each statement execute function queue_booked_customers();
  create or replace trigger queue_rebooked after update on appointments for each row
    when (new.customer_id is not null
          and (old.customer_id, old.customer_name, old.customer_email, old.customer_phone)
              is distinct from (new.customer_id, new.customer_name, new.customer_email, new.customer_phone))
    execute function queue_rebooked_customer();
end $$;

drop function stop_writers;

insert into customer_search_queue select company_id, id, 0 from customers;
