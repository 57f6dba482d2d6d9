-- All that the owner's page shows, in one call. It has no secret.
create or replace function public.sso_settings(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'sso:manage');
  select jsonb_build_object(
    'isRequired', requires_provider,
    'isUnlocked', coalesce((private.plan_of(id)).limits #> '{_unlocks,sso,has}', 'true'),
    'domains', array(select to_jsonb(d) from private.sso_domains d where workspace_id = w.id order by name),
    'connection', (select to_jsonb(c) - 'secret' from private.sso_connections c where workspace_id = w.id),
    'guests', (select count(*) from public.memberships m join public.users u on u.id = m.user_id
      where workspace_id = w.id and not private.sso_holds(w.id, email)
        and not exists (select from private.sso_identities where workspace_id = w.id and user_id = u.id)),
    'unvouchedKeys', (select count(*) from public.api_keys where workspace_id = w.id and not is_vouched and expires_at > now()),
    'tokenMadeAt', (select created_at from private.scim_tokens where workspace_id = w.id),
    'people', (select count(*) from private.scim_users where workspace_id = w.id and active),
    'waiting', (select count(*) from private.scim_users where workspace_id = w.id and active and private.role_of(w.id, user_id) is null),
    'inactive', array(select jsonb_build_object('id', id, 'address', address, 'isDeleted', is_deleted)
      from private.scim_users where workspace_id = w.id and not active order by updated_at desc limit 200),
    'unsettled', array(select to_jsonb(problem) from private.scim_unsettled(w.id) problem
      where exists (select from private.scim_users where workspace_id = w.id) order by kind = 'unmanaged', account limit 50),
    'groups', array(select jsonb_build_object('id', id, 'name', display_name, 'role', role)
      from private.scim_groups where workspace_id = w.id order by role is null, display_name collate "und-x-icu" limit 500))
  from public.workspaces w where id = p_workspace_id;
$$;
grant execute on function public.sso_settings(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 592474cc
