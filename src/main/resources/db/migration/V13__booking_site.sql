-- The address and colour of a company's public pages. A company that an earlier release created
-- gets its row when the row is first read.
create table company_sites (
  company_id  bigint primary key references companies,
  slug        text not null constraint company_sites_slug unique,
  brand_color text
);

-- Logos and photos, as they are served. The name is random, and is the last part of the address.
create table images (
  name       text primary key,
  company_id bigint not null references companies,
  -- The stylist of a photo; null for the company's logo.
  stylist_id bigint unique references resources,
  content    bytea not null
);
create index on images (company_id);
create unique index on images (company_id) where stylist_id is null;

-- Counts the changes to a company's shops, so that a node can tell whether its finder's index is
-- current.
create table shop_list_versions (
  company_id bigint primary key,
  version    bigint not null
);

-- These are triggers so that they also follow what the nodes of release 1 write.

create function raise_shop_list_versions() returns trigger
language plpgsql as $$
begin
  insert into shop_list_versions as v select distinct company_id, 1 from changed
  on conflict (company_id) do update set version = v.version + 1;
  return null;
end $$;

create function delete_owned_images() returns trigger
language plpgsql as $$
begin
  if tg_table_name = 'companies' then
    delete from images where company_id = new.id;
  else
    delete from images where stylist_id = new.id;
  end if;
  return null;
end $$;

create trigger delete_owned_images after update of deleted_at on companies
  for each row when (new.deleted_at is not null) execute function delete_owned_images();
create trigger shops_added after insert on shops referencing new table as changed
  for each statement execute function raise_shop_list_versions();
create trigger shops_changed after update on shops referencing new table as changed
  for each statement execute function raise_shop_list_versions();
create trigger delete_owned_images after update of deleted_at on resources
  for each row when (new.deleted_at is not null) execute function delete_owned_images();
