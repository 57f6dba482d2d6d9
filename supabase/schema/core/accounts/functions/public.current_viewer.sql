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
grant execute on function public.current_viewer() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c7a385b7
