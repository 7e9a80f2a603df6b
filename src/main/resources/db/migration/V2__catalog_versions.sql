-- Counts the edits to the catalogue. Shop 0 stands for all of a company's shops, so a shop's version
-- is the sum of that row and its own. A missing row counts as zero.
create table catalog_versions (
  company_id bigint not null,
  shop_id    bigint not null,
  edits      bigint not null,
  -- How many of the edits placed a stylist or resource in the shop.
  arrivals   bigint not null,
  primary key (company_id, shop_id)
) with (fillfactor = 50);

-- Ends the caller's transaction unless each shop's catalogue still has the version given. The error's
-- detail lists the shops whose catalogue has changed, separated by commas.
create function require_catalog_versions(company_ids bigint[], shop_ids bigint[], versions bigint[])
returns void language plpgsql as $$
declare
  changed text;
begin
  select string_agg(t.shop_id::text, ',') into changed
  from unnest(company_ids, shop_ids, versions) as t (company_id, shop_id, version)
  where t.version <> (select coalesce(sum(v.edits), 0) from catalog_versions v
                      where v.company_id = t.company_id and v.shop_id in (0, t.shop_id));
  if changed is not null then
    raise exception 'a catalogue has changed' using errcode = 'CT100', detail = changed;
  end if;
end $$;
