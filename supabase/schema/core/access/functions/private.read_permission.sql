-- The permission that reads all of a table: its own or, for a child, that of the table whose rows take its rows with them.
create or replace function private.read_permission(p_table regclass) returns text
language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive chain (rel, permission) as (
      select c.oid, p.name from pg_catalog.pg_class c left join private.permissions p on p.name = c.relname || ':read' collate "default"
      where c.oid = p_table
      union
      select c.oid, p.name from chain
      join pg_catalog.pg_constraint k on k.conrelid = rel and contype = 'f' and confdeltype = 'c'
        and k.confrelid <> all ('{public.workspaces, public.users, public.memberships, public.files}'::regclass[])
      join pg_catalog.pg_class c on c.oid = k.confrelid left join private.permissions p on p.name = c.relname || ':read' collate "default"
      where permission is null
    )
    select min(permission) from chain);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6f2859bc
