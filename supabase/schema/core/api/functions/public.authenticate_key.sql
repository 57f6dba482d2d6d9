-- Finds a key by its hash, or a grant by the id in its access token, and counts the request. Null if there is none.
create or replace function public.authenticate_key(p_window_seconds integer, p_hash text default null, p_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v public.api_keys;
begin
  select k.* into v from public.api_keys k join public.users u on u.id = k.user_id and u.suspended_at is null
  where k.id = coalesce(p_id, (select api_key_id from private.api_secrets where hash = p_hash))
    and k.kind = case when p_id is null then 'key' else 'device' end and k.expires_at > now();
  if not found then
    return null;
  elsif v.last_used_at is null or v.last_used_at < now() - interval '1 minute' then
    update public.api_keys set last_used_at = now() where id = v.id;
  end if;
  return (
    select jsonb_build_object(
      'id', v.id, 'name', v.name, 'expiresAt', v.expires_at, 'hits', hits, 'resetsInSeconds', resets_in_seconds,
      'planRate', (private.plan_of(v.workspace_id)).limits -> 'apiRate',
      'permissions', array(select permission from private.key_permissions where id = v.id),
      'closed', case
        when w.suspended_at is not null then 'suspended'
        when w.requires_provider and not v.is_vouched then 'provider'
        when w.requires_second_factor and not (v.assurance = 2 and private.has_factor(v.user_id)) then 'second_factor'
        when not w.allows_apps and v.client_id is not null then 'apps'
      end,
      'allowsApps', w.allows_apps,
      'user', (select jsonb_build_object('id', id, 'name', name, 'email', email) from public.users where id = v.user_id),
      'workspace', jsonb_build_object('id', w.id, 'name', w.name))
    from public.count_hit('api:' || v.id, p_window_seconds), public.workspaces w where w.id = v.workspace_id);
end $$;
grant execute on function public.authenticate_key(integer, text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 24789e83
