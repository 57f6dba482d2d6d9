-- A condition on `f`, a row of public.files.
create or replace function private.unheld_condition() returns text
language sql stable set search_path = ''
return (
  select string_agg(format('not exists (select from %s where %I = f.id)', holder::regclass, key), ' and ')
  from jsonb_to_recordset(private.file_keys()) as (holder oid, key text)
);

-- To change this, edit it and run `npm run db:function`. Leave this line: dcf0ff09
