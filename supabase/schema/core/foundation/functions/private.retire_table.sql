-- Moves a removed feature's table to the schema `retired`, without its policies, grants and
-- triggers.
create or replace function private.retire_table(p_table regclass) returns void
language plpgsql set search_path = '' as $$
declare
  v_statement text;
begin
  for v_statement in
    select format('drop policy %I on %s', polname, p_table) from pg_catalog.pg_policy where polrelid = p_table
    union all
    select format('drop trigger %I on %s', tgname, p_table) from pg_catalog.pg_trigger
    where tgrelid = p_table and not tgisinternal and tgfoid <> 'private.drop_holds'::regproc
    union all
    -- An endpoint that takes one of its rows, such as the one that follows a reference to its own table.
    select format('drop function %s', p.oid::regprocedure) from pg_catalog.pg_proc p join pg_catalog.pg_class c on c.oid = p_table
    where pronamespace = 'public'::regnamespace and c.reltype = any (proargtypes)
    union all
    -- A row that nobody can see must not block the deletion of one that they can.
    select format('alter table %s drop constraint %I', p_table, conname) from pg_catalog.pg_constraint
    where conrelid = p_table and contype = 'f' and confdeltype in ('a', 'r') and confrelid <> 'public.files'::regclass
  loop
    execute v_statement;
  end loop;
  execute format('revoke all on %s from anon, authenticated, service_role', p_table);
  execute format('alter table %s set schema retired', p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: be90907e
