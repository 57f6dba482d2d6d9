-- What a member may not read all of, as the words that begin its audit actions and name its totals in public.usage.
create or replace function private.hidden_from(p_workspace_id uuid, p_user_id uuid) returns text[]
language plpgsql stable set search_path = '' as $$
declare
  v_role text := private.member_role(p_workspace_id, p_user_id);
  v_held text[] := private.role_permissions(v_role);
  v_hidden text[];
begin
  if v_role is null then
    return '{}';
  end if;
  v_hidden := array(
    with watched as materialized (
      select relname::text as name, private.read_permission(c.oid) as permission,
        array_agg(split_part(encode(tgargs, 'escape'), '\000', 1)) as arguments
      from pg_catalog.pg_trigger join pg_catalog.pg_class c on c.oid = tgrelid
      where tgfoid in ('private.audit_change'::regproc, 'private.count_rows'::regproc) or tgname = 'audit' group by c.oid, relname
    )
    select distinct unnest(arguments || name || regexp_replace(name, 's$', '')) from watched where permission <> all (v_held));
  -- A file may belong to any of those rows.
  if v_hidden <> '{}' and private.built_in_role(v_role) is null then
    v_hidden := v_hidden || '{file, storage}';
  end if;
  return v_hidden || case when 'members:list' <> all (v_held) then '{member, members}'::text[] end;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d571627e
