-- A team can have its own identity provider vouch for people. Its admins control that provider, so it can claim to be
-- anyone at their domain: it opens that team, and nothing else of an account. A feature speaks to providers. These are the rules.

alter table public.workspaces add requires_provider boolean not null default false;
alter table public.sessions
  -- Set if a team's provider is all that this session has shown.
  add only_workspace_id uuid references public.workspaces on delete cascade,
  -- By workspace: when the person last proved who they are to its provider, and until when an owner may do without.
  add vouched jsonb not null default '{}',
  add excused jsonb not null default '{}';
create index on public.sessions (only_workspace_id) where only_workspace_id is not null;
-- Whether the session that made it had come through the provider.
alter table public.api_keys add is_vouched boolean not null default false;

create or replace view private.unexpired_sessions with (security_invoker) as
select s.* from public.sessions s join public.users u on u.id = s.user_id
where s.expires_at > now() and s.last_seen_at + s.idle_limit > now() and u.suspended_at is null;

-- The calling session, if it is live, even one that is confined to a team.
create function private.team_session() returns private.unexpired_sessions
language plpgsql stable set search_path = '' as $$
declare
  v_claims jsonb := auth.jwt();
  v_session private.unexpired_sessions;
begin
  select * into v_session from private.unexpired_sessions
  where id = (v_claims ->> 'session_id')::uuid and user_id = (v_claims ->> 'sub')::uuid and pending is null;
  return v_session;
end $$;

-- The same, if it speaks for the whole account. So whatever asks this, in a fork too, is closed to a provider.
create or replace function private.live_session() returns private.unexpired_sessions
language plpgsql stable set search_path = '' as $$
declare
  v_session private.unexpired_sessions := private.team_session();
begin
  return case when v_session.only_workspace_id is null then v_session end;
end $$;

create or replace function private.require_user() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if private.session_user_id() is not null then
    return auth.uid();
  elsif (private.team_session()).id is not null then
    perform private.refuse(403, 'You signed in through your team, which opens only that team. Sign in to your own account for this.');
  end if;
  perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
end $$;

-- For the few things that belong to no workspace, and that a confined session may do too.
create function private.require_any_session() returns uuid
language sql stable set search_path = ''
return coalesce((private.team_session()).user_id, private.require_user());

-- Whether a team's rule about its provider shuts a session out.
create function private.lacks_provider(w public.workspaces, s private.unexpired_sessions) returns boolean
language sql stable set search_path = ''
return w.requires_provider and not s.vouched ? w.id::text and coalesce((s.excused ->> w.id::text)::timestamptz <= now(), true);

-- Whether a session has lately proved who it is, as far as one team is concerned.
create function private.is_confirmed_in(p_workspace_id uuid, s private.unexpired_sessions) returns boolean
language sql stable set search_path = ''
return coalesce(greatest(case when s.only_workspace_id is null then s.confirmed_at end, (s.vouched ->> p_workspace_id::text)::timestamptz)
  + s.confirm_limit > now(), false);

-- As before, but it notes the workspace for the rest of the transaction.
create or replace function private.require_permission(p_workspace_id uuid, p_permission text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_workspace_id in (select private.workspaces_permitting(p_permission)) then
    perform set_config('app.permitted_in', p_workspace_id::text, true);
    return;
  elsif p_workspace_id in (select private.workspaces_permitting('workspace:read')) then
    perform private.refuse(403, format('You need the %s permission to do this.', p_permission));
  end if;
  perform private.refuse(404, 'That workspace was not found.');
end $$;

-- After require_permission(), the word of that team's provider is enough. Before it, or without it, it is not.
create or replace function private.require_recent_auth() returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_session private.unexpired_sessions := private.team_session();
  v_workspace_id uuid := nullif(current_setting('app.permitted_in', true), '');
  v_user_id uuid := case when v_workspace_id = v_session.only_workspace_id then v_session.user_id else private.require_user() end;
begin
  if not private.is_confirmed_in(v_workspace_id, v_session) then
    perform private.refuse(428, 'Confirm who you are, then try again.');
  end if;
  return v_user_id;
end $$;

create or replace function public.link_identity(p_session_id uuid, p_provider text, p_subject text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (
    select user_id from private.unexpired_sessions
    where id = p_session_id and pending is null and only_workspace_id is null and confirmed_at + confirm_limit > now()
  );
begin
  if v_user_id is null then
    perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
  end if;
  insert into private.identities values (p_provider, p_subject, v_user_id) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'That account is already linked.');
  end if;
  perform private.announce_security_change(v_user_id, 'identity.linked', jsonb_build_object('method', p_provider), p_session_id);
end $$;

-- The row that the calling session may add to api_keys, after every check on that.
create function private.new_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns public.api_keys
language plpgsql set search_path = '' as $$
declare
  v public.api_keys;
  v_scopes text[] := array(
    select distinct p.name from private.permissions p join private.permissions asked on asked.name = any (p_scopes)
    where p.for_keys and split_part(p.name, ':', 1) = split_part(asked.name, ':', 1) and p.least_role <= asked.least_role order by 1);
begin
  if v_scopes = '{}' or not p_scopes <@ v_scopes then
    perform private.refuse(422, 'Choose at least one scope, from those that are offered.');
  end if;
  perform private.require_permission(p_workspace_id, scope) from unnest(v_scopes) scope;
  perform private.require_recent_auth();
  perform private.refuse(409, 'A key that is made now would not work. Sign in through the team''s provider first.')
  from public.workspaces w, private.team_session() s where w.id = p_workspace_id and requires_provider and not vouched ? w.id::text;
  select p_workspace_id, user_id, p_kind, p_name, v_scopes, assurance, vouched ? p_workspace_id::text, now() + make_interval(secs => p_seconds)
  into v.workspace_id, v.user_id, v.kind, v.name, v.scopes, v.assurance, v.is_vouched, v.expires_at from private.team_session();
  return v;
end $$;

create or replace function private.add_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns uuid
language sql set search_path = '' as $$
  insert into public.api_keys (workspace_id, user_id, kind, name, scopes, assurance, is_vouched, expires_at)
  select workspace_id, user_id, kind, name, scopes, assurance, is_vouched, expires_at
  from private.new_key(p_workspace_id, p_kind, p_name, p_scopes, p_seconds)
  returning id;
$$;

create or replace function public.peek_device_code(p_user_code_hash text) returns table (client_id text, scopes text[], address text)
language sql stable security definer set search_path = '' as $$
  select private.require_any_session();
  select client_id, scopes, address from private.device_codes
  where user_code_hash = p_user_code_hash and state = 'pending' and expires_at > now();
$$;

create or replace function public.answer_device_code(
  p_user_code_hash text, p_workspace_id uuid default null, p_scopes text[] default null, p_seconds integer default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.device_codes;
begin
  perform private.require_any_session();
  select * into v from private.device_codes
  where user_code_hash = p_user_code_hash and state = 'pending' and expires_at > now() for update;
  if not found then
    perform private.refuse(410, 'That code has expired or was already used. Start again on the device.');
  elsif p_workspace_id is null then
    update private.device_codes set state = 'denied' where hash = v.hash;
  elsif not p_scopes <@ v.scopes then
    perform private.refuse(422, 'The device did not ask for that scope.');
  else
    update private.device_codes set state = 'approved', api_key_id = private.add_key(p_workspace_id, 'device', v.client_id, p_scopes, p_seconds)
    where hash = v.hash;
    perform private.notify_user(auth.uid(), 'device.approved');
  end if;
end $$;

-- A provider's sign-ins must neither push out the account's own sessions, nor make its own sign-ins look less risky.
create or replace function private.trim_sessions(p_user_id uuid, p_limits jsonb) returns void
language sql set search_path = '' as $$
  delete from public.sessions where id in (
    select id from (
      select id, row_number() over (partition by pending is null, only_workspace_id order by last_seen_at desc) as place
      from public.sessions where user_id = p_user_id
    ) ranked where place > (p_limits ->> 'max')::integer
  );
$$;

create or replace function public.sign_in_history(p_user_id uuid)
returns table (email text, recent_failures bigint, past jsonb)
language sql stable security definer set search_path = '' as $$
  select email,
    (select count(*) filter (where action = 'sign_in.failed' and cleared = 0) from (
      select action, count(*) filter (where action in ('sign_in.succeeded', 'password.reset')) over (order by id desc) as cleared
      from (select * from public.audit_events where user_id = p_user_id and (action, details ->> 'method') is distinct from ('sign_in.succeeded', 'team_provider')
        order by id desc limit 50) latest
      where created_at > now() - interval '1 day'
    ) since_last_success),
    (select coalesce(jsonb_agg(jsonb_build_object('device', device_hash, 'network', network, 'at', created_at)), '[]')
      from (select * from private.sign_ins where user_id = p_user_id order by created_at desc limit 200) latest)
  from public.users where id = p_user_id;
$$;

-- The workspaces in which the caller sees their own keys: also those that are closed to them, unless by a provider's rule.
create function private.workspaces_of_own_keys() returns setof uuid
language sql stable security definer rows 5 set search_path = '' as $$
  select w.id from private.team_session() s join public.memberships m using (user_id) join public.workspaces w on w.id = m.workspace_id
  where w.id = coalesce(s.only_workspace_id, w.id) and not private.lacks_provider(w, s);
$$;
grant execute on function private.workspaces_of_own_keys to authenticated;

alter policy "People see their own keys, and admins all" on public.api_keys
  using (user_id = (select auth.uid()) and workspace_id in (select private.workspaces_of_own_keys())
    or workspace_id in (select private.workspaces_permitting('api_keys:manage')));
alter policy "People revoke their own keys, and admins any" on public.api_keys
  using (user_id = (select auth.uid()) and workspace_id in (select private.workspaces_of_own_keys())
    or workspace_id in (select private.workspaces_permitting('api_keys:manage')));

-- As before, but a change that a team's directory makes is not put down to the member.
create or replace function private.membership_changed() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row public.memberships := coalesce(new, old);
  v_workspace public.workspaces;
begin
  -- The lock makes the second of two owners who leave at once see that the first has gone.
  select * into v_workspace from public.workspaces where id = v_row.workspace_id for no key update;
  if not found or v_workspace.personal_user_id = v_row.user_id then
    return null;
  elsif old.role = 'owner' and not exists (select from public.memberships where workspace_id = v_row.workspace_id and role = 'owner') then
    perform private.refuse(409, format('"%s" needs an owner. Make another member its owner, or delete it.', v_workspace.name));
  end if;
  perform private.audit_workspace(v_row.workspace_id,
    case tg_op when 'INSERT' then 'member.added' when 'UPDATE' then 'member.role_changed' else 'member.removed' end,
    v_row.user_id, jsonb_build_object('role', v_row.role),
    case when current_setting('app.by_directory', true) is distinct from 'on' then coalesce(auth.uid(), v_row.user_id) end);
  return null;
end $$;
