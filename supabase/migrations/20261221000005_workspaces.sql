-- In rising order, so roles can be compared.
create type public.workspace_role as enum ('viewer', 'editor', 'admin', 'owner');

-- The one place where roles get their meaning. Policies and the TypeScript guard both read it.
create table private.permissions (
  name text primary key check (name ~ '^[a-z_]+:[a-z_]+$'),
  least_role public.workspace_role not null,
  -- Whether an API key may be given it as a scope.
  for_keys boolean not null default false
);
alter table private.permissions enable row level security;
insert into private.permissions values ('workspace:read', 'viewer');

create table public.workspaces (
  id uuid primary key default gen_random_uuid(),
  name text not null check (length(name) between 1 and 100),
  -- Set for a personal workspace, null for a team.
  personal_user_id uuid unique references public.users on delete cascade,
  requires_second_factor boolean not null default false,
  suspended_at timestamptz,
  created_at timestamptz not null default now()
);

create table public.memberships (
  workspace_id uuid not null references public.workspaces on delete cascade,
  user_id uuid not null references public.users on delete cascade,
  role public.workspace_role not null,
  created_at timestamptz not null default now(),
  primary key (workspace_id, user_id)
);
create index on public.memberships (user_id);
create index on public.memberships (workspace_id, created_at, user_id);

-- The workspaces in which the caller holds a permission right now.
-- Use it as `workspace_id in (select …)`, which runs it once a query instead of once a row.
-- Planning these joins costs more than running them, so one plan is kept for all callers.
create function private.workspaces_permitting(p_permission text) returns setof uuid
language plpgsql stable security definer rows 5 set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_claims jsonb := auth.jwt();
  v_session private.unexpired_sessions;
begin
  if v_claims ? 'api_key_id' then
    return query select workspace_id from private.key_permissions
    where id = (v_claims ->> 'api_key_id')::uuid and user_id = (v_claims ->> 'sub')::uuid and permission = p_permission;
    return;
  end if;

  v_session := private.live_session();
  return query
  select m.workspace_id from public.memberships m
  join private.permissions p on p.name = p_permission and m.role >= p.least_role
  join public.workspaces w on w.id = m.workspace_id and w.suspended_at is null
  where m.user_id = v_session.user_id and (v_session.assurance = 2 or not w.requires_second_factor);
end $$;
grant execute on function private.workspaces_permitting to authenticated;

-- The first line of a security-definer function, which RLS does not cover.
create function private.require_permission(p_workspace_id uuid, p_permission text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_workspace_id in (select private.workspaces_permitting(p_permission)) then
    return;
  elsif p_workspace_id in (select private.workspaces_permitting('workspace:read')) then
    perform private.refuse(403, format('You need the %s permission to do this.', p_permission));
  end if;
  perform private.refuse(404, 'That workspace was not found.');
end $$;

alter table public.workspaces enable row level security;
revoke all on public.workspaces from anon, authenticated, service_role;
grant select on public.workspaces to authenticated;

create policy "Members read their workspaces" on public.workspaces for select to authenticated
  using (id in (select private.workspaces_permitting('workspace:read')));

alter table public.memberships enable row level security;
revoke all on public.memberships from anon, authenticated, service_role;
grant select on public.memberships to authenticated;

create policy "Members see who else is in their workspaces" on public.memberships for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('workspace:read')));

create policy "Members see each other's profiles" on public.users for select to authenticated
  using (id in (select user_id from public.memberships));

-- All that a guard needs to know about the calling session, in one call. Null if the session is over.
create function public.current_viewer() returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_session private.unexpired_sessions;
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

  return (
    select jsonb_build_object(
      'id', u.id, 'email', u.email, 'name', u.name, 'avatarId', u.avatar_id, 'draftKey', u.draft_key,
      'sessionId', v_session.id, 'pending', v_session.pending,
      'isAdmin', u.is_admin, 'assurance', v_session.assurance, 'confirmed', v_session.confirmed_at + v_session.confirm_limit > now(),
      'workspaces', (
        select coalesce(jsonb_agg(jsonb_build_object(
          'id', w.id, 'name', w.name, 'personal', w.personal_user_id is not null, 'role', m.role,
          'requiresSecondFactor', w.requires_second_factor, 'closed', closed,
          'permissions', array(select name from private.permissions where least_role <= m.role and closed is null)
        ) order by w.personal_user_id is null, w.name), '[]')
        from public.memberships m join public.workspaces w on w.id = m.workspace_id,
        lateral (select case
          when w.suspended_at is not null then 'suspended'
          when w.requires_second_factor and v_session.assurance < 2 then 'second_factor'
        end as closed) why
        where m.user_id = u.id and v_session.pending is null
      ))
    from public.users u where u.id = v_session.user_id
  );
end $$;
grant execute on function public.current_viewer to authenticated;
