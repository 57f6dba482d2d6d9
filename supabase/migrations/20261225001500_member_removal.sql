-- Removing a member clears every row that is assigned to them, which can take longer than a request may. If there are
-- many, the member loses all access at once, and a job clears the rows in batches and then deletes the membership.

-- Set while the rows of a removed member are being cleared. They are no member: this row only satisfies foreign keys.
alter table public.memberships add removed_at timestamptz;

create policy "A removed member is hidden" on public.memberships as restrictive for select to authenticated
  using (removed_at is null);

-- What each member's role holds. It says nothing of their session, so policies use private.workspaces_permitting().
create or replace view private.member_permissions with (security_invoker = true) as
select m.workspace_id, m.user_id, p.name as permission
from public.memberships m join private.all_permissions p on case
  when m.defined_role is null then m.role >= p.least_role
  else p.name = 'workspace:read' or p.given_by && (select permissions from private.role_definitions where id = m.defined_role)
end
where m.removed_at is null;

-- What deleting a membership sets off, read from the foreign keys: for each, the condition that finds the rows of
-- workspace $1 and user $2, and the start of the statement that deletes or clears them.
create function private.removal_steps() returns table (rel regclass, condition text, statement text)
language sql stable set search_path = '' as $$
  select c.conrelid::regclass,
    string_agg(format('%I = $%s', own.attname, case other.attname when 'workspace_id' then 1 else 2 end), ' and '),
    case c.confdeltype when 'c' then format('delete from %s', c.conrelid::regclass)
      else format('update %s set %s', c.conrelid::regclass,
        string_agg(format('%I = null', own.attname), ', ') filter (where own.attnum = any (coalesce(c.confdelsetcols, c.conkey)))) end
  from pg_catalog.pg_constraint c, unnest(c.conkey, c.confkey) k (own, other), pg_catalog.pg_attribute own, pg_catalog.pg_attribute other
  where c.contype = 'f' and c.confrelid = 'public.memberships'::regclass and c.confdeltype in ('c', 'n') and c.conparentid = 0
    and (own.attrelid, own.attnum) = (c.conrelid, k.own) and (other.attrelid, other.attnum) = (c.confrelid, k.other)
  group by c.oid, c.conrelid, c.confdeltype order by c.oid;
$$;

-- If more than p_size rows of any table point at a membership, releases up to that many from each table and returns true.
create function private.release_member_rows(p_workspace_id uuid, p_user_id uuid, p_size integer) returns boolean
language plpgsql set search_path = '' as $$
declare
  step record;
  v_has_many boolean := false;
  v_count integer;
  v_released integer := 0;
begin
  for step in select * from private.removal_steps() loop
    execute format('select exists (select from %s where %s offset $3)', step.rel, step.condition)
    into v_has_many using p_workspace_id, p_user_id, p_size;
    exit when v_has_many;
  end loop;
  for step in select * from private.removal_steps() where v_has_many loop
    -- The condition is there twice, because two partitions of a table can have the same ctid.
    execute format('%1$s where %2$s and ctid = any (array(select ctid from %3$s where %2$s limit $3))', step.statement, step.condition, step.rel)
    using p_workspace_id, p_user_id, p_size;
    get diagnostics v_count = row_count;
    v_released := v_released + v_count;
  end loop;
  return v_released > 0;
end $$;

-- Queues the job that deletes a removed member's row. It takes turns with the erasures.
create function private.queue_member_removal(p_workspace_id uuid, p_user_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('finish_member_removal', json_build_object('workspace', p_workspace_id, 'user', p_user_id), queue_name => 'erasure');
end $$;

-- A trigger that lets a membership be deleted only once few rows point at it. Until then each attempt releases a batch
-- of them, and the first also ends the member's access. So every way of removing a member is bounded, a fork's too.
create function private.remove_in_batches() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  -- A workspace or an account that is being erased has its own batches.
  if not exists (
    select from public.workspaces w, public.users u
    where (w.id, u.id) = (old.workspace_id, old.user_id) and w.erasing_since is null and u.erasing_since is null
  ) or not private.release_member_rows(old.workspace_id, old.user_id, 500) then
    return old;
  elsif old.removed_at is null then
    update public.memberships set removed_at = now() where (workspace_id, user_id) = (old.workspace_id, old.user_id);
    -- They must not count as an owner, nor keep a role in use. The triggers before this one have allowed the removal.
    perform set_config('app.by_directory', 'on', true);
    update public.memberships set role = enum_first(role), defined_role = null where (workspace_id, user_id) = (old.workspace_id, old.user_id);
    perform set_config('app.by_directory', v_flag, true);
    perform private.queue_member_removal(old.workspace_id, old.user_id);
  end if;
  return null;
end $$;

-- Triggers run in the order of their names, and this must follow any that can refuse the removal.
create trigger zz_remove_in_batches before delete on public.memberships for each row execute function private.remove_in_batches();

-- A trigger that refuses to add a member whose earlier membership is still being removed.
create function private.await_removal() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.memberships where (workspace_id, user_id) = (new.workspace_id, new.user_id) and removed_at is not null) then
    perform private.refuse(409, 'The earlier membership of this team is still being removed. Try again in a few minutes.');
  end if;
  return new;
end $$;

create trigger await_removal before insert on public.memberships for each row execute function private.await_removal();

-- A user's role in a workspace, built in or not. Null if they are not a member.
create or replace function private.member_role(p_workspace_id uuid, p_user_id uuid) returns text
language sql stable set search_path = ''
return (select coalesce(defined_role, role::text) from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id and removed_at is null);

-- A user's role in a workspace, or null if they are not a member.
create or replace function private.role_of(p_workspace_id uuid, p_user_id uuid) returns public.workspace_role
language sql stable set search_path = ''
return (select role from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id and removed_at is null);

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
  if not found or v_workspace.erasing_since is not null or v_workspace.personal_user_id = v_row.user_id then
    return null;
  elsif new.role = 'owner' and exists (select from public.users where id = new.user_id and erasing_since is not null) then
    perform private.refuse(409, 'That account has been deleted.');
  elsif old.role = 'owner' and not exists (select from public.memberships where workspace_id = v_row.workspace_id and role = 'owner') then
    perform private.refuse(409, format('"%s" needs an owner. Make another member its owner, or delete it.', v_workspace.name));
  elsif old.removed_at is not null then
    return null;
  end if;
  perform private.audit_workspace(v_row.workspace_id,
    case when tg_op = 'INSERT' then 'member.added' when tg_op = 'DELETE' or new.removed_at is not null then 'member.removed' else 'member.role_changed' end,
    v_row.user_id, jsonb_build_object('role', private.role_name(coalesce(v_row.defined_role, v_row.role::text))),
    case when current_setting('app.by_directory', true) is distinct from 'on' then coalesce(auth.uid(), v_row.user_id) end);
  return null;
end $$;

-- All that a guard needs to know about the calling session, in one call. Null if the session is over.
create or replace function public.current_viewer() returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_session private.unexpired_sessions;
  v_last uuid := (select workspace_id from private.last_workspaces where user_id = auth.uid());
  v_reader private.reader_settings := (select s from private.reader_settings s where user_id = auth.uid());
  v_language text := private.request_header('x-language');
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

  if v_language <> coalesce(v_reader.browser_language, '') and v_session.pending is null then
    insert into private.reader_settings (user_id, browser_language) values (v_session.user_id, v_language)
    on conflict (user_id) do update set browser_language = v_language;
  end if;
  return (
    select jsonb_build_object(
      'language', v_reader.language, 'timeZone', coalesce(v_reader.time_zone, v_reader.browser_zone), 'isZoneChosen', v_reader.time_zone is not null,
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
        -- Someone in hundreds of workspaces has few roles, so each role's permissions are listed once.
        with held as materialized (
          select role, defined_role, array(select permission from private.member_permissions where (workspace_id, user_id) = (one.workspace_id, u.id)) as permissions
          from (select distinct on (role, defined_role) * from public.memberships where user_id = u.id and removed_at is null) one)
        select coalesce(jsonb_agg(jsonb_build_object(
          'id', w.id, 'name', w.name, 'personal', w.personal_user_id is not null, 'role', m.role,
          'requiresSecondFactor', w.requires_second_factor, 'closed', closed, 'allowsApps', w.allows_apps,
          'requiresProvider', w.requires_provider, 'vouched', v_session.vouched ? w.id::text, 'confirmed', private.is_confirmed_in(w.id, v_session),
          'definedRole', m.defined_role, 'roleName', coalesce((select name from private.role_definitions where id = m.defined_role), m.role::text),
          'permissions', case when closed is null then held.permissions else '{}' end
        ) order by w.personal_user_id is null, w.name collate "und-x-icu"), '[]')
        from public.memberships m join public.workspaces w on w.id = m.workspace_id and w.erasing_since is null
        join held on held.role = m.role and held.defined_role is not distinct from m.defined_role,
        lateral (select case
          when w.suspended_at is not null then 'suspended'
          when w.requires_provider and private.lacks_provider(w, v_session) then 'provider'
          when w.requires_second_factor and v_session.assurance < 2 then 'second_factor'
        end as closed) why
        where m.user_id = u.id and m.removed_at is null and v_session.pending is null and (is_whole or w.id = v_session.only_workspace_id)
      ))
    from public.users u, lateral (select v_session.only_workspace_id is null as is_whole) reach where u.id = v_session.user_id
  );
end $$;
