-- Reads JSON that is kept in a text column. A plain cast would fail the whole query because of one
-- damaged row.
create function json_or_null(value text) returns jsonb
language plpgsql immutable strict as $$
begin
  return value::jsonb;
exception when data_exception then
  return null;
end $$;
