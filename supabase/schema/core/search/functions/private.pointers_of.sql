-- What each column of a table points at: a member, a file, or a row that has a name. `is_list` is for private.allow_list().
create or replace function private.pointers_of(p_table regclass) returns table (key text, target regclass, is_list boolean, is_parent boolean)
language sql stable security definer rows 3 set search_path = '' as $$
  select a.attname::text, k.confrelid::regclass, k.conrelid <> p_table, k.confdeltype = 'c'
  from pg_catalog.pg_attribute a join pg_catalog.pg_constraint k on k.contype = 'f' and cardinality(k.conkey) = 2
    and (k.conrelid = p_table and k.conkey[2] = a.attnum or k.conrelid = to_regclass(p_table || '__' || a.attname) and k.conname = 'target_fkey')
  where a.attrelid = p_table and a.atttypid in ('uuid'::regtype, 'uuid[]'::regtype) and has_column_privilege('authenticated', p_table, a.attnum, 'select')
    and (k.confrelid in ('public.memberships'::regclass, 'public.files'::regclass)
      or exists (select from pg_catalog.pg_attribute where attrelid = k.confrelid and attname = 'row_name'));
$$;
grant execute on function private.pointers_of(regclass) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1d09f94f
