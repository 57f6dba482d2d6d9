-- A workspace's roles, each with its first few members, and the permissions that the caller could put in a new one.
create or replace function public.describe_roles(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'members:list');
  with roles as (
    select role::text as id, role::text as name, 'built_in' as kind, 1 as version, rank
    from unnest(enum_range(null::public.workspace_role)) with ordinality built_in (role, rank)
    union all
    select id, name, case when workspace_id is null then 'product' else 'team' end, version, null
    from private.role_definitions where workspace_id = p_workspace_id or workspace_id is null
  ), members as (
    select coalesce(defined_role, role::text) as id, count(*), (array_agg(user_id order by created_at))[:5] as first
    from public.memberships where workspace_id = p_workspace_id group by 1
  )
  select jsonb_build_object(
    'grantable', array(select unnest(private.grantable_permissions())
      intersect select unnest(private.role_permissions(private.member_role(p_workspace_id, auth.uid()))) order by 1),
    'roles', array(
      select jsonb_build_object('id', id, 'name', name, 'kind', kind, 'version', version,
        'permissions', private.role_permissions(id), 'mayGive', private.may_give(p_workspace_id, auth.uid(), id),
        'memberCount', coalesce(count, 0), 'firstMembers', array(select u.name from public.users u where u.id = any (first) order by 1),
        'invitationCount', (select count(*) from public.invitations i where workspace_id = p_workspace_id
          and coalesce(defined_role, role::text) = roles.id and workspace_id in (select private.workspaces_permitting('members:manage'))))
      from roles left join members using (id) order by rank, kind, name collate "und-x-icu"));
$$;
grant execute on function public.describe_roles(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 30fc7ccd
