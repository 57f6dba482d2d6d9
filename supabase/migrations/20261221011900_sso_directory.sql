-- A team's directory, as its provider sends it by SCIM.

create table private.scim_tokens (
  workspace_id uuid primary key references public.workspaces on delete cascade,
  hash text not null unique,
  created_at timestamptz not null default now()
);
alter table private.scim_tokens enable row level security;

-- The directory's own record of a person. None of it is ever copied to an account that exists.
create table private.scim_users (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  user_name text not null,
  external_id text,
  email text,
  display_name text,
  given_name text,
  family_name text,
  active boolean not null default true,
  -- It stays, out of sight, so that its person cannot sign in again by themselves.
  is_deleted boolean not null default false,
  -- The address that is at one of the team's domains, and its account. That is null until an outsider has joined.
  address text not null,
  user_id uuid references public.users on delete set null,
  made_account boolean not null default false,
  -- The highest role of their groups, as last applied, and whether that may have changed since.
  role public.workspace_role,
  is_stale boolean not null default false,
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now()
);
create unique index scim_user_name on private.scim_users (workspace_id, lower(user_name)) where not is_deleted;
create unique index scim_user_address on private.scim_users (workspace_id, address) where not is_deleted;
create index on private.scim_users (workspace_id, created_at, id);
create index on private.scim_users (workspace_id, external_id);
create index on private.scim_users (workspace_id, address);
create index on private.scim_users (user_id);
create index on private.scim_users (workspace_id) where is_stale;
alter table private.scim_users enable row level security;

create table private.scim_groups (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  display_name text not null,
  external_id text,
  role public.workspace_role check (role <> 'owner'),
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now()
);
create unique index on private.scim_groups (workspace_id, lower(display_name));
alter table private.scim_groups enable row level security;

create table private.scim_members (
  group_id uuid not null references private.scim_groups on delete cascade,
  member_id uuid not null references private.scim_users on delete cascade,
  primary key (group_id, member_id)
);
create index on private.scim_members (member_id);
alter table private.scim_members enable row level security;

-- An account that the directory made, and that no subject has signed in to yet.
create function private.scim_unclaimed_account(p_workspace_id uuid, p_email text) returns uuid
language sql stable set search_path = ''
return (
  select user_id from private.scim_users u where workspace_id = p_workspace_id and p_email in (address, lower(user_name))
    and made_account and not is_deleted and not exists (select from private.sso_identities where workspace_id = p_workspace_id and user_id = u.user_id)
  order by address = p_email desc limit 1);

-- Refuses someone whom the directory has deactivated. Otherwise gives the role of their groups, if any.
create function private.scim_admit(p_workspace_id uuid, p_user_id uuid, p_email text) returns public.workspace_role
language plpgsql set search_path = '' as $$
declare
  v private.scim_users;
begin
  select * into v from private.scim_users where workspace_id = p_workspace_id and (user_id = p_user_id or p_email in (address, lower(user_name)))
  -- Their own record decides, unless it was deleted and another has their address now.
  order by user_id is not distinct from p_user_id and not is_deleted desc, active desc limit 1;
  if not v.active then
    perform private.refuse(403, 'The team''s directory has deactivated this person.');
  end if;
  update private.scim_users set user_id = p_user_id where id = v.id and user_id is null;
  return v.role;
end $$;

create function private.scim_default_role(p_workspace_id uuid) returns public.workspace_role
language sql stable set search_path = ''
return coalesce((select default_role from private.sso_connections where workspace_id = p_workspace_id), 'viewer');

-- Applies changes of group to roles, never an owner's. What one request cannot finish is left to a job.
create function private.scim_apply_roles(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform set_config('app.by_directory', 'on', true);
  with due as (
    select id, role as was, (select max(g.role) from private.scim_members join private.scim_groups g on g.id = group_id where member_id = u.id) as role
    from private.scim_users u where workspace_id = p_workspace_id and is_stale limit 300
  ), noted as (
    update private.scim_users u set role = due.role, is_stale = false from due where u.id = due.id
    returning user_id, active and due.role is distinct from was as is_changed, coalesce(due.role, private.scim_default_role(p_workspace_id)) as role
  )
  update public.memberships m set role = noted.role from noted
  where workspace_id = p_workspace_id and m.user_id = noted.user_id and is_changed and m.role not in ('owner', noted.role);
  if exists (select from private.scim_users where workspace_id = p_workspace_id and is_stale) then
    perform graphile_worker.add_job('scim_roles', json_build_object('workspace', p_workspace_id), job_key => 'scim_roles:' || p_workspace_id);
  end if;
end $$;

create function private.scim_mark_stale(p_group_id uuid) returns void
language sql set search_path = '' as $$
  update private.scim_users set is_stale = true where id in (select member_id from private.scim_members where group_id = p_group_id);
$$;

-- With no hash, the token is revoked.
create function public.scim_set_token(p_workspace_id uuid, p_hash text default null) returns void
language sql security definer set search_path = '' as $$
  select private.sso_require_owner(p_workspace_id);
  select private.sso_require_plan(p_workspace_id) where p_hash is not null;
  delete from private.scim_tokens where workspace_id = p_workspace_id;
  insert into private.scim_tokens select p_workspace_id, p_hash where p_hash is not null;
  select private.audit_workspace(p_workspace_id, case when p_hash is null then 'scim.token_revoked' else 'scim.token_made' end, null);
$$;
grant execute on function public.scim_set_token to authenticated;

create function public.scim_map_group(p_workspace_id uuid, p_id uuid, p_role public.workspace_role default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_name text;
begin
  perform private.sso_require_owner(p_workspace_id);
  update private.scim_groups set role = p_role where workspace_id = p_workspace_id and id = p_id returning display_name into v_name;
  if not found then
    perform private.refuse(404, 'That group was not found.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'scim.group_mapped', p_id, jsonb_build_object('name', v_name, 'role', coalesce(p_role::text, 'no role')));
  perform private.scim_mark_stale(p_id);
  perform private.scim_apply_roles(p_workspace_id);
end $$;
grant execute on function public.scim_map_group to authenticated;

-- Each function below starts from the token, so a mistake in TypeScript cannot reach another team.
create function public.scim_team(p_hash text) returns uuid
language plpgsql stable security definer set search_path = '' as $$
declare
  w public.workspaces := (select w from public.workspaces w join private.scim_tokens t on t.workspace_id = w.id where hash = p_hash);
begin
  if w.id is null then
    perform private.refuse(401, 'This token is not valid. An owner makes one on the team''s single sign-on page.');
  elsif w.suspended_at is not null then
    perform private.refuse(403, 'This team is suspended.');
  end if;
  return w.id;
end $$;
grant execute on function public.scim_team to service_role;

create function private.scim_begin_change(p_hash text) returns uuid
language sql set search_path = '' as $$
  select private.lock_team(public.scim_team(p_hash));
  select set_config('app.by_directory', 'on', true);
  select public.scim_team(p_hash);
$$;

-- A filter, as lib/sso/scim/filter.ts gives it, as a condition on `t`. Names and values are only ever quoted.
create function private.scim_condition(f jsonb) returns text
language plpgsql immutable set search_path = '' as $$
declare
  v_op text := f ->> 'op';
  v_column text := format('t.%I', coalesce(f ->> 'column', '?'));
  v_value text := f ->> 'value';
begin
  if v_op in ('and', 'or', 'not') then
    return (select case v_op when 'not' then format('not coalesce(%s, false)', min(private.scim_condition(part)))
      else format('(%s)', string_agg(private.scim_condition(part), format(' %s ', v_op))) end from jsonb_array_elements(f -> 'filters') part);
  elsif v_op = 'has' then
    return format('exists (select from private.scim_members where group_id = t.id and member_id::text = %L)', v_value);
  elsif (f -> 'caseless')::boolean then
    v_column := format('lower(%s)', v_column);
    v_value := lower(v_value);
  end if;
  return format(case v_op
    when 'pr' then '%s is not null' when 'eq' then '%s = %L' when 'ne' then '%s is distinct from %L'
    when 'gt' then '%s > %L' when 'ge' then '%s >= %L' when 'lt' then '%s < %L' when 'le' then '%s <= %L'
    when 'co' then 'strpos(%s::text, %L) > 0' when 'sw' then 'starts_with(%s::text, %L)' when 'ew' then 'starts_with(reverse(%s::text), reverse(%L))'
    when 'all' then 'true' else 'false' end, v_column, v_value);
end $$;

create function public.scim_list(p_hash text, p_groups boolean, p_filter jsonb, p_offset integer, p_limit integer, p_members boolean)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
declare
  v_found text := format('from private.%s t where workspace_id = %L and %s and %s', case when p_groups then 'scim_groups' else 'scim_users' end,
    public.scim_team(p_hash), case when p_groups then 'true' else 'not is_deleted' end, private.scim_condition(p_filter));
  v_row text := case when p_groups and p_members then
    'to_jsonb(page) || jsonb_build_object(''members'', array(select member_id from private.scim_members where group_id = page.id))'
    else 'to_jsonb(page)' end;
  v_result jsonb;
begin
  execute format('select jsonb_build_object(''total'', (select count(*) %1$s),
    ''rows'', array(select %2$s from (select * %1$s order by created_at, id offset $1 limit $2) page))', v_found, v_row)
  into v_result using p_offset, p_limit;
  return v_result;
end $$;
grant execute on function public.scim_list to service_role;

-- Makes the team's members follow one record. Their keys go with a membership; their account and their work do not.
create function private.scim_follow(v private.scim_users) returns private.scim_users
language plpgsql set search_path = '' as $$
begin
  if v.user_id is null then
    v.made_account := false;
    -- An address can pass to a new colleague, so an account that another record has held is not taken.
    select id into v.user_id from (
      select user_id as id from private.sso_identities where workspace_id = v.workspace_id and email in (v.address, lower(v.user_name))
      union all
      select id from public.users where email in (v.address, lower(v.user_name)) and private.role_of(v.workspace_id, id) is not null
    ) known where not exists (select from private.scim_users where workspace_id = v.workspace_id and user_id = known.id) limit 1;
  end if;
  -- An account that exists, and is no member, joins only after its own sign-in.
  if v.active and v.user_id is null and not exists (select from public.users where email = v.address) then
    v.user_id := private.create_user(v.address, left(coalesce(v.display_name, nullif(concat_ws(' ', v.given_name, v.family_name), ''), v.address), 100));
    v.made_account := true;
  end if;
  if v.active and v.user_id is not null then
    insert into public.memberships (workspace_id, user_id, role)
    values (v.workspace_id, v.user_id, coalesce(v.role, private.scim_default_role(v.workspace_id))) on conflict do nothing;
  elsif not v.active then
    -- The trigger on memberships refuses this for the last owner.
    delete from public.memberships where workspace_id = v.workspace_id and user_id = v.user_id;
    delete from public.invitations where workspace_id = v.workspace_id and email in (v.address, (select email from public.users where id = v.user_id));
    delete from public.sessions where only_workspace_id = v.workspace_id and user_id = v.user_id;
    update public.sessions set vouched = vouched - v.workspace_id::text where user_id = v.user_id;
  end if;
  return v;
end $$;

-- With no id it adds one. p_changes holds only the columns that are to change.
create function public.scim_save_user(p_hash text, p_changes jsonb, p_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  was private.scim_users := (select u from private.scim_users u where workspace_id = v_workspace_id and id = p_id and not is_deleted);
  v private.scim_users := jsonb_populate_record(was, p_changes - '{id,workspace_id,address,user_id,made_account,role}'::text[]);
begin
  v.address := coalesce((
    select given from unnest(array[v.email, lower(v.user_name)]) given
    where given ~ '^[^@[:space:]]+@[^@]+$' and private.sso_holds(v_workspace_id, given) limit 1), was.address);
  if p_id is not null and was.id is null then
    perform private.refuse(404, 'That user was not found.');
  elsif v.address is null then
    perform private.refuse(422, 'Neither the userName nor the email is an address at one of this team''s verified domains.');
  elsif p_id is null then
    -- Someone who comes back takes up their old account.
    with gone as (delete from private.scim_users where workspace_id = v_workspace_id and address = v.address and is_deleted
      and external_id is not distinct from v.external_id returning *)
    insert into private.scim_users (workspace_id, user_name, address, user_id, made_account, active)
    select v_workspace_id, v.user_name, v.address, gone.user_id, coalesce(gone.made_account, false), coalesce(v.active, true)
    from (select) one left join gone on true limit 1
    returning id, workspace_id, user_id, made_account, active, is_deleted into v.id, v.workspace_id, v.user_id, v.made_account, v.active, v.is_deleted;
  end if;

  v := private.scim_follow(v);
  update private.scim_users u set (user_name, external_id, email, display_name, given_name, family_name, active, is_deleted, address, user_id, made_account, updated_at)
    = (v.user_name, v.external_id, v.email, v.display_name, v.given_name, v.family_name, v.active, v.is_deleted, v.address, v.user_id, v.made_account, now())
  where id = v.id returning * into v;
  delete from private.scim_members where member_id = v.id and v.is_deleted;
  perform private.audit_workspace(v_workspace_id, 'scim.user_' || case when p_id is null then 'added' when v.is_deleted then 'deleted'
    when v.active = was.active then 'changed' when v.active then 'reactivated' else 'deactivated' end, v.user_id);
  return to_jsonb(v);
exception when unique_violation then
  perform private.refuse(409, 'A user with this userName or address exists already.');
end $$;
grant execute on function public.scim_save_user to service_role;

-- p_steps is a list of { op: add, remove or replace; ids }, for its members.
create function public.scim_save_group(p_hash text, p_changes jsonb, p_steps jsonb, p_id uuid default null) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  v private.scim_groups := jsonb_populate_record(
    (select g from private.scim_groups g where workspace_id = v_workspace_id and id = p_id), p_changes - '{id,role}'::text[]);
  step record;
begin
  if p_id is null then
    insert into private.scim_groups (workspace_id, display_name, external_id) values (v_workspace_id, v.display_name, v.external_id) returning * into v;
  elsif v.id is null then
    perform private.refuse(404, 'That group was not found.');
  end if;
  update private.scim_groups set display_name = v.display_name, external_id = v.external_id, updated_at = now() where id = v.id;

  for step in select * from jsonb_to_recordset(p_steps) as (op text, ids uuid[]) loop
    if step.op <> 'remove' and exists (select unnest(step.ids) except select id from private.scim_users where workspace_id = v_workspace_id and id = any (step.ids)) then
      perform private.refuse(422, 'A member is not one of this team''s users.');
    end if;
    with gone as (
      delete from private.scim_members where group_id = v.id and step.op <> 'add' and (step.op = 'remove') = (member_id in (select unnest(step.ids)))
      returning member_id
    ), added as (
      insert into private.scim_members select v.id, id from private.scim_users where step.op <> 'remove' and id = any (step.ids) and not is_deleted
      on conflict do nothing returning member_id
    )
    update private.scim_users set is_stale = true where v.role is not null and id in (select * from gone union select * from added);
  end loop;
  perform private.audit_workspace(v_workspace_id, case when p_id is null then 'scim.group_added' else 'scim.group_changed' end,
    v.id, jsonb_build_object('name', v.display_name));
  perform private.scim_apply_roles(v_workspace_id);
  return v.id;
exception when unique_violation then
  perform private.refuse(409, 'A group with this displayName exists already.');
end $$;
grant execute on function public.scim_save_group to service_role;

create function public.scim_delete_group(p_hash text, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  v private.scim_groups := (select g from private.scim_groups g where workspace_id = v_workspace_id and id = p_id);
begin
  if v.id is null then
    perform private.refuse(404, 'That group was not found.');
  end if;
  perform private.scim_mark_stale(v.id) where v.role is not null;
  delete from private.scim_groups where id = v.id;
  perform private.audit_workspace(v_workspace_id, 'scim.group_deleted', v.id, jsonb_build_object('name', v.display_name));
  perform private.scim_apply_roles(v_workspace_id);
end $$;
grant execute on function public.scim_delete_group to service_role;

-- All that the owner's page shows, in one call. It has no secret.
create function public.sso_settings(p_workspace_id uuid) returns jsonb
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
    'waiting', (select count(*) from private.scim_users where workspace_id = w.id and active and user_id is null),
    'groups', array(select jsonb_build_object('id', id, 'name', display_name, 'role', role)
      from private.scim_groups where workspace_id = w.id order by role is null, display_name collate "und-x-icu" limit 500))
  from public.workspaces w where id = p_workspace_id;
$$;
grant execute on function public.sso_settings to authenticated;
