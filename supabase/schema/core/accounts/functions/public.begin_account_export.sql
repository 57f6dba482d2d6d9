-- Audits the export, and lists the tables and columns that a signed-in caller can read. An
-- amount with more digits than a JavaScript number holds is to be read as text.
create or replace function public.begin_account_export() returns table (name text, columns text[], key text[])
language sql security definer set search_path = '' as $$
  select private.audit_user(private.require_recent_auth(), 'account.exported');
  select c.relname::text,
    array_agg(a.attname || case when format_type(a.atttypid, a.atttypmod) = 'numeric(19,2)' then '::text' else '' end order by a.attnum)
      filter (where a.atttypid <> 'tsvector'::regtype),
    array_agg(a.attname::text order by a.attnum) filter (where a.attnum = any (i.indkey))
  from pg_catalog.pg_class c
  join pg_catalog.pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  join pg_catalog.pg_index i on i.indrelid = c.oid and i.indisprimary
  where c.relnamespace = 'public'::regnamespace and has_column_privilege('authenticated', c.oid, a.attnum, 'select')
  group by c.relname order by c.relname;
$$;
grant execute on function public.begin_account_export() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c60aef39
