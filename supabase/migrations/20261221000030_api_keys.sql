insert into private.permissions values ('api_keys:manage', 'admin');

-- A program's access to one workspace: an API key, or a grant from the device flow. It goes with its maker's membership.
create table public.api_keys (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  user_id uuid not null,
  kind text not null check (kind in ('key', 'device')),
  name text not null check (length(name) between 1 and 100),
  -- The end of the key, to recognise it by.
  hint text,
  scopes text[] not null,
  -- That of the session that made it, for workspaces that require a second factor.
  assurance smallint not null,
  created_at timestamptz not null default now(),
  expires_at timestamptz not null,
  last_used_at timestamptz,
  foreign key (workspace_id, user_id) references public.memberships on delete cascade
);
create index on public.api_keys (workspace_id, created_at, id);
create index on public.api_keys (user_id);

alter table public.api_keys enable row level security;
revoke all on public.api_keys from anon, authenticated, service_role;
grant select, delete on public.api_keys to authenticated;

create policy "People see their own keys, and admins all" on public.api_keys for select to authenticated
  using (user_id = (select private.session_user_id()) or workspace_id in (select private.workspaces_permitting('api_keys:manage')));
create policy "People revoke their own keys, and admins any" on public.api_keys for delete to authenticated
  using (user_id = (select private.session_user_id()) or workspace_id in (select private.workspaces_permitting('api_keys:manage')));

create trigger audit after insert or delete on public.api_keys for each row execute function private.audit_change('api_key');

-- A key's secret, or a grant's refresh tokens. Spent ones stay, so that their reuse is noticed.
create table private.api_secrets (
  hash text primary key,
  api_key_id uuid not null references public.api_keys on delete cascade,
  is_spent boolean not null default false
);
create index on private.api_secrets (api_key_id);
alter table private.api_secrets enable row level security;

-- What each key may do right now: only what both its scopes and its maker's present role allow.
create view private.key_permissions with (security_invoker) as
select k.id, k.user_id, k.workspace_id, p.name as permission
from public.api_keys k
join public.memberships m using (workspace_id, user_id)
join public.users u on u.id = k.user_id and u.suspended_at is null
join public.workspaces w on w.id = k.workspace_id and w.suspended_at is null
join private.permissions p on p.for_keys and p.name = any (k.scopes) and m.role >= p.least_role
where k.expires_at > now() and (k.assurance = 2 or not w.requires_second_factor);

create function public.key_scopes() returns text[]
language sql stable security definer set search_path = ''
return array(select name from private.permissions where for_keys order by split_part(name, ':', 1), least_role);
grant execute on function public.key_scopes to anon, authenticated;

-- A scope brings the lesser ones of its resource: a write returns the row, which takes reading.
create function private.add_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns uuid
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
  v_scopes text[] := array(
    select distinct p.name from private.permissions p join private.permissions asked on asked.name = any (p_scopes)
    where p.for_keys and split_part(p.name, ':', 1) = split_part(asked.name, ':', 1) and p.least_role <= asked.least_role order by 1);
begin
  perform private.require_recent_auth();
  if v_scopes = '{}' or not p_scopes <@ v_scopes then
    perform private.refuse(422, 'Choose at least one scope, from those that are offered.');
  end if;
  perform private.require_permission(p_workspace_id, scope) from unnest(v_scopes) scope;
  insert into public.api_keys (workspace_id, user_id, kind, name, scopes, assurance, expires_at)
  values (p_workspace_id, auth.uid(), p_kind, p_name, v_scopes, (private.live_session()).assurance, now() + make_interval(secs => p_seconds))
  returning id into v_id;
  return v_id;
end $$;

create function public.create_api_key(p_workspace_id uuid, p_name text, p_scopes text[], p_seconds bigint, p_hash text, p_hint text)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := private.add_key(p_workspace_id, 'key', p_name, p_scopes, p_seconds);
begin
  update public.api_keys set hint = p_hint where id = v_id;
  insert into private.api_secrets values (p_hash, v_id);
end $$;
grant execute on function public.create_api_key to authenticated;

-- Makes a twin of one's own key, and lets the old one live a little longer.
create function public.roll_api_key(p_id uuid, p_overlap_seconds integer, p_hash text, p_hint text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
begin
  select * into v from public.api_keys where id = p_id and user_id = auth.uid() and kind = 'key' for update;
  if not found then
    perform private.refuse(404, 'That key was not found. Only its maker can roll it.');
  end if;
  perform public.create_api_key(v.workspace_id, v.name, v.scopes, extract(epoch from v.expires_at - v.created_at)::bigint, p_hash, p_hint);
  update public.api_keys set expires_at = least(expires_at, now() + make_interval(secs => p_overlap_seconds)) where id = p_id;
end $$;
grant execute on function public.roll_api_key to authenticated;

-- Finds a key by its hash, or a grant by the id in its access token, and counts the request. Null if there is none.
create function public.authenticate_key(p_window_seconds integer, p_hash text default null, p_id uuid default null) returns jsonb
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
      'user', (select jsonb_build_object('id', id, 'name', name, 'email', email) from public.users where id = v.user_id),
      'workspace', (select jsonb_build_object('id', id, 'name', name) from public.workspaces where id = v.workspace_id))
    from public.count_hit('api:' || v.id, p_window_seconds));
end $$;
grant execute on function public.authenticate_key to service_role;
