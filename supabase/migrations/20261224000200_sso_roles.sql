-- The default role and a group's role can be any role: a built-in one's label, or the id of a defined one.
drop function private.scim_default_role(uuid);
alter table private.sso_connections drop constraint sso_connections_default_role_check, alter default_role drop default,
  alter default_role type text, alter default_role set default 'viewer', add check (default_role <> 'owner');
alter table private.scim_groups drop constraint scim_groups_role_check, alter role type text, add check (role <> 'owner');
alter table private.scim_users alter role type text;

-- The role of someone who is in no mapped group.
create function private.scim_default_role(p_workspace_id uuid) returns text
language sql stable set search_path = ''
return coalesce((select default_role from private.sso_connections where workspace_id = p_workspace_id), 'viewer');

-- Applies changes of group to roles, never an owner's. What one request cannot finish is left to a job.
-- Of the roles of someone's groups they get the one with the most permissions, which among built-in roles is the highest.
create or replace function private.scim_apply_roles(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform set_config('app.by_directory', 'on', true);
  with ranked as materialized (
    select role, cardinality(private.role_permissions(role)) as size, private.built_in_role(role) as rank
    from private.scim_groups where workspace_id = p_workspace_id and role is not null group by role
  ), due as (
    select id, role as was, (
      select role from private.scim_members join private.scim_groups g on g.id = group_id join ranked using (role)
      where member_id = u.id order by size desc, rank desc nulls last, role limit 1) as role
    from private.scim_users u where workspace_id = p_workspace_id and is_stale limit 300
  ), noted as (
    update private.scim_users u set role = due.role, is_stale = false from due where u.id = due.id
    returning user_id, active and due.role is distinct from was as is_changed, coalesce(due.role, private.scim_default_role(p_workspace_id)) as role
  )
  update public.memberships m set role = m.role, defined_role = noted.role from noted
  where workspace_id = p_workspace_id and m.user_id = noted.user_id and is_changed
    and coalesce(m.defined_role, m.role::text) not in ('owner', noted.role);
  if exists (select from private.scim_users where workspace_id = p_workspace_id and is_stale) then
    perform graphile_worker.add_job('scim_roles', json_build_object('workspace', p_workspace_id), job_key => 'scim_roles:' || p_workspace_id);
  end if;
end $$;

-- A trigger that ties each new member to their record, and refuses a change by hand to what the directory decides.
create or replace function private.scim_govern_member() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  m public.memberships := coalesce(new, old);
  v_role text := case when m.role <> old.role and m.defined_role = old.defined_role then m.role::text else coalesce(m.defined_role, m.role::text) end;
  v private.scim_users;
begin
  if current_setting('app.by_directory', true) = 'on' or not exists (select from private.scim_users where workspace_id = m.workspace_id) then
    return m;
  elsif tg_op = 'INSERT' then
    v := private.scim_record_for(m.workspace_id, m.user_id, array(select email from public.users where id = m.user_id));
    if v.id is not null then
      perform private.scim_require_open(v, m.user_id);
      perform private.scim_tie(v, m.user_id);
      update private.scim_users set awaits_sign_in = false where id = v.id;
      m.defined_role := case when v_role = 'owner' then v_role else coalesce(v.role, v_role) end;
    end if;
    return m;
  end if;

  -- The join with workspaces finds nothing while the team is being deleted.
  select u.* into v from private.scim_users u join private.scim_tokens using (workspace_id) join public.workspaces w on w.id = workspace_id
  where workspace_id = m.workspace_id and user_id = m.user_id and active;
  if not found then
    return m;
  elsif tg_op = 'DELETE' and auth.uid() <> m.user_id then
    perform private.refuse(409, 'The team''s directory decides whether this person is a member. Deactivate them at the provider.');
  elsif tg_op = 'UPDATE' and old.role = 'owner' and v_role <> 'owner' then
    m.defined_role := coalesce(v.role, v_role);
  elsif tg_op = 'UPDATE' and v_role not in ('owner', v.role) then
    perform private.refuse(409, 'The team''s directory decides this person''s role. Change their groups at the provider.');
  end if;
  return m;
end $$;
create or replace trigger directory before insert or delete or update of role, defined_role on public.memberships
  for each row execute function private.scim_govern_member();

-- Ties a record to an account, and gives that its groups' role. The record's last account loses the team: it has one only.
create or replace function private.scim_tie(v private.scim_users, p_user_id uuid) returns private.scim_users
language plpgsql set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  if v.user_id = p_user_id then
    return v;
  elsif private.role_of(v.workspace_id, v.user_id) = 'owner' then
    perform private.refuse(423, 'The directory''s record of this person is tied to an owner''s account.');
  end if;
  perform private.scim_end_access(v.workspace_id, v.user_id);
  delete from public.users where id = v.user_id and private.scim_is_unused(v);
  update private.scim_users set user_id = null where workspace_id = v.workspace_id and user_id = p_user_id;
  update private.scim_users set user_id = p_user_id, made_account = false where id = v.id returning * into v;
  perform set_config('app.by_directory', 'on', true);
  update public.memberships set role = role, defined_role = v.role
  where workspace_id = v.workspace_id and user_id = p_user_id and coalesce(defined_role, role::text) not in ('owner', v.role);
  perform set_config('app.by_directory', v_flag, true);
  return v;
end $$;

-- With no id it adds one. p_changes holds only the columns that are to change.
create or replace function public.scim_save_user(p_hash text, p_changes jsonb, p_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  was private.scim_users := (select u from private.scim_users u where workspace_id = v_workspace_id and id = p_id and not is_deleted);
  v private.scim_users := jsonb_populate_record(was, p_changes - '{id,workspace_id,address,user_id,made_account,role,awaits_sign_in}'::text[]);
begin
  v.address := coalesce((
    select given from unnest(array[lower(v.email), lower(v.user_name)]) given
    where given ~ '^[^@[:space:]]+@[^@]+$' and private.sso_holds(v_workspace_id, given) limit 1), was.address);
  if p_id is not null and was.id is null then
    perform private.refuse(404, 'That user was not found.');
  elsif v.address is null then
    perform private.refuse(422, 'Neither the userName nor the email is an address at one of this team''s verified domains.');
  elsif p_id is null then
    -- Someone who comes back takes up their old record's account.
    delete from private.scim_users where id = (
      select id from private.scim_users where workspace_id = v_workspace_id and is_deleted
        and (external_id = v.external_id or address = v.address and num_nulls(external_id, v.external_id) = 2)
      order by created_at desc limit 1)
    returning * into was;
    insert into private.scim_users (workspace_id, user_name, address, user_id, made_account, active)
    values (v_workspace_id, v.user_name, v.address, was.user_id, coalesce(was.made_account, false), coalesce(v.active, true))
    returning id, user_id, made_account, active, is_deleted into v.id, v.user_id, v.made_account, v.active, v.is_deleted;
  elsif was.awaits_sign_in and was.external_id <> v.external_id and not private.scim_is_unused(was) then
    -- A leaver's record has been given to someone else.
    perform private.scim_forget_subject(was);
    select null, false into v.user_id, v.made_account;
  end if;

  update private.scim_users set
    (user_name, external_id, email, display_name, given_name, family_name, manager, active, is_deleted, address, user_id, made_account, updated_at) =
    (v.user_name, v.external_id, v.email, v.display_name, v.given_name, v.family_name, v.manager, v.active, v.is_deleted, v.address, v.user_id, v.made_account, now())
  where id = v.id returning * into v;
  perform private.scim_move_subjects(was, v);
  delete from public.invitations where workspace_id = v_workspace_id and email = any (private.scim_names(was)) and email <> all (private.scim_names(v));
  v := private.scim_enforce(v);

  -- Only a new record admits, and only to an account that nobody has used. Any other joins by a sign-in or an invitation.
  if p_id is null and v.active and v.user_id is null and not exists (select from public.users where email = v.address) then
    update private.scim_users set made_account = true,
      user_id = private.create_user(address, left(coalesce(display_name, nullif(concat_ws(' ', given_name, family_name), ''), address), 100))
    where id = v.id returning * into v;
  end if;
  if p_id is null and v.active and private.scim_is_unused(v) then
    insert into public.memberships (workspace_id, user_id, defined_role) values (v_workspace_id, v.user_id, private.scim_default_role(v_workspace_id));
  end if;
  perform private.scim_free_address(v, v.address, false);

  delete from private.scim_members where member_id = v.id and v.is_deleted;
  perform private.audit_workspace(v_workspace_id, 'scim.user_' || case when p_id is null then 'added' when v.is_deleted then 'deleted'
    when v.active = was.active then 'changed' when v.active then 'reactivated' else 'deactivated' end, v.user_id);
  return to_jsonb(v);
exception when unique_violation then
  perform private.refuse(409, 'A user with this userName or address exists already.');
end $$;

-- Finds or makes the account of someone whom the provider has vouched for, and sees that they are a member.
-- If this browser is in that account already, its session is vouched for, under a new id. Otherwise session_id is null.
create or replace function public.sso_arrive(
  p_workspace_id uuid, p_subject text, p_email text, p_name text, p_may_link boolean, p_session_id uuid default null,
  p_proved_at timestamptz default 'epoch'
) returns table (user_id uuid, session_id uuid)
language plpgsql security definer set search_path = '' as $$
#variable_conflict use_column
declare
  c private.sso_connections := (select c from private.sso_connections c where workspace_id = p_workspace_id and tested_at is not null);
  s private.unexpired_sessions := (select s from private.unexpired_sessions s where id = p_session_id and pending is null);
  v_user_id uuid;
  v private.scim_users;
begin
  perform private.lock_team(p_workspace_id);
  if c.provider is null or not private.sso_holds(p_workspace_id, p_email) then
    perform private.refuse(422, 'The address is not at one of this team''s verified domains.');
  end if;

  v_user_id := private.sso_account_of(p_workspace_id, p_subject, p_email);
  if v_user_id is null then
    v_user_id := private.sso_first_account(p_workspace_id, p_email, p_name, case when p_may_link and s.only_workspace_id is null then s.user_id end);
    perform private.audit_workspace(p_workspace_id, 'sso.linked', v_user_id, p_actor_id => v_user_id);
  end if;
  insert into private.sso_identities values (p_workspace_id, c.provider ->> 'issuer', p_subject, v_user_id, p_email)
  on conflict (user_id, workspace_id) do update set issuer = excluded.issuer, subject = excluded.subject, email = p_email;

  if exists (select from public.users where id = v_user_id and suspended_at is not null) then
    perform private.refuse(403, 'This account is suspended.');
  elsif s.user_id <> v_user_id and s.only_workspace_id is null then
    perform private.refuse(412, 'The provider vouched for someone other than the account that the browser is signed in to.');
  end if;
  v := private.scim_recognize(p_workspace_id, v_user_id, p_email);
  if not v.active then
    perform private.refuse(403, 'The team''s directory has deactivated this person.');
  end if;
  update private.scim_users set awaits_sign_in = false where id = v.id and awaits_sign_in;
  -- A leaver whose address went to someone else has come back under another.
  update public.users set email = p_email
  where id = v_user_id and email = id || '@left.invalid' and not exists (select from public.users where email = p_email);
  insert into public.memberships (workspace_id, user_id, defined_role)
  select p_workspace_id, v_user_id, c.default_role where private.role_of(p_workspace_id, v_user_id) is null;
  perform private.audit_workspace(p_workspace_id, 'sso.signed_in', null, p_actor_id => v_user_id);

  user_id := v_user_id;
  update public.sessions set id = gen_random_uuid(), vouched = vouched || jsonb_build_object(p_workspace_id, p_proved_at)
  where id = s.id and user_id = v_user_id and p_workspace_id = coalesce(only_workspace_id, p_workspace_id) returning id into session_id;
  return next;
end $$;

drop function public.sso_set_role(uuid, public.workspace_role);
-- Sets the role of people who join through the provider. p_defined_role takes any role, and stands in for the built-in p_role.
create function public.sso_set_role(p_workspace_id uuid, p_role public.workspace_role default null, p_defined_role text default null)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.require_may_give(p_workspace_id, v_role);
  update private.sso_connections set default_role = v_role where workspace_id = p_workspace_id;
  if found then
    perform private.audit_workspace(p_workspace_id, 'sso.role_changed', null, jsonb_build_object('role', private.role_name(v_role)));
  end if;
end $$;

drop function public.scim_map_group(uuid, uuid, public.workspace_role);
-- Sets the role that a group gives its members, or none. p_defined_role takes any role, and stands in for the built-in p_role.
create function public.scim_map_group(
  p_workspace_id uuid, p_id uuid, p_role public.workspace_role default null, p_defined_role text default null
) returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
  v_name text;
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.require_may_give(p_workspace_id, v_role) where v_role is not null;
  update private.scim_groups set role = v_role where workspace_id = p_workspace_id and id = p_id returning display_name into v_name;
  if not found then
    perform private.refuse(404, 'That group was not found.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'scim.group_mapped', p_id,
    jsonb_build_object('name', v_name, 'role', coalesce(private.role_name(v_role), 'no role')));
  perform private.scim_mark_stale(p_id);
  perform private.scim_apply_roles(p_workspace_id);
end $$;
grant execute on function public.sso_set_role, public.scim_map_group to authenticated;

-- A trigger that keeps a role which the provider or a group still gives, and ranks people's groups again when one changes.
create function private.sso_follow_role() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  if tg_op = 'UPDATE' then
    perform private.scim_mark_stale(id) from private.scim_groups where role = old.id;
    perform private.scim_apply_roles(workspace_id) from private.scim_groups where role = old.id group by workspace_id;
    perform set_config('app.by_directory', v_flag, true);
  -- The join finds nothing while the team is being deleted.
  elsif exists (
    select from public.workspaces w join (
      select workspace_id from private.sso_connections where default_role = old.id
      union all select workspace_id from private.scim_groups where role = old.id
      union all select workspace_id from private.scim_users where role = old.id and active) giving on w.id = workspace_id
  ) then
    perform private.refuse(409, format(
      'Single sign-on or a directory group gives the role “%s”. An owner must choose another there first.', old.name));
  end if;
  return null;
end $$;
create trigger sso_follow_role after update of permissions or delete on private.role_definitions
  for each row execute function private.sso_follow_role();

-- For when the provider is down. The team is closed to this session, so no permission can be asked for.
create or replace function public.sso_excuse(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  if private.role_of(p_workspace_id, v_user_id) is distinct from 'owner' or private.scope_workspace() <> p_workspace_id then
    perform private.refuse(404, 'You own no such team.');
  elsif (private.live_session()).assurance < 2 then
    perform private.refuse(409, 'This needs a second factor. Set one up on your security page, then come back.');
  end if;
  update public.sessions set excused = excused || jsonb_build_object(p_workspace_id, now() + interval '1 hour')
  where id = (private.live_session()).id;
  perform private.audit_workspace(p_workspace_id, 'sso.bypassed', null);
  perform private.sso_mail_owners(p_workspace_id, 'sso_bypassed', jsonb_build_object('by', email)) from public.users where id = v_user_id;
end $$;
