-- API keys and webhooks outlive the session that made them, so each stays tied to its maker, in plain sight.

-- In a team that requires a second factor, a key works only while its maker still has one.
-- In one that requires its provider, only if it was made in a session that had come through that.
-- An app's grant works only while the workspace allows apps.
create or replace view private.key_permissions with (security_invoker) as
select k.id, k.user_id, k.workspace_id, p.name as permission
from public.api_keys k
join public.memberships m using (workspace_id, user_id)
join public.users u on u.id = k.user_id and u.suspended_at is null
join public.workspaces w on w.id = k.workspace_id and w.suspended_at is null
join private.permissions p on p.for_keys and p.name = any (k.scopes) and m.role >= p.least_role
where k.expires_at > now() and (not w.requires_second_factor or k.assurance = 2 and private.has_factor(k.user_id))
  and (k.is_vouched or not w.requires_provider) and (w.allows_apps or k.client_id is null);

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

create or replace function public.create_api_key(p_workspace_id uuid, p_name text, p_scopes text[], p_seconds bigint, p_hash text, p_hint text)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := private.add_key(p_workspace_id, 'key', p_name, p_scopes, p_seconds);
begin
  update public.api_keys set hint = p_hint where id = v_id;
  insert into private.api_secrets values (p_hash, v_id);
  perform private.notify_user(auth.uid(), 'key.created');
end $$;

alter table public.api_keys add column is_rolled boolean not null default false;

create or replace function public.roll_api_key(p_id uuid, p_overlap_seconds integer, p_hash text, p_hint text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
begin
  select * into v from public.api_keys where id = p_id and user_id = auth.uid() and kind = 'key' for update;
  if not found then
    perform private.refuse(404, 'That key was not found. Only its maker can roll it.');
  elsif v.is_rolled then
    -- Its life was cut short by the first roll, and a second twin would inherit that.
    perform private.refuse(409, 'This key has been rolled already. Reload to see its successor.');
  end if;
  perform public.create_api_key(v.workspace_id, v.name, v.scopes, extract(epoch from v.expires_at - v.created_at)::bigint, p_hash, p_hint);
  update public.api_keys set is_rolled = true, expires_at = least(expires_at, now() + make_interval(secs => p_overlap_seconds))
  where id = p_id;
end $$;

-- An endpoint belongs to its workspace, and goes on delivering when its maker leaves. Like the audit log, it keeps their bare id.
alter table public.webhooks add column maker_id uuid;
alter table public.webhooks alter column maker_id set default auth.uid();
update public.webhooks w set maker_id = u.id from public.audit_events e join public.users u on u.id = e.actor_id
where e.workspace_id = w.workspace_id and e.action = 'webhook.created' and e.target_id = w.id;

-- However the maker lost the right to them: removed, demoted, gone of their own accord, or deleted.
create function private.report_left_webhooks() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_least public.workspace_role := (select least_role from private.permissions where name = 'webhooks:manage');
begin
  if old.role >= v_least and (tg_op = 'DELETE' or new.role < v_least) and exists (
    select from public.webhooks where workspace_id = old.workspace_id and is_enabled and maker_id = old.user_id
  ) then
    perform private.queue_mail('webhooks_left', u.email, jsonb_build_object('workspace', w.id))
    from public.workspaces w join public.memberships m on m.workspace_id = w.id join public.users u on u.id = m.user_id
    where w.id = old.workspace_id and m.role >= v_least;
  end if;
  return null;
end $$;
create trigger report_webhooks after update of role or delete on public.memberships
  for each row execute function private.report_left_webhooks();

create function private.require_enabled(p_webhook_id uuid) returns void
language sql set search_path = '' as $$
  select private.refuse(409, 'This endpoint is switched off. Switch it on first.')
  from public.webhooks where id = p_webhook_id and not is_enabled;
$$;

create or replace function public.test_webhook(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission((select workspace_id from public.webhooks where id = p_id), 'webhooks:manage');
  select private.require_enabled(p_id);
  select private.add_delivery(w, 'webhook.test', jsonb_build_object('id', id)) from public.webhooks w where id = p_id;
$$;

create or replace function public.resend_delivery(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission((select workspace_id from public.webhook_deliveries where id = p_id), 'webhooks:manage');
  select private.require_enabled(webhook_id) from public.webhook_deliveries where id = p_id;
  with again as (update public.webhook_deliveries d set state = 'pending', attempts = 0 where id = p_id returning d)
  select private.queue_delivery(d) from again;
$$;
