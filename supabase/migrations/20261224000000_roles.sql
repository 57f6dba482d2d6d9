-- Roles as sets of permissions, and one workspace for each Scope.
-- In these functions a role is text: the label of a built-in role, or the id of a row of private.role_definitions.

-- The narrower permissions that a permission includes, such as tickets:update:own in tickets:write.
create table private.permission_parts (
  name text primary key check (name ~ '^[a-z_]+:[a-z_]+(:own)?$'),
  whole text not null references private.permissions on delete cascade
);
alter table private.permission_parts enable row level security;
-- As a part, it stays with every built-in role that reads the workspace, whichever those are.
insert into private.permission_parts values ('members:list', 'workspace:read');

-- Splits a resource's `read` and `write` into create, update and delete, each also for one's own rows alone.
-- Its policies must then check those.
create function private.allow_row_rules(p_resource text) returns void
language sql set search_path = '' as $$
  insert into private.permission_parts
  select p_resource || ':' || verb, p_resource || case verb when 'read:own' then ':read' else ':write' end
  from unnest('{read:own, create, update, update:own, delete, delete:own}'::text[]) verb;
$$;

-- Every permission and every part of one. Whoever has any name in given_by holds it.
-- A built-in role gets no part of a resource that it cannot read. A part that has a row of its own takes that row's role too.
create view private.all_permissions with (security_invoker) as
select p.name, array[p.name] as given_by, p.least_role, p.for_keys from private.permissions p
where not exists (select from private.permission_parts part where part.name = p.name)
union all
select part.name, array[part.name, replace(part.name, ':own', ''), part.whole],
  greatest(whole.least_role,
    (select least_role from private.permissions where name = split_part(part.name, ':', 1) || ':read'),
    (select least_role from private.permissions where name = replace(part.name, ':own', ''))),
  whole.for_keys
from private.permission_parts part join private.permissions whole on whole.name = part.whole;

-- The roles that are not built in. Each holds just what is listed, so it gains nothing when a resource is added.
create table private.role_definitions (
  -- A product's role has its name here.
  id text primary key default gen_random_uuid()::text,
  -- Null for a product's role, which every workspace has.
  workspace_id uuid references public.workspaces on delete cascade,
  name text not null check (length(name) between 1 and 50),
  permissions text[] not null,
  version integer not null default 1
);
create index on private.role_definitions (workspace_id);
alter table private.role_definitions enable row level security;

-- Where this is set it is their role, and `role` is the lowest built-in one, so that a comparison of ranks fails closed.
alter table public.memberships add defined_role text references private.role_definitions;
-- As in public.memberships.
alter table public.invitations add defined_role text references private.role_definitions;
create index on public.memberships (defined_role) where defined_role is not null;
create index on public.invitations (defined_role) where defined_role is not null;

-- What each member's role holds. It says nothing of their session, so policies use private.workspaces_permitting().
create view private.member_permissions with (security_invoker) as
select m.workspace_id, m.user_id, p.name as permission from public.memberships m join private.all_permissions p
on case when m.defined_role is null then m.role >= p.least_role
  else p.name = 'workspace:read' or p.given_by && (select permissions from private.role_definitions where id = m.defined_role) end;

-- The built-in role that has this label, or null.
create function private.built_in_role(p_role text) returns public.workspace_role
language sql stable set search_path = '' as $$
  select role from unnest(enum_range(null::public.workspace_role)) role where role::text = p_role;
$$;

-- All that a role holds, as private.member_permissions has it for a member.
create function private.role_permissions(p_role text) returns text[]
language plpgsql stable set search_path = '' as $$
declare
  v_listed text[] := (select permissions from private.role_definitions where id = p_role);
  v_built_in public.workspace_role := case when v_listed is null then private.built_in_role(p_role) end;
begin
  return array(
    select name from private.all_permissions
    where case when v_listed is null then v_built_in >= least_role else name = 'workspace:read' or given_by && v_listed end
    order by name collate "C");
end $$;

-- What people call a role.
create function private.role_name(p_role text) returns text
language sql stable set search_path = ''
return coalesce((select name from private.role_definitions where id = p_role), p_role);

-- A user's role in a workspace, built in or not. Null if they are not a member.
create function private.member_role(p_workspace_id uuid, p_user_id uuid) returns text
language sql stable set search_path = ''
return (select coalesce(defined_role, role::text) from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id);

-- Refuses a role that this workspace does not have. Another workspace's gets the same words as a deleted one.
create function private.require_role_exists(p_workspace_id uuid, p_role text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if private.built_in_role(p_role) is null and not exists (
    select from private.role_definitions where id = p_role and p_workspace_id = coalesce(workspace_id, p_workspace_id)
  ) then
    -- The hint puts the message beside the form's field.
    raise exception using errcode = 'PT422', hint = 'field:role', message = 'There is no such role here, or no longer. Reload, then choose another.';
  end if;
end $$;

-- A trigger that keeps `role` and `defined_role` in step. To give any role, write it to `defined_role`: a built-in one
-- moves to `role`. A change to `role` alone ends a defined role.
create function private.settle_role() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if new.role <> old.role and new.defined_role = old.defined_role then
    new.defined_role := null;
  elsif new.defined_role is not null then
    perform private.require_role_exists(new.workspace_id, new.defined_role);
    new.role := coalesce(private.built_in_role(new.defined_role), enum_first(new.role));
    new.defined_role := nullif(new.defined_role, new.role::text);
  end if;
  return new;
end $$;
create trigger settle_role before insert or update on public.memberships for each row execute function private.settle_role();
create trigger settle_role before insert or update on public.invitations for each row execute function private.settle_role();

-- The workspace that the caller's token is limited to, as a Scope's is. Null for a UserScope.
create function private.scope_workspace() returns uuid
language sql stable set search_path = ''
return (auth.jwt() ->> 'workspace_id')::uuid;

create or replace view private.key_permissions with (security_invoker) as
select k.id, k.user_id, k.workspace_id, p.name as permission
from public.api_keys k
join public.users u on u.id = k.user_id and u.suspended_at is null
join public.workspaces w on w.id = k.workspace_id and w.suspended_at is null
join private.all_permissions p on p.for_keys and p.given_by && k.scopes
join private.member_permissions m on (m.workspace_id, m.user_id, m.permission) = (k.workspace_id, k.user_id, p.name)
where k.expires_at > now() and (not w.requires_second_factor or k.assurance = 2 and private.has_factor(k.user_id))
  and (k.is_vouched or not w.requires_provider) and (w.allows_apps or k.client_id is null);

-- The workspaces in which the caller holds a permission right now. For a Scope, that is its own at most.
-- Use it as `workspace_id in (select …)`, which runs it once a query instead of once a row.
-- Planning these joins costs more than running them, so one plan is kept for all callers.
create or replace function private.workspaces_permitting(p_permission text) returns setof uuid
language plpgsql stable security definer rows 5 set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_claims jsonb := auth.jwt();
  v_scope uuid := v_claims ->> 'workspace_id';
  v_session private.unexpired_sessions;
begin
  if v_claims ? 'api_key_id' then
    return query select workspace_id from private.key_permissions
    where id = (v_claims ->> 'api_key_id')::uuid and user_id = (v_claims ->> 'sub')::uuid and permission = p_permission;
    return;
  elsif v_claims ? 'job_workspace_id' then
    -- What an editor or a key could do. A job manages no members, keys or settings.
    return query select w.id from public.workspaces w, private.all_permissions p
    where w.id = (v_claims ->> 'job_workspace_id')::uuid and w.suspended_at is null
      and p.name = p_permission and (p.for_keys or p.least_role <= 'editor');
    return;
  elsif v_claims ? 'is_absent' then
    -- No token has this claim: private.readable_by() sets it for the length of one query.
    return query select v_scope where private.member_holds(v_scope, (v_claims ->> 'sub')::uuid, array[p_permission]);
    return;
  end if;

  v_session := private.team_session();
  return query
  select m.workspace_id from private.member_permissions m
  join public.workspaces w on w.id = m.workspace_id and w.suspended_at is null
  where m.user_id = v_session.user_id and m.permission = p_permission and w.id = coalesce(v_scope, w.id)
    and (v_session.assurance = 2 or not w.requires_second_factor)
    and w.id = coalesce(v_session.only_workspace_id, w.id)
    and not (w.requires_provider and private.lacks_provider(w, v_session));
end $$;

-- The workspaces in which the caller sees their own keys: also those that are closed to them, unless by a provider's rule.
create or replace function private.workspaces_of_own_keys() returns setof uuid
language sql stable security definer rows 5 set search_path = '' as $$
  select w.id from private.team_session() s join public.memberships m using (user_id) join public.workspaces w on w.id = m.workspace_id
  where w.id = coalesce(s.only_workspace_id, w.id) and not private.lacks_provider(w, s)
    and w.id = coalesce(private.scope_workspace(), w.id);
$$;

-- Refuses a caller who holds neither a permission nor any part of it. Returns whether they hold the whole.
create function private.require_part_of(p_workspace_id uuid, p_permission text) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_held text := p_permission;
begin
  if p_workspace_id not in (select private.workspaces_permitting(p_permission)) then
    v_held := coalesce((select name from private.permission_parts
      where whole = p_permission and p_workspace_id in (select private.workspaces_permitting(name)) limit 1), p_permission);
  end if;
  perform private.require_permission(p_workspace_id, v_held);
  return v_held = p_permission;
end $$;

-- The row that the calling session may add to api_keys, after every check on that.
create or replace function private.new_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns public.api_keys
language plpgsql set search_path = '' as $$
declare
  v public.api_keys;
  v_scopes text[] := private.with_implied(p_scopes);
begin
  if v_scopes = '{}' or not p_scopes <@ v_scopes then
    perform private.refuse(422, 'Choose at least one scope, from those that are offered.');
  end if;
  perform private.require_part_of(p_workspace_id, scope) from unnest(v_scopes) scope;
  perform private.require_recent_auth();
  perform private.refuse(409, 'A key that is made now would not work. Sign in through the team''s provider first.')
  from public.workspaces w, private.team_session() s where w.id = p_workspace_id and requires_provider and not vouched ? w.id::text;
  select p_workspace_id, user_id, p_kind, p_name, v_scopes, assurance, vouched ? p_workspace_id::text, now() + make_interval(secs => p_seconds)
  into v.workspace_id, v.user_id, v.kind, v.name, v.scopes, v.assurance, v.is_vouched, v.expires_at from private.team_session();
  return v;
end $$;

alter policy "Members see who else is in their workspaces" on public.memberships
  using (workspace_id in (select private.workspaces_permitting('members:list'))
    or user_id = (select auth.uid()) and workspace_id in (select private.workspaces_permitting('workspace:read')));

-- Whether a member may give a role or take it away: only if they hold all of its permissions.
-- Among built-in roles rank decides, which implies that. Only an owner makes an owner.
create function private.may_give(p_workspace_id uuid, p_user_id uuid, p_role text) returns boolean
language sql stable set search_path = '' as $$
  select own is not null and coalesce(private.built_in_role(own) >= private.built_in_role(p_role),
    p_role <> 'owner' and private.role_permissions(p_role) <@ private.role_permissions(own))
  from private.member_role(p_workspace_id, p_user_id) own;
$$;

-- Refuses a caller who may not give this role, take it away or change it.
create function private.require_may_give(p_workspace_id uuid, p_role text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_role is null then
    perform private.refuse(404, 'That member was not found.');
  end if;
  perform private.require_role_exists(p_workspace_id, p_role);
  if private.may_give(p_workspace_id, auth.uid(), p_role) then
    return;
  elsif private.built_in_role(p_role) is not null then
    perform private.refuse(403, format('You need the %s role yourself to give it or take it away.', p_role));
  end if;
  perform private.refuse(403, format('The role “%s” has the %s permission and you do not, so you cannot give it, change it or take it away.',
    private.role_name(p_role), min(name)))
  from unnest(private.role_permissions(p_role)) name
  where name <> all (private.role_permissions(private.member_role(p_workspace_id, auth.uid())));
end $$;

-- As private.require_may_give(), for a built-in role.
create or replace function private.require_rank(p_workspace_id uuid, p_role public.workspace_role) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_may_give(p_workspace_id, p_role::text);
end $$;

drop function private.require_member_change(uuid, uuid, public.workspace_role);
-- Locks the team, and refuses a caller who may not change this member. p_seen is the role that the page showed, if it says.
create function private.require_member_change(
  p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role, p_seen_defined text default null
) returns void language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_may_give(p_workspace_id, private.member_role(p_workspace_id, p_user_id));
  perform private.require_recent_auth();
  if private.member_role(p_workspace_id, p_user_id) <> coalesce(p_seen_defined, p_seen::text) then
    perform private.refuse(409, format('Their role was changed to %s after you opened this page. Reload, then decide again.',
      private.role_name(private.member_role(p_workspace_id, p_user_id))));
  end if;
end $$;

drop function public.set_role(uuid, uuid, public.workspace_role, public.workspace_role);
-- Changes a member's role. The caller must hold all of the old role and of the new one.
-- p_defined_role and p_seen_defined take any role, and stand in for the built-in p_role and p_seen.
create function public.set_role(
  p_workspace_id uuid, p_user_id uuid, p_role public.workspace_role default null, p_seen public.workspace_role default null,
  p_defined_role text default null, p_seen_defined text default null
) returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen, p_seen_defined);
  perform private.require_may_give(p_workspace_id, v_role);
  -- Naming `role` fires the triggers that watch it.
  update public.memberships set role = role, defined_role = v_role
  where workspace_id = p_workspace_id and user_id = p_user_id and coalesce(defined_role, role::text) <> v_role;
end $$;

drop function public.remove_member(uuid, uuid, public.workspace_role);
-- Removes a member whose role holds nothing that the caller's does not.
create function public.remove_member(
  p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role default null, p_seen_defined text default null
) returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen, p_seen_defined);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id;
end $$;

drop function public.transfer_ownership(uuid, uuid, public.workspace_role);
-- Makes another member an owner, and the caller an admin.
create function public.transfer_ownership(
  p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role default null, p_seen_defined text default null
) returns void language sql set search_path = '' as $$
  select public.set_role(p_workspace_id, p_user_id, 'owner', p_seen, p_seen_defined => p_seen_defined);
  select public.set_role(p_workspace_id, auth.uid(), 'admin');
$$;

-- A trigger that audits each change of membership, and refuses one that leaves a team with no
-- owner. A change that a team's directory makes is recorded with no actor.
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
    v_row.user_id, jsonb_build_object('role', private.role_name(coalesce(v_row.defined_role, v_row.role::text))),
    case when current_setting('app.by_directory', true) is distinct from 'on' then coalesce(auth.uid(), v_row.user_id) end);
  return null;
end $$;

create or replace view private.good_invitations with (security_invoker) as
select i.id, i.workspace_id, i.email, i.role, i.invited_by, i.created_at, i.expires_at, w.name as workspace, sender.email as sender,
  private.role_name(coalesce(i.defined_role, i.role::text)) as role_name
from public.invitations i
join public.workspaces w on w.id = i.workspace_id and w.suspended_at is null
join public.users sender on sender.id = i.invited_by and sender.suspended_at is null
join private.member_permissions m on (m.workspace_id, m.user_id, m.permission) = (w.id, i.invited_by, 'members:manage')
where i.expires_at > now() and private.may_give(w.id, i.invited_by, coalesce(i.defined_role, i.role::text));

drop function public.invite_member(uuid, text, public.workspace_role, integer);
-- Inviting an address again replaces its invitation, and the earlier link stops working.
-- p_defined_role takes any role, and stands in for the built-in p_role.
create function public.invite_member(
  p_workspace_id uuid, p_email text, p_role public.workspace_role, p_seconds integer, p_defined_role text default null
) returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
  v_id uuid;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_may_give(p_workspace_id, given) from (
    select v_role union all
    select coalesce(defined_role, role::text) from public.invitations where workspace_id = p_workspace_id and email = p_email) roles (given);
  perform private.require_recent_auth();
  if private.role_of(p_workspace_id, (select id from public.users where email = p_email)) is not null then
    perform private.refuse(409, 'That person is already a member.');
  end if;
  delete from public.invitations where workspace_id = p_workspace_id and email = p_email;
  insert into public.invitations (workspace_id, email, role, defined_role, invited_by, expires_at)
  values (p_workspace_id, p_email, p_role, p_defined_role, auth.uid(), now() + make_interval(secs => p_seconds)) returning id into v_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.sent', v_id, jsonb_build_object('role', private.role_name(v_role)));
  perform private.queue_mail('invitation', p_email, jsonb_build_object('id', v_id));
end $$;

grant execute on function public.set_role, public.remove_member, public.transfer_ownership, public.invite_member to authenticated;

-- Locks the team and returns an invitation, if the caller may manage members of its role.
create or replace function private.open_invitation(p_workspace_id uuid, p_id uuid) returns public.invitations
language plpgsql set search_path = '' as $$
declare
  v public.invitations;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  select * into v from public.invitations where workspace_id = p_workspace_id and id = p_id;
  if not found then
    perform private.refuse(409, 'This invitation was accepted, withdrawn or sent again after you opened this page. Reload to see which.');
  end if;
  perform private.require_may_give(p_workspace_id, coalesce(v.defined_role, v.role::text));
  return v;
end $$;

-- Sends an invitation again, with a new link and a new expiry.
create or replace function public.resend_invitation(p_workspace_id uuid, p_id uuid, p_seconds integer) returns void
language sql security definer set search_path = '' as $$
  select public.invite_member(workspace_id, email, role, p_seconds, defined_role) from private.open_invitation(p_workspace_id, p_id);
$$;

-- Makes the caller a member, if the invitation is for their address. Returns the team's id.
create or replace function public.accept_invitation(p_token_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
  v public.invitations := private.spend_invitation(p_token_hash);
begin
  if v.email <> (select email from public.users where id = v_user_id) then
    perform private.refuse(403, 'This invitation is for another address.');
  end if;
  insert into public.memberships (workspace_id, user_id, role, defined_role)
  values (v.workspace_id, v_user_id, v.role, v.defined_role) on conflict do nothing;
  return v.workspace_id;
end $$;

-- An account's address was proved by a mailed link or by its provider, so this needs no token.
create or replace function public.answer_invitation(p_id uuid, p_accept boolean) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_email text := (select email from public.users where id = private.require_user());
  v public.invitations;
begin
  perform private.lock_team(workspace_id) from public.invitations where id = p_id and email = v_email;
  delete from public.invitations where id = (select id from private.good_invitations where id = p_id and email = v_email) returning * into v;
  if not found then
    perform private.refuse(410, 'This invitation has expired, or was withdrawn or used. Ask for a new one.');
  elsif p_accept then
    insert into public.memberships (workspace_id, user_id, role, defined_role)
    values (v.workspace_id, auth.uid(), v.role, v.defined_role) on conflict do nothing;
  else
    -- They are no member, so the team's log gets neither their id nor their network address.
    insert into public.audit_events (workspace_id, action, target_id, details) values (v.workspace_id, 'invitation.declined', p_id, '{}');
  end if;
  return v.workspace_id;
end $$;

-- The invitation's link proves the address, as a sign-up link would.
create or replace function public.sign_up_by_invitation(p_token_hash text, p_name text, p_password_hash text)
returns table (user_id uuid, workspace_id uuid)
language plpgsql security definer set search_path = '' as $$
declare
  v public.invitations := private.spend_invitation(p_token_hash);
  v_user_id uuid := private.create_user(v.email, p_name);
begin
  insert into private.passwords values (v_user_id, p_password_hash);
  insert into public.memberships (workspace_id, user_id, role, defined_role)
  values (v.workspace_id, v_user_id, v.role, v.defined_role);
  return query select v_user_id, v.workspace_id;
end $$;

drop function public.peek_invitation(text);
-- An invitation is good while its sender could still send it.
create function public.peek_invitation(p_token_hash text)
returns table (id uuid, email text, role public.workspace_role, workspace text, has_account boolean, role_name text)
language sql stable security definer set search_path = '' as $$
  select i.id, i.email, i.role, i.workspace, exists (select from public.users where email = i.email), i.role_name
  from private.invitation_tokens t join private.good_invitations i on i.id = t.invitation_id where t.hash = p_token_hash;
$$;
grant execute on function public.peek_invitation to service_role;

-- All that a guard needs to know about the calling session, in one call. Null if the session is over.
create or replace function public.current_viewer() returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_session private.unexpired_sessions;
  v_last uuid := (select workspace_id from private.last_workspaces where user_id = auth.uid());
  v_opened text := private.request_header('x-opened-workspace');
begin
  select * into v_session from private.unexpired_sessions
  where id = (auth.jwt() ->> 'session_id')::uuid and user_id = auth.uid();
  if not found then
    return null;
  end if;

  -- At most one write a minute, so that reading pages stays a read.
  if v_session.last_seen_at < now() - interval '1 minute' then
    update public.sessions set last_seen_at = now(), address = private.request_header('x-client-address')
    where id = v_session.id;
  end if;

  if v_opened <> coalesce(v_last::text, '') and v_session.pending is null then
    insert into private.last_workspaces select user_id, workspace_id from public.memberships
    where user_id = v_session.user_id and workspace_id::text = v_opened for key share
    on conflict (user_id) do update set workspace_id = excluded.workspace_id;
  end if;

  return (
    select jsonb_build_object(
      'id', u.id, 'email', u.email, 'name', u.name, 'avatarId', u.avatar_id, 'lastWorkspaceId', case when is_whole then v_last end,
      'draftKey', case when is_whole then u.draft_key else encode(sha256((u.draft_key || v_session.only_workspace_id)::bytea), 'hex') end,
      'sessionId', v_session.id, 'pending', v_session.pending, 'method', v_session.method, 'onlyWorkspaceId', v_session.only_workspace_id,
      'isAdmin', is_whole and u.is_admin, 'assurance', v_session.assurance, 'confirmed', is_whole and private.is_confirmed_in(null, v_session),
      'needsRecovery', case when v_session.pending = 'second_factor' then not private.has_undisputed_factor(u.id) end,
      'recoveryDueAt', (select due_at from private.live_recoveries where user_id = u.id and is_whole),
      'lacksRecoveryCodes', is_whole and not exists (select from private.recovery_codes where user_id = u.id) and private.has_factor(u.id),
      'invitations', (
        select coalesce(jsonb_agg(i), '[]') from (
          select id, workspace, role, role_name as "roleName", sender from private.good_invitations
          where email = u.email and is_whole and v_session.pending is null order by created_at limit 3) i
      ),
      'workspaces', (
        select coalesce(jsonb_agg(jsonb_build_object(
          'id', w.id, 'name', w.name, 'personal', w.personal_user_id is not null, 'role', m.role,
          'requiresSecondFactor', w.requires_second_factor, 'closed', closed, 'allowsApps', w.allows_apps,
          'requiresProvider', w.requires_provider, 'vouched', v_session.vouched ? w.id::text, 'confirmed', private.is_confirmed_in(w.id, v_session),
          'definedRole', m.defined_role, 'roleName', coalesce((select name from private.role_definitions where id = m.defined_role), m.role::text),
          'permissions', array(select permission from private.member_permissions where (workspace_id, user_id) = (w.id, u.id) and closed is null)
        ) order by w.personal_user_id is null, w.name collate "und-x-icu"), '[]')
        from public.memberships m join public.workspaces w on w.id = m.workspace_id,
        lateral (select case
          when w.suspended_at is not null then 'suspended'
          when w.requires_provider and private.lacks_provider(w, v_session) then 'provider'
          when w.requires_second_factor and v_session.assurance < 2 then 'second_factor'
        end as closed) why
        where m.user_id = u.id and v_session.pending is null and (is_whole or w.id = v_session.only_workspace_id)
      ))
    from public.users u, lateral (select v_session.only_workspace_id is null as is_whole) reach where u.id = v_session.user_id
  );
end $$;

-- Removes every factor, linked provider and key, and admin rights. Tells the teams that require a
-- factor.
create or replace function private.reset_factors(p_user_id uuid) returns void
language sql set search_path = '' as $$
  delete from private.authenticators where user_id = p_user_id;
  delete from private.passkeys where user_id = p_user_id;
  delete from private.recovery_codes where user_id = p_user_id;
  -- Whoever held the factors may have left these behind.
  delete from private.identities where user_id = p_user_id;
  delete from public.api_keys where user_id = p_user_id;
  delete from private.email_tokens where user_id = p_user_id and purpose = 'take_back';
  -- The admin console must not follow a mailbox. `npm run admin` can grant it again.
  select private.audit_user(id, 'admin.revoked') from public.users where id = p_user_id and is_admin;
  update public.users set is_admin = false where id = p_user_id;

  -- The next factor may be someone else's, so the teams that rely on one are told.
  select private.audit_workspace(w.id, 'member.factors_reset', p_user_id, p_actor_id => null)
  from public.memberships m join public.workspaces w on w.id = m.workspace_id
  where m.user_id = p_user_id and w.requires_second_factor order by w.id;
  select private.queue_mail('member_factors_reset', admin.email, jsonb_build_object('workspace', w.id, 'userId', p_user_id))
  from public.memberships m
  join public.workspaces w on w.id = m.workspace_id and w.requires_second_factor
  join private.member_permissions a on a.workspace_id = w.id and a.user_id <> m.user_id
  join public.users admin on admin.id = a.user_id
  where m.user_id = p_user_id and a.permission = 'members:manage';
$$;

-- Takes every permission `p_resource:…` away, from roles and from keys.
create or replace function private.retire_permissions(p_resource text) returns void
language sql set search_path = '' as $$
  delete from private.permissions where split_part(name, ':', 1) = p_resource;
  update private.role_definitions set permissions = array(select p from unnest(permissions) p where split_part(p, ':', 1) <> p_resource)
  where exists (select from unnest(permissions) p where split_part(p, ':', 1) = p_resource);
  update public.api_keys set scopes = array(select s from unnest(scopes) s where split_part(s, ':', 1) <> p_resource)
  where exists (select from unnest(scopes) s where split_part(s, ':', 1) = p_resource);
$$;

-- The permissions that a defined role can be given. Those that only an owner has, and no key, amount to owning the team.
create function private.grantable_permissions() returns text[]
language sql stable set search_path = ''
return array(
  select name from private.all_permissions where name <> 'workspace:read' and (for_keys or least_role < 'owner') order by name collate "C");

-- What must come with a permission: changing rows needs the right to read them, and so does working with the members.
create function private.prerequisite_of(p_permission text) returns text
language sql stable set search_path = ''
return case when p_permission in ('members:manage', 'api_keys:manage', 'audit:read') then 'members:list' else (
  select name from private.all_permissions
  where name in (split_part(p_permission, ':', 1) || ':read',
    case when p_permission ~ ':(own|create)$' then split_part(p_permission, ':', 1) || ':read:own' end)
  order by length(name) desc limit 1) end;

-- What a role that is given these permissions holds: their parts, and each whole of which it has every part.
-- It refuses a set that makes no sense, and never adds a right to mend one.
create function private.complete_permissions(p_permissions text[]) returns text[]
language plpgsql stable set search_path = '' as $$
declare
  v_given text[] := array_remove(p_permissions, 'workspace:read');
  v_held text[] := array(select name from private.all_permissions where given_by && v_given);
begin
  perform private.refuse(422, format(case when name = any (v_held) then 'Only an owner can have the %s permission.'
    else 'There is no %s permission.' end, name))
  from unnest(v_given) name where name <> all (private.grantable_permissions());
  perform private.refuse(422, string_agg(format('A role with %s also needs %s.', name, needed), ' '))
  from (select name, private.prerequisite_of(name) as needed from unnest(v_given) name) pairs
  where needed <> all (v_held || 'workspace:read'::text) having count(*) > 0;
  return array(
    select unnest(v_held) union
    select whole from private.permission_parts where name not like '%:own' and whole <> 'workspace:read'
    group by whole having array_agg(name) <@ v_held order by 1);
end $$;

-- For a migration: gives every workspace a role, or replaces all of that role's permissions.
create function private.define_role(p_id text, p_name text, p_permissions text[]) returns void
language plpgsql set search_path = '' as $$
begin
  if private.built_in_role(p_id) is not null then
    raise exception '"%" is a built-in role.', p_id;
  end if;
  insert into private.role_definitions as r (id, name, permissions) values (p_id, p_name, private.complete_permissions(p_permissions))
  on conflict (id) do update set name = excluded.name, permissions = excluded.permissions, version = r.version + 1;
end $$;

-- A workspace's roles, each with its first few members, and the permissions that the caller could put in a new one.
create function public.describe_roles(p_workspace_id uuid) returns jsonb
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

-- Locks the team, and returns a role of its own that the caller may change, if it is still as their page showed it.
create function private.open_role(p_workspace_id uuid, p_id text, p_version integer) returns private.role_definitions
language plpgsql set search_path = '' as $$
declare
  v private.role_definitions;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_recent_auth();
  if p_id is null then
    return v;
  end if;
  select * into v from private.role_definitions where workspace_id = p_workspace_id and id = p_id;
  if not found then
    perform private.refuse(404, 'This team has no such role of its own. It may have been deleted since you opened this page.');
  end if;
  perform private.require_may_give(p_workspace_id, p_id);
  if v.version is distinct from p_version then
    perform private.refuse(409, 'This role was changed after you opened it. Reload, then decide again.');
  end if;
  return v;
end $$;

-- Makes a role of a team's own, or with p_id changes one. The caller must hold all that it has, before and after.
create function public.save_role_definition(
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

-- Deletes a role of a team's own. Its members and its invitations get p_move_to, which the caller must be able to give.
create function public.delete_role_definition(p_workspace_id uuid, p_id text, p_version integer, p_move_to text default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  was private.role_definitions := private.open_role(p_workspace_id, coalesce(p_id, ''), p_version);
begin
  if p_move_to <> p_id then
    perform private.require_may_give(p_workspace_id, p_move_to);
    update public.memberships set role = role, defined_role = p_move_to where defined_role = p_id;
    update public.invitations set defined_role = p_move_to where defined_role = p_id;
  elsif exists (select from public.memberships where defined_role = p_id union all select from public.invitations where defined_role = p_id) then
    perform private.refuse(409, format('People have the role “%s”, or are invited to it. Reload, and choose the role that they get instead.', was.name));
  end if;
  delete from private.role_definitions where id = p_id;
  perform private.audit_workspace(p_workspace_id, 'workspace.role_deleted', p_id::uuid, jsonb_build_object('name', was.name));
end $$;

grant execute on function public.describe_roles, public.save_role_definition, public.delete_role_definition to authenticated;
