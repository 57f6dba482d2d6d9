-- Makes a role of a team's own, or with p_id changes one. The caller must hold all that it has, before and after.
create or replace function public.save_role_definition(
  p_workspace_id uuid, p_name text, p_permissions text[], p_max integer, p_id text default null, p_version integer default null
) returns text language plpgsql security definer set search_path = '' as $$
declare
  was private.role_definitions := private.open_role(p_workspace_id, p_id, p_version);
  v_permissions text[] := private.complete_permissions(p_permissions);
  v_id text;
begin
  perform private.require_permission(p_workspace_id, name) from unnest(v_permissions) name;
  if private.built_in_role(private.search_fold(p_name)) is not null or exists (
    select from private.role_definitions where (workspace_id = p_workspace_id or workspace_id is null)
      and id is distinct from p_id and private.search_fold(name) = private.search_fold(p_name)) then
    perform private.refuse(409, format('There is a role called “%s” already. Choose another name.', p_name));
  elsif p_id is null and (select count(*) from private.role_definitions where workspace_id = p_workspace_id) >= p_max then
    perform private.refuse(409, format('A team can have at most %s roles of its own.', p_max));
  elsif (was.name, was.permissions) = (p_name, v_permissions) then
    return p_id;
  end if;

  insert into private.role_definitions as r (id, workspace_id, name, permissions)
  values (coalesce(p_id, gen_random_uuid()::text), p_workspace_id, p_name, v_permissions)
  on conflict (id) do update set name = p_name, permissions = v_permissions, version = r.version + 1 returning id into v_id;
  perform private.audit_workspace(p_workspace_id, case when p_id is null then 'workspace.role_created' else 'workspace.role_changed' end,
    v_id::uuid, jsonb_strip_nulls(jsonb_build_object('name', p_name, 'was_called', nullif(was.name, p_name),
      'added', array(select unnest(v_permissions) except select unnest(was.permissions) order by 1),
      'removed', array(select unnest(was.permissions) except select unnest(v_permissions) order by 1))));
  return v_id;
end $$;
grant execute on function public.save_role_definition(uuid, text, text[], integer, text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: ac4310d0
