-- The built-in role that has this label, or null.
create or replace function private.built_in_role(p_role text) returns public.workspace_role
language sql stable set search_path = '' as $$
  select role from unnest(enum_range(null::public.workspace_role)) role where role::text = p_role;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6c769047
