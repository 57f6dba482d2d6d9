-- Deleting a team or an account suspends it and erases a first batch of its rows. If more are left, a job erases the rest.
-- Set while a deleted workspace's rows are being erased.
alter table public.workspaces add erasing_since timestamptz,
  add constraint workspaces_erasing_check check (erasing_since is null or suspended_at is not null);
-- Set while a deleted account's rows are being erased.
alter table public.users add erasing_since timestamptz,
  add constraint users_erasing_check check (erasing_since is null or suspended_at is not null);

-- What deleting a row of the table sets off, read from the foreign keys: each column that holds its id, and whether
-- that column's rows are deleted or only lose the id. A table comes before those that it points at.
create function private.erasure_steps(p_table regclass) returns table (rel regclass, col name, deletes boolean)
language sql stable set search_path = '' as $$
  with recursive reached (rel, attnum, depth, deletes, clears) as (
    select p_table::oid, attnum, 0, true, false from pg_catalog.pg_attribute where attrelid = p_table and attname = 'id'
    union
    select c.conrelid, held, r.depth + 1, r.deletes and c.confdeltype = 'c',
      r.deletes and c.confdeltype = 'n' and held = any (coalesce(c.confdelsetcols, c.conkey))
    from reached r
    join pg_catalog.pg_constraint c on c.contype = 'f' and c.confrelid = r.rel and c.conrelid <> r.rel and c.conparentid = 0,
    lateral (select c.conkey[array_position(c.confkey, r.attnum)] as held) key
    -- The limit ends a cycle of keys.
    where held is not null and r.depth < 20
  )
  select r.rel::regclass, a.attname, bool_or(r.deletes)
  from reached r join pg_catalog.pg_attribute a on (a.attrelid, a.attnum) = (r.rel, r.attnum)
  where r.depth > 0 group by r.rel, a.attname having bool_or(r.deletes or r.clears) order by max(r.depth) desc, r.rel::text, a.attname;
$$;

-- Erases up to p_size rows from each table of a deleted workspace or account. Returns 'few' if little is left, 'more' if
-- another batch will make progress, and otherwise 'stuck'. Deleting the owner's own row then takes whatever is left.
create function private.erase_batch(p_table regclass, p_id uuid, p_size integer) returns text
language plpgsql set search_path = '' as $$
declare
  step record;
  v_rows text;
  v_count integer;
  v_outcome text := 'few';
  -- The tables that still have rows to erase. Those that they point at wait. A workspace's members go with its own row,
  -- since their triggers would refuse to leave it without an owner. A personal workspace is erased by itself.
  v_waiting oid[] := array[case p_table when 'public.users'::regclass then 'public.workspaces' else 'public.memberships' end::regclass];
begin
  for step in select * from private.erasure_steps(p_table) loop
    if step.rel = v_waiting[1] or step.deletes and exists (
      select from pg_catalog.pg_constraint where contype = 'f' and confrelid = step.rel and conrelid = any (v_waiting) and conrelid <> step.rel
    ) then
      v_waiting := v_waiting || step.rel::oid;
      continue;
    end if;
    v_rows := format('%I = $1', step.col);
    execute format('select count(*) from (select from %s where %s limit $2) found', step.rel, v_rows) into v_count using p_id, p_size + 1;
    continue when v_count = 0;
    if v_count > p_size then
      v_waiting := v_waiting || step.rel::oid;
      v_outcome := case v_outcome when 'few' then 'stuck' else v_outcome end;
      -- The owner is named twice, because two partitions of a table can have the same ctid.
      v_rows := format('%s and ctid = any (array(select ctid from %s t where %1$s%3$s limit $2))',
        v_rows, step.rel, case when step.deletes then private.leaf_condition(step.rel) end);
    end if;
    begin
      execute format(case when step.deletes then 'delete from %1$s where %3$s' else 'update %s set %I = null where %s' end, step.rel, step.col, v_rows)
      using p_id, p_size;
      get diagnostics v_count = row_count;
      if v_count = p_size and v_outcome <> 'few' then
        v_outcome := 'more';
      end if;
    exception
      when transaction_rollback then raise;
      -- A cycle of keys, or a trigger that lets its rows go only with their owner.
      when others then v_waiting := v_waiting || step.rel::oid;
    end;
  end loop;
  return v_outcome;
end $$;

-- Erases a batch of the first of these workspaces or, once they are gone, of the account. Says whether there is more to do.
create function private.erase_next(p_workspace_ids uuid[], p_user_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_workspace public.workspaces;
begin
  for v_workspace in select * from public.workspaces where id = any (p_workspace_ids) and erasing_since is not null order by id loop
    if private.erase_batch('public.workspaces', v_workspace.id, 500) = 'more' then
      return true;
    elsif p_user_id is null or v_workspace.personal_user_id is null then
      delete from public.workspaces where id = v_workspace.id;
      return true;
    end if;
  end loop;
  if not exists (select from public.users where id = p_user_id and erasing_since is not null) then
    return false;
  elsif private.erase_batch('public.users', p_user_id, 500) <> 'more' then
    delete from public.users where id = p_user_id;
  end if;
  return true;
end $$;

-- All erasures share one queue, and each goes to its back after a few seconds. So they take turns, on one connection.
create function private.queue_erasure(p_workspace_ids uuid[], p_user_id uuid default null) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('erase_deleted_owner', json_build_object('workspaces', p_workspace_ids, 'user', p_user_id), queue_name => 'erasure');
end $$;

-- Closes a workspace for good, and erases it if it is small. Says whether rows are left for private.queue_erasure().
create function private.begin_erasure(p_workspace_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  update public.workspaces set erasing_since = now(), suspended_at = now() where id = p_workspace_id;
  if private.erase_batch('public.workspaces', p_workspace_id, 200) <> 'few' then
    return true;
  end if;
  -- A personal workspace goes with its user's row, since that user's own rows may hold its files.
  delete from public.workspaces where id = p_workspace_id and personal_user_id is null;
  return false;
end $$;

-- Deletes a team and all of its rows, and tells its members. Needs a recent sign-in.
create or replace function public.delete_workspace(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:delete');
  perform private.require_recent_auth();
  perform private.queue_mail('team_was_deleted', u.email, jsonb_build_object('workspace', w.id, 'team', w.name, 'by', owner.email))
  from public.workspaces w join public.memberships m on m.workspace_id = w.id join public.users u on u.id = m.user_id, public.users owner
  where w.id = p_workspace_id and owner.id = auth.uid() and u.erasing_since is null;
  if private.begin_erasure(p_workspace_id) then
    perform private.queue_erasure(array[p_workspace_id]);
  end if;
  perform private.audit_user(auth.uid(), 'workspace.deleted', jsonb_build_object('workspace', p_workspace_id));
end $$;

-- Deletes every row that belongs to the user, or to a workspace that goes with them. Their address is free at once.
create or replace function public.delete_account(p_teams uuid[] default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
  v_email text;
  v_workspaces uuid[];
begin
  perform from public.workspaces where id in (select workspace_id from public.memberships where user_id = v_user_id)
  order by id for no key update;
  perform private.refuse(409, format(case outcome
    when 'suspended' then '"%s" is suspended, so it cannot be deleted or handed over. Ask support to restore it first.'
    when 'second_factor' then '"%s" requires a second factor. Set one up, then delete the team or hand it over.'
    when 'provider' then '"%s" requires single sign-on. Open it that way, then delete the team or hand it over.'
    when 'needs_owner' then '"%s" needs an owner. Make another member its owner, or delete it.'
    else 'You are now alone in "%s", so it would be deleted too. Reload to see what goes.'
  end, name))
  from public.account_deletion_plan() where outcome <> 'goes' or id <> all (p_teams);

  v_workspaces := array(select id from public.account_deletion_plan() union select id from public.workspaces where personal_user_id = v_user_id);
  update public.users set erasing_since = now(), suspended_at = now() where id = v_user_id returning email into v_email;
  v_workspaces := array(select id from unnest(v_workspaces) id where private.begin_erasure(id));
  if private.erase_batch('public.users', v_user_id, 200) = 'few' and v_workspaces = '{}' then
    delete from public.users where id = v_user_id;
  else
    update public.users set email = id || '@deleted.invalid', name = 'Deleted account', avatar_id = null, is_admin = false where id = v_user_id;
    -- A membership stays while many rows are assigned to it, and must not count as a team's last owner.
    update public.memberships set role = enum_first(role) where user_id = v_user_id and role = 'owner';
    perform private.queue_erasure(v_workspaces, v_user_id);
  end if;
  -- A link that undoes another account's move away from this address stays.
  delete from private.email_tokens where email = v_email and user_id is null;
  delete from public.invitations where email = v_email;
  -- The platform's log counts the deletion, and keeps nothing that says whose it was.
  insert into public.audit_events (action, details) values ('account.deleted', '{}');
  perform private.queue_mail('account_deleted', v_email);
end $$;

-- The workspaces that deleting the caller's account would take with it ('goes'), and those that stand in its way.
create or replace function public.account_deletion_plan() returns table (id uuid, name text, outcome text)
language sql stable security definer set search_path = '' as $$
  select w.id, w.name, case
    when w.suspended_at is not null then 'suspended'
    when private.lacks_provider(w, private.live_session()) then 'provider'
    when w.id not in (select private.workspaces_permitting('workspace:read')) then 'second_factor'
    when exists (select from public.memberships join public.users u on u.id = user_id and u.erasing_since is null where workspace_id = w.id and user_id <> me) then 'needs_owner'
    else 'goes'
  end
  from private.require_user() me
  join public.memberships m on m.user_id = me and m.role = 'owner'
  join public.workspaces w on w.id = m.workspace_id and w.erasing_since is null
  where not exists (select from public.memberships where workspace_id = w.id and user_id <> me and role = 'owner')
    and (w.personal_user_id is null or w.suspended_at is not null)
  order by w.name collate "und-x-icu", w.id;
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
  if not found or v_workspace.erasing_since is not null or v_workspace.personal_user_id = v_row.user_id then
    return null;
  elsif new.role = 'owner' and exists (select from public.users where id = new.user_id and erasing_since is not null) then
    perform private.refuse(409, 'That account has been deleted.');
  elsif old.role = 'owner' and not exists (select from public.memberships where workspace_id = v_row.workspace_id and role = 'owner') then
    perform private.refuse(409, format('"%s" needs an owner. Make another member its owner, or delete it.', v_workspace.name));
  end if;
  perform private.audit_workspace(v_row.workspace_id,
    case tg_op when 'INSERT' then 'member.added' when 'UPDATE' then 'member.role_changed' else 'member.removed' end,
    v_row.user_id, jsonb_build_object('role', private.role_name(coalesce(v_row.defined_role, v_row.role::text))),
    case when current_setting('app.by_directory', true) is distinct from 'on' then coalesce(auth.uid(), v_row.user_id) end);
  return null;
end $$;

-- Writes an entry in a workspace's log, with the request's address and id.
create or replace function private.audit_workspace(
  p_workspace_id uuid, p_action text, p_target_id uuid, p_details jsonb default '{}', p_actor_id uuid default auth.uid()
) returns void language sql set search_path = '' as $$
  insert into public.audit_events (workspace_id, action, actor_id, target_id, details, address, request_id)
  -- Rows that go with their workspace leave no entries: its log is going too.
  select id, p_action, p_actor_id, p_target_id, p_details,
    private.request_header('x-client-address'), private.request_header('x-request-id')
  from public.workspaces where id = p_workspace_id and erasing_since is null;
$$;

-- With no user, the entry goes to the platform's log.
create or replace function private.audit_user(p_user_id uuid, p_action text, p_details jsonb default '{}')
returns void language sql set search_path = '' as $$
  insert into public.audit_events (user_id, action, actor_id, details, address, request_id)
  select p_user_id, p_action, auth.uid(), p_details, private.request_header('x-client-address'), private.request_header('x-request-id')
  where not exists (select from public.users where id = p_user_id and erasing_since is not null);
$$;

-- Returns the new total. The row stays locked until commit, so simultaneous writers each see the one before.
create or replace function private.add_usage(p_workspace_id uuid, p_kind text, p_change bigint) returns bigint
language sql set search_path = '' as $$
  insert into public.usage as u select id, p_kind, p_change from public.workspaces where id = p_workspace_id and erasing_since is null
  on conflict (workspace_id, kind) do update set amount = u.amount + p_change returning amount;
$$;

-- Checks every hash chain, and lists the entries that were edited or removed.
create or replace function private.audit_problems() returns table (chain_id uuid, problem text)
language sql stable set search_path = '' as $$
  with erasing as (select id from public.workspaces where erasing_since is not null union all select id from public.users where erasing_since is not null)
  select chain_id, case
    when previous_position is null then format('entry %s has lost its chain', position)
    when position <> previous_position + 1 then format('entries before number %s were removed', position)
    else format('entry %s was edited', position)
  end
  from (
    select e as entry, e.chain_id, e.position, e.hash,
      lag(e.position, 1, c.pruned_position) over in_order as previous_position,
      lag(e.hash, 1, c.pruned_hash) over in_order as previous_hash
    from public.audit_events e left join private.audit_chains c on c.id = e.chain_id
    where e.chain_id not in (select id from erasing)
    window in_order as (partition by e.chain_id order by e.position)
  ) linked
  where hash is distinct from private.audit_hash(previous_hash, entry) or position <> previous_position + 1
  union all
  select id, 'the newest entries were removed or replaced' from private.audit_chains c
  where id not in (select id from erasing) and last_hash <> coalesce(
    (select hash from public.audit_events where chain_id = c.id order by position desc limit 1), pruned_hash);
$$;

-- A page of the workspaces whose id or name contains the text.
create or replace function public.admin_find_workspaces(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, name text, is_suspended boolean, members bigint, owner text)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select id, name, suspended_at is not null, (select count(*) from public.memberships where workspace_id = w.id),
    (select min(email) from public.memberships join public.users on id = user_id where workspace_id = w.id and role = 'owner')
  from public.workspaces w
  where erasing_since is null and id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
    and strpos(lower(concat_ws(' ', id, name)), lower(p_text)) > 0
  order by id limit p_count;
$$;

-- A page of the accounts whose id, address or name contains the text.
create or replace function public.admin_find_users(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, email text, name text, is_admin boolean, is_suspended boolean, sessions bigint)
language sql security definer set search_path = '' as $$
  select private.require_admin();
  with shown as (
    select id, email, name, is_admin, suspended_at is not null, (select count(*) from private.unexpired_sessions where user_id = u.id)
    from public.users u
    where erasing_since is null and id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
      and strpos(lower(concat_ws(' ', id, email, name)), lower(p_text)) > 0
    order by id limit p_count
  ), audited as materialized (select private.audit_look(array_agg(id)) from shown having count(*) > 0)
  select shown.* from shown, audited order by id;
$$;

-- Suspends or restores a workspace, and records that in its log and the platform's.
create or replace function public.admin_suspend_workspace(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.workspaces set suspended_at = case when p_suspended then now() end
  where id = p_id and erasing_since is null and (suspended_at is null) = p_suspended;
  if not found then
    perform private.refuse(409, format('That workspace is already %s, or no longer exists.', v_verb));
  end if;
  perform private.audit_workspace(p_id, 'workspace.' || v_verb, p_id);
  perform private.audit_admin('workspace_' || v_verb, p_id::text);
end $$;

-- Suspends or restores an account other than the admin's own, and ends its sessions.
create or replace function public.admin_suspend_user(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.users set suspended_at = case when p_suspended then now() end
  where id = p_id and erasing_since is null and id <> auth.uid() and (suspended_at is null) = p_suspended;
  if not found then
    perform private.refuse(409, format('That account is already %s, or is your own, or no longer exists.', v_verb));
  end if;
  perform private.announce_security_change(p_id, 'account.' || v_verb);
  perform private.audit_admin('user_' || v_verb, p_id::text);
end $$;

-- A trigger that keeps public.former_members as people leave and return, and notes whose past invitations were.
create or replace function private.remember_member() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'INSERT' then
    delete from public.former_members where workspace_id = new.workspace_id and user_id = new.user_id;
    update private.past_invitations set user_id = new.user_id, email_hash = null
    where workspace_id = new.workspace_id and email_hash = (select sha256(convert_to(email, 'utf8')) from public.users where id = new.user_id);
  else
    -- Finds no row when the membership goes with its user or its workspace.
    insert into public.former_members select w.id, u.id, u.email from public.workspaces w, public.users u
    where w.id = old.workspace_id and u.id = old.user_id and u.erasing_since is null on conflict do nothing;
  end if;
  return null;
end $$;
